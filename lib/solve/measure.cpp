#include <fmt/core.h>

#include <algorithm>

#include "io/decimal.hpp"
#include "solve/answer.hpp"
#include "solve/exact.hpp"
#include "symmetric/majorana.hpp"

namespace zeig {
namespace core {
namespace {

Ball log_measure_of(const Rational& overlap, long prec) {
  return mul(Ball(-2), made<Ball>(arb_log_base_ui, Ball(overlap, prec), 2, prec), prec);
}

void set_intervals(Measure& result, const OverlapBounds& bounds) {
  require(bounds.lower.sign() > 0 && bounds.lower <= bounds.upper && bounds.upper <= 1,
          "the bounds on G are in order");
  const long digits = result.digits;
  const Rational low = bounds.lower * bounds.lower;
  const Rational high = bounds.upper * bounds.upper;
  const long prec = 4 * digits + 64;
  result.overlap = relative_interval(bounds.lower, bounds.upper, digits);
  result.overlap_squared = relative_interval(low, high, digits);
  result.geometric_measure = absolute_interval(1 - high, 1 - low, digits);
  result.log_measure =
      absolute_interval(std::max(log_measure_of(bounds.upper, prec).lower(), Rational(0)),
                        log_measure_of(bounds.lower, prec).upper(), digits);
}

bool has_its_digits(const Measure& result) {
  return has_relative_width(result.overlap, result.digits) &&
         has_absolute_width(result.overlap_squared, result.digits) &&
         has_absolute_width(result.geometric_measure, result.digits) &&
         has_absolute_width(result.log_measure, result.digits);
}

void add_exact_values(Measure& result, const Subject& subject, const Context& context) {
  const ExactOverlap exact = exact_overlap(subject, context);
  if (!exact.squared) {
    result.notes.push_back("no exact values: " + exact.why_not);
    return;
  }
  attach_exact(result.overlap_squared, *exact.squared);
  if (const auto rest = add(Algebraic(1), -*exact.squared))
    attach_exact(result.geometric_measure, *rest);
  if (const auto overlap = root(*exact.squared, 2)) attach_exact(result.overlap, *overlap);
  if (!result.overlap.exact || !result.geometric_measure.exact) {
    result.notes.emplace_back("some exact values are missing: their polynomials are too large");
  }
}

// The printed product state is evaluated against the state as given, whatever route found it.
void check_nearest(const Measure& result, const Subject& subject, const Rational& lower) {
  const long prec = 4 * result.digits + 32;
  Product product;
  for (const auto& vector : result.nearest) {
    auto& balls = product.emplace_back();
    for (const Complex& z : vector)
      balls.emplace_back(Ball(from_gmp(z.re), prec), Ball(from_gmp(z.im), prec));
  }
  const Ball reached =
      subject.visit([&](const auto& state) { return overlap(state, product, prec); });
  require(reached.is_finite() && reached.lower() >= lower - pow(Rational(10), -result.digits) &&
              reached.lower() <= from_gmp(result.overlap.upper),
          "the nearest product state has an overlap within the bounds");
}

Measure measure_input(const Input& input, const Options& options) {
  const Context context(options);
  const Subject subject(input.state);
  Measure result;
  begin_answer(result, input);
  result.digits = options.digits;
  result.symmetric = subject.symmetric();
  result.nonnegative =
      subject.visit([](const auto& state) { return state.is_nonnegative() == Truth::yes; });

  const Accuracy accuracy = accuracy_for(options.digits);
  RoutedBounds routed = subject.visit(
      [&](const auto& state) { return route(state, options.method, accuracy, context); });
  OverlapBounds& bounds = routed.bounds;
  const Rational witnessed = bounds.lower;
  if (bounds.lower.is_zero()) widen(bounds, 0, result.dims);
  result.method = routed.method != Method::automatic ? routed.method : options.method;
  if (result.method == Method::automatic) {
    result.method = result.symmetric && result.nonnegative && result.dims[0] <= 3
                        ? Method::elimination
                        : Method::subdivision;
  }
  set_intervals(result, bounds);
  result.status = has_its_digits(result) ? Status::certified : Status::partial;
  result.nearest = unit_vectors(bounds.witness, result.dims.size(), options.digits);
  if (!context.expired()) check_nearest(result, subject, witnessed);

  if (result.status == Status::partial) {
    result.notes.push_back(context.expired() || bounds.shortfall.empty()
                               ? "the search was stopped before it reached the digits asked for"
                               : bounds.shortfall);
  }
  if (routed.distance * pow(Integer(2), 20) > accuracy.tolerance) {
    result.notes.push_back(
        fmt::format("a simpler state at distance {:.1e} or less was solved, and the bounds include "
                    "that distance",
                    1.1 * routed.distance.approximate()));
  }
  if (options.uncertainty != 0) {
    widen(bounds, from_gmp(options.uncertainty), result.dims);
    set_intervals(result, bounds);
    result.notes.push_back(
        fmt::format("the bounds are widened to hold for every state within {:g} of the one given{}",
                    from_gmp(options.uncertainty).approximate(),
                    options.exact ? ", so there are no exact values" : ""));
  } else if (options.exact) {
    add_exact_values(result, subject, context);
  }
  if (result.symmetric && !result.nonnegative && result.dims[0] == 2) {
    result.majorana = symmetric::majorana_points(*subject.form(), context);
  }
  return result;
}

}  // namespace
}  // namespace core

Measure measure(const State& state, const Options& options) {
  core::check_options(options);
  return core::measure_input(state.input(), options);
}

}  // namespace zeig
