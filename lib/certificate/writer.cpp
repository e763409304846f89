// One list item to a line. Large integers are strings, which every JSON reader keeps exact.
#include "certificate/writer.hpp"

#include <fmt/core.h>

#include "io/decimal.hpp"

namespace zeig::core::certify {
namespace {

std::string json_string(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') result += '\\';
    if (static_cast<unsigned char>(c) < ' ') {
      result += fmt::format("\\u{:04x}", static_cast<int>(c));
    } else {
      result += c;
    }
  }
  return result + '"';
}

template <class Items, class Write>
std::string joined(const Items& items, const char* separator, const Write& write) {
  std::string text;
  for (const auto& item : items) text += (text.empty() ? "" : separator) + write(item);
  return text;
}

template <class Items, class Write>
std::string json_lines(const Items& items, const Write& write) {
  return items.empty() ? "[]" : "[\n    " + joined(items, ",\n    ", write) + "\n  ]";
}

std::string integer_json(const Integer& value) { return json_string(value.str()); }

std::string entry_json(const std::string& key, const Gaussian& z) {
  return fmt::format("[{}, {}, {}]", key, integer_json(z.re), integer_json(z.im));
}

std::string vector_json(const std::map<Level, Gaussian>& vector) {
  const auto write = [](const auto& entry) {
    return entry_json(std::to_string(entry.first), entry.second);
  };
  return "[" + joined(vector, ", ", write) + "]";
}

std::string ket_json(const std::pair<const Labels, Gaussian>& entry) {
  const auto write = [](Level level) { return std::to_string(level); };
  return entry_json("[" + joined(entry.first, ",", write) + "]", entry.second);
}

std::string transpose_json(const Transpose& transpose) {
  return fmt::format(R"({{"party": {}, "matrix": [{}]}})", transpose.party,
                     joined(transpose.matrix, ", ", integer_json));
}

}  // namespace

std::string json_text(const Certificate& certificate) {
  const UpperProof& proof = certificate.proof;
  const Plan& plan = proof.model.plan;
  const std::vector<std::pair<const char*, std::string>> fields = {
      {"format", json_string("zeig-certificate")},
      {"version", "1"},
      {"state", json_string(certificate.state)},
      {"lower", json_string(decimal_text(certificate.lower))},
      {"upper", json_string(decimal_text(certificate.upper))},
      {"uncertainty", json_string(certificate.uncertainty.str())},
      {"witness", json_lines(certificate.witness, vector_json)},
      {"roles", json_string(plan.roles)},
      {"symmetric", plan.symmetric ? "true" : "false"},
      {"moduli", plan.moduli ? "true" : "false"},
      {"scale", integer_json(pow(Integer(2), proof.model.bits))},
      {"model", json_lines(proof.model.entries, ket_json)},
      {"bound", integer_json(proof.bound)},
      {"transposes", json_lines(proof.transposes, transpose_json)},
      {"leaves", json_lines(proof.leaves, json_string)},
  };
  const auto write = [](const auto& field) {
    return fmt::format("  \"{}\": {}", field.first, field.second);
  };
  return "{\n" + joined(fields, ",\n", write) + "\n}\n";
}

}  // namespace zeig::core::certify
