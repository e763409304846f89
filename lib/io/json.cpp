// Results as JSON. docs/commands.md lists the members.
#include <nlohmann/json.hpp>

#include "arith/thread_caches.hpp"
#include "io/decimal.hpp"
#include "io/words.hpp"
#include "zeig/zeig.hpp"

namespace zeig {
namespace {

using Json = nlohmann::ordered_json;

constexpr int json_schema = 1;

Json json_of(const mpq_class& value) { return core::decimal_text(core::from_gmp(value)); }
Json json_of(const mpz_class& value) { return value.get_str(); }
Json json_of(const Complex& z) { return {{"re", json_of(z.re)}, {"im", json_of(z.im)}}; }
Json json_of(const Interval& interval);
Json json_of(const Eigenpair& pair);
Json json_of(const Family& family);

Json json_of(const MajoranaPoint& point) {
  return {{"theta", point.theta}, {"phi", point.phi}, {"multiplicity", point.multiplicity}};
}

template <class T>
Json json_of(const std::vector<T>& values) {
  Json list = Json::array();
  for (const T& value : values) list.push_back(json_of(value));
  return list;
}

Json json_of(const Interval& interval) {
  Json json{{"lower", json_of(interval.lower)}, {"upper", json_of(interval.upper)}};
  if (const auto& exact = interval.exact) {
    json["exact"]["minimal_polynomial"] = json_of(exact->minimal_polynomial);
    if (!exact->closed_form.empty()) json["exact"]["closed_form"] = exact->closed_form;
  }
  return json;
}

Json json_of(const Eigenpair& pair) {
  return {{"value", json_of(pair.value)},
          {"vector", json_of(pair.vector)},
          {"kind", core::word(pair.kind)}};
}

Json json_of(const Family& family) {
  return {{"value", json_of(family.value)},
          {"vector", json_of(family.vector)},
          {"equation", family.equation}};
}

std::string json_answer(const char* command, const Answer& answer, const Json& members) {
  core::free_caches_at_thread_exit();
  Json json{{"schema", json_schema}, {"command", command}, {"dims", answer.dims}};
  json.update(members);
  json["notes"] = answer.notes;
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace

std::string to_json(const Measure& result) {
  Json json{{"method", core::word(result.method)},
            {"status", core::word(result.status)},
            {"digits", result.digits},
            {"overlap", json_of(result.overlap)},
            {"overlap_squared", json_of(result.overlap_squared)},
            {"geometric_measure", json_of(result.geometric_measure)},
            {"log_measure", json_of(result.log_measure)},
            {"symmetric", result.symmetric},
            {"nonnegative", result.nonnegative},
            {"nearest", json_of(result.nearest)}};
  if (!result.majorana.empty()) json["majorana"] = json_of(result.majorana);
  return json_answer("measure", result, json);
}

std::string to_json(const Spectrum& result) {
  Json json{{"method", core::word(result.method)},
            {"status", core::word(result.status)},
            {"digits", result.digits},
            {"normalized", result.normalized},
            {"real", result.real},
            {"eigenpairs", json_of(result.eigenpairs)},
            {"families", json_of(result.families)},
            {"unresolved", result.unresolved}};
  if (result.radius) json["radius"] = json_of(*result.radius);
  if (result.gap) json["gap"] = json_of(*result.gap);
  if (result.convergence_radius) json["convergence_radius"] = json_of(*result.convergence_radius);
  return json_answer("spectrum", result, json);
}

std::string to_json(const Elimination& result) {
  Json json = Json::object();
  for (const NamedPolynomial& polynomial : result.polynomials)
    json[polynomial.name] = polynomial.text;
  json["d"] = result.d;
  if (!result.matrix.empty()) json["matrix"] = result.matrix;
  return json_answer("eliminate", result, json);
}

std::string to_json(const Proof& result) {
  return json_answer("prove", result,
                     {{"claim", result.claim},
                      {"verdict", core::word(result.verdict)},
                      {"reason", result.reason},
                      {"value", json_of(result.value)}});
}

std::string to_json(const PowerEstimate& result) {
  return json_answer("power", result,
                     {{"status", "estimate"},
                      {"estimate", json_of(result.estimate)},
                      {"lower", json_of(result.lower)},
                      {"normalized", result.normalized},
                      {"irreducible", result.irreducible ? Json(*result.irreducible) : Json()},
                      {"shift", result.shift},
                      {"starts", result.starts},
                      {"rounds", result.rounds},
                      {"vectors", json_of(result.vectors)}});
}

std::string to_json(const Embedding& result) {
  return json_answer("embed", result, {{"form", result.form}, {"factor", result.factor}});
}

}  // namespace zeig
