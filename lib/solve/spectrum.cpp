#include <fmt/core.h>

#include <algorithm>
#include <exception>
#include <tuple>

#include "eigenpairs/eigenpairs.hpp"
#include "elimination/elimination.hpp"
#include "solve/answer.hpp"
#include "solve/gap.hpp"

namespace zeig {
namespace core {
namespace {

// Past these orders subdivision is clearly the faster method for a qutrit's spectrum, unless a
// rational form is searched over the whole sphere.
constexpr std::uint32_t eliminated_rational_order = 40;
constexpr std::uint32_t eliminated_irrational_order = 3;
// Up to this order and this many terms, a tie at the top is settled by solving again exactly.
constexpr std::uint32_t max_retried_order = 24;
constexpr std::size_t max_retried_terms = 45;

// The methods to try in turn, until one gives a complete list.
std::vector<Method> spectrum_methods(const Form& form, const Options& options) {
  if (options.method == Method::embedding) {
    throw InputError("the embedding gives G, not a spectrum; use elimination or subdivision");
  }
  if (options.method == Method::elimination && form.dimension() > 3) {
    throw InputError(fmt::format(
        "elimination covers dimensions 2 and 3, and this is {}; try --method subdivision",
        form.dimension()));
  }
  if (options.method != Method::automatic) return {options.method};
  if (form.dimension() > 3) return {Method::subdivision};
  const bool rational = integer_coefficients(form).has_value();
  const bool eliminate_first =
      form.dimension() == 2 || options.exact || (rational && options.real) ||
      form.order() <= (rational ? eliminated_rational_order : eliminated_irrational_order);
  if (eliminate_first) return {Method::elimination, Method::subdivision};
  return {Method::subdivision, Method::elimination};
}

CriticalSet critical_set(const Form& form, Method method, const CriticalRequest& request,
                         const Context& context) {
  try {
    context.check();
    if (method == Method::elimination) return elimination::critical_points(form, request, context);
    if (form.order() < 2) throw InputError("subdivision needs order 2 or more");
    return eigenpairs::critical_points(form, request, context);
  } catch (const Interrupted& error) {
    return {.unresolved = {fmt::format("the whole region: {}", error.what())}};
  }
}

// The first complete list, or else the longest. A method that refuses the form is passed over, and
// its refusal stands only when no other has an answer.
std::pair<Method, CriticalSet> best_critical_set(const Form& form,
                                                 const std::vector<Method>& methods,
                                                 const CriticalRequest& request,
                                                 const Context& context) {
  std::optional<std::pair<Method, CriticalSet>> best;
  std::exception_ptr refusal;
  for (const Method method : methods) {
    try {
      CriticalSet set = critical_set(form, method, request, context);
      if (set.unresolved.empty()) return {method, std::move(set)};
      if (!best || set.points.size() > best->second.points.size()) best = {method, std::move(set)};
    } catch (const InputError&) {
      if (!refusal) refusal = std::current_exception();
    }
  }
  if (!best) std::rethrow_exception(refusal);
  return std::move(*best);
}

// The gap has an absolute width, so large eigenvalues need as many more bits as they are large.
long bits_for(const Form& form, long digits, bool normalize) {
  const long bits = accuracy_for(digits + 4).bits();
  if (normalize || form.is_nonnegative() != Truth::yes) return bits;
  const Ball norm = form.norm(32);
  return bits + std::clamp<long>(arf_abs_bound_lt_2exp_si(arb_midref(norm.raw())), 0, 1 << 14);
}

Interval value_interval(const CriticalValue& value, const Options& options) {
  Interval interval = relative_interval(value.ball.lower(), value.ball.upper(), options.digits);
  if (options.exact && value.exact) attach_exact(interval, *value.exact);
  return interval;
}

// Far below the last place, a coordinate is only known to be tiny. Its exact ends could be huge.
Interval coordinate_interval(const Ball& x, long digits) {
  const long tiny = -4 * digits - 64;
  if (!x.is_zero() && mag_cmp_2exp_si(made<Magnitude>(arb_get_mag, x).raw(), tiny) < 0) {
    const Rational bound = pow(Rational(2), tiny);
    return absolute_interval(x.is_positive() ? Rational(0) : -bound,
                             x.is_negative() ? Rational(0) : bound, digits);
  }
  return absolute_interval(std::max(x.lower(), Rational(-1)), std::min(x.upper(), Rational(1)),
                           digits);
}

std::vector<Interval> vector_intervals(const std::vector<Ball>& vector, long digits) {
  std::vector<Interval> intervals;
  intervals.reserve(vector.size());
  for (const Ball& x : vector) intervals.push_back(coordinate_interval(x, digits));
  return intervals;
}

template <class Entry>
void sort_by_falling_value(std::vector<Entry>& entries) {
  const auto above = [](const Interval& a, const Interval& b) {
    return a.lower + a.upper > b.lower + b.upper;
  };
  std::stable_sort(entries.begin(), entries.end(), [&](const Entry& a, const Entry& b) {
    if (above(a.value, b.value) || above(b.value, a.value)) return above(a.value, b.value);
    return std::lexicographical_compare(a.vector.begin(), a.vector.end(), b.vector.begin(),
                                        b.vector.end(), above);
  });
}

template <class Entry>
bool have_their_digits(const std::vector<Entry>& entries, long digits) {
  return std::all_of(entries.begin(), entries.end(), [&](const Entry& entry) {
    return has_relative_width(entry.value, digits) &&
           std::all_of(entry.vector.begin(), entry.vector.end(),
                       [&](const Interval& x) { return has_absolute_width(x, digits); });
  });
}

std::vector<const CriticalValue*> values_of(const CriticalSet& set) {
  std::vector<const CriticalValue*> values;
  for (const CriticalPoint& point : set.points) values.push_back(&point.value);
  for (const CriticalFamily& family : set.families) values.push_back(&family.value);
  return values;
}

CriticalValue spectral_radius(const CriticalSet& set) {
  std::vector<Ball> sizes;
  for (const CriticalValue* value : values_of(set)) sizes.push_back(abs(value->ball));
  CriticalValue radius{largest_of(sizes)};
  for (const CriticalValue* value : values_of(set)) {
    if (arb_lt(abs(value->ball).raw(), radius.ball.raw()) != 0) continue;
    if (!value->exact) return {radius.ball};
    const Algebraic size = compare(*value->exact, Algebraic()) < 0 ? -*value->exact : *value->exact;
    if (!radius.exact || compare(size, *radius.exact) > 0) radius.exact = size;
  }
  return radius;
}

void add_gap(Spectrum& result, const Form& form, const CriticalSet& set, CriticalRequest request,
             const Context& context) {
  const long prec = 4 * request.bits + 64;
  auto gap = spectral_gap(form, set, request.region, prec);
  const auto is = [&](NoGap reason) {
    return std::holds_alternative<NoGap>(gap) && std::get<NoGap>(gap) == reason;
  };
  if ((is(NoGap::undecided_tie) || is(NoGap::undecided_region)) &&
      result.method == Method::elimination && form.order() <= max_retried_order &&
      form.terms().size() <= max_retried_terms) {
    request = {Region::orthant, 4 * request.bits, request.normalize, is(NoGap::undecided_tie)};
    const CriticalSet finer = critical_set(form, result.method, request, context);
    if (finer.unresolved.empty()) gap = spectral_gap(form, finer, request.region, prec);
  }
  if (is(NoGap::undecided_tie)) {
    result.notes.emplace_back(
        "no gap is given: the largest eigenvalues could be neither told apart nor proved equal");
  }
  const Ball* kappa = std::get_if<Ball>(&gap);
  if (kappa == nullptr) return;
  const Ball norm = request.normalize ? Ball(1) : form.norm(prec);
  const Ball reach = div(*kappa, mul(norm, Ball(long{form.order()}), prec), prec);
  result.gap = absolute_interval(kappa->lower(), kappa->upper(), result.digits);
  result.convergence_radius = absolute_interval(reach.lower(), reach.upper(), result.digits);
}

Spectrum spectrum_of(const Input& input, const Options& options) {
  const Context context(options);
  Spectrum result;
  begin_answer(result, input);
  const Form form = real_form(input, options, "spectrum", result, context);
  result.digits = options.digits;
  result.real = options.real;
  result.normalized = options.normalize.value_or(input.is_state);

  const CriticalRequest request{options.real ? Region::sphere : Region::orthant,
                                bits_for(form, options.digits, result.normalized),
                                result.normalized, options.exact};
  CriticalSet set;
  std::tie(result.method, set) =
      best_critical_set(form, spectrum_methods(form, options), request, context);
  for (const CriticalPoint& point : set.points) {
    result.eigenpairs.push_back({value_interval(point.value, options),
                                 vector_intervals(point.vector, options.digits), point.kind});
  }
  for (const CriticalFamily& family : set.families) {
    result.families.push_back({value_interval(family.value, options),
                               vector_intervals(family.member, options.digits), family.equation});
  }
  sort_by_falling_value(result.eigenpairs);
  sort_by_falling_value(result.families);
  result.unresolved = set.unresolved;

  const auto values = values_of(set);
  if (options.exact &&
      std::any_of(values.begin(), values.end(), [](const CriticalValue* v) { return !v->exact; })) {
    result.notes.push_back("exact values are missing: " + (set.why_inexact.empty()
                                                               ? "only elimination gives them"
                                                               : set.why_inexact));
  }
  if (!set.unresolved.empty()) return result;
  if (!have_their_digits(result.eigenpairs, options.digits) ||
      !have_their_digits(result.families, options.digits)) {
    result.notes.emplace_back("the list is complete, but some entries are wider than asked");
    return result;
  }
  result.status = Status::certified;
  // A nonnegative tensor attains its radius at a nonnegative vector, since |P(x)| <= P(|x|).
  const bool nonnegative = form.is_nonnegative() == Truth::yes;
  if (nonnegative || options.real) result.radius = value_interval(spectral_radius(set), options);
  if (nonnegative) add_gap(result, form, set, request, context);
  return result;
}

}  // namespace
}  // namespace core

Spectrum spectrum(const State& state, const Options& options) {
  core::check_options(options);
  if (options.uncertainty != 0) {
    throw InputError(
        "--uncertainty does not apply to spectrum: a small change of the tensor can "
        "create or remove eigenpairs; measure bounds G under it");
  }
  return core::spectrum_of(state.input(), options);
}

Elimination eliminate(const State& state, const Options& options) {
  core::check_options(options);
  if (options.method != Method::automatic && options.method != Method::elimination) {
    throw InputError("eliminate shows the elimination method only");
  }
  const core::Context context(options);
  Answer read;
  const core::Form form = core::real_form(state.input(), options, "eliminate", read, context);
  Elimination result = core::elimination::polynomials(form, options.matrix, context);
  result.notes.insert(result.notes.begin(), read.notes.begin(), read.notes.end());
  core::begin_answer(result, state.input());
  return result;
}

}  // namespace zeig
