#include "solve/route.hpp"

#include <algorithm>
#include <cmath>

#include "reduce/factors.hpp"
#include "reduce/levels.hpp"
#include "reduce/noise.hpp"
#include "reduce/phases.hpp"
#include "solve/methods.hpp"
#include "state/symmetry.hpp"

namespace zeig::core {
namespace {

using Estimates = std::vector<std::complex<double>>;

// Up to this many real parameters, a noisy tensor is also searched as it stands.
constexpr long direct_search_parameters = 12;

struct Task {
  Method method;
  Accuracy accuracy;
  const Context& context;

  template <class State>
  RoutedBounds operator()(const State& state) const {
    return route(state, method, accuracy, context);
  }
};

void widen_by(OverlapBounds& bounds, const Rational& distance) {
  bounds.lower = std::max(bounds.lower - distance, Rational(0));
  bounds.upper = std::min(bounds.upper + distance, Rational(1));
}

// Solves a state at `distance` from the one with these amplitudes, and covers the distance.
template <class Solve>
RoutedBounds solve_nearby(const Rational& distance, const Estimates& estimates, const Task& task,
                          const Solve& solve) {
  const Rational& tolerance = task.accuracy.tolerance;
  const double about_g = std::abs(estimates[largest_amplitude(estimates)]) / 16;
  const Rational spent = std::clamp(2 * distance / Rational::from_double(std::max(about_g, 1e-300)),
                                    tolerance / 64, tolerance / 2);
  RoutedBounds routed = solve(Task{task.method, {tolerance - spent}, task.context});
  widen_by(routed.bounds, distance);
  routed.distance += distance;
  if (!routed.bounds.reaches(task.accuracy) && routed.bounds.shortfall.empty()) {
    routed.bounds.shortfall = "the distance to the simpler state that was solved limits the digits";
  }
  return routed;
}

template <class State>
std::optional<RoutedBounds> through_levels(const State& state, const Task& task) {
  const auto fewer = without_unused_levels(state);
  if (!fewer) return std::nullopt;
  RoutedBounds routed = task(fewer->state);
  routed.bounds.witness = restore_levels(fewer->dims, fewer->used, routed.bounds.witness);
  return routed;
}

template <class State>
std::optional<RoutedBounds> through_phases(const State& state, const Estimates& estimates,
                                           const Task& task) {
  if (state.is_nonnegative() == Truth::yes) return std::nullopt;
  const auto rephased = without_phases(state, estimates, task.accuracy, task.context);
  if (!rephased || rephased->state.is_nonnegative() != Truth::yes) return std::nullopt;
  RoutedBounds routed = solve_nearby(rephased->distance, estimates, task,
                                     [&](const Task& inner) { return inner(rephased->state); });
  routed.bounds.witness = restore_phases(rephased->phases, std::move(routed.bounds.witness),
                                         distance_precision(task.accuracy));
  return routed;
}

RoutedBounds for_each_party(const Form& form, const Task& task) {
  RoutedBounds routed = task(form);
  routed.bounds.witness.resize(form.order(), Product::value_type(routed.bounds.witness.front()));
  return routed;
}

RoutedBounds product_of_parts(const Factors& factors, const Task& task) {
  // A part with one party has G = 1 exactly, and needs no share of the tolerance.
  const bool shared = factors.parts[0].order() > 1 && factors.parts[1].order() > 1;
  const Context quiet = task.context.quiet();
  const Task part_task{task.method,
                       {task.accuracy.tolerance * (shared ? Rational(15, 32) : Rational(1))},
                       shared ? quiet : task.context};
  // The smaller part goes first, since the larger one may use up the time.
  const std::size_t first = factors.parts[0].order() <= factors.parts[1].order() ? 0 : 1;
  std::array<RoutedBounds, 2> parts;
  parts[first] = part_task(factors.parts[first]);
  parts[1 - first] = part_task(factors.parts[1 - first]);
  auto& [a, b] = parts;
  return {{a.bounds.lower * b.bounds.lower, a.bounds.upper * b.bounds.upper,
           join_factors(factors, {std::move(a.bounds.witness), std::move(b.bounds.witness)}),
           a.bounds.shortfall.empty() ? b.bounds.shortfall : a.bounds.shortfall},
          std::max(a.method, b.method),
          a.distance + b.distance};
}

std::optional<RoutedBounds> through_factors(const Tensor& tensor, const Estimates& estimates,
                                            const Task& task) {
  const auto factors = suggest_factors(tensor, estimates, task.context);
  if (!factors) return std::nullopt;
  const Rational distance = distance_to_product(tensor, *factors, task.accuracy, task.context);
  if (distance.approximate() > noise_limit) return std::nullopt;
  return solve_nearby(distance, estimates, task,
                      [&](const Task& inner) { return product_of_parts(*factors, inner); });
}

// Each reduction leaves fewer terms, fewer parties, a form or a nonnegative state, so they end.
std::optional<RoutedBounds> through_nearby(const Tensor& tensor, const Task& task) {
  const Estimates estimates = approximate_amplitudes(tensor);
  if (const auto clean = without_tiny_amplitudes(tensor, estimates, task.accuracy)) {
    return solve_nearby(clean->distance, estimates, task,
                        [&](const Task& inner) { return inner(clean->state); });
  }
  if (const auto clean = nearly_symmetric(tensor, estimates, task.accuracy, task.context)) {
    return solve_nearby(clean->distance, estimates, task,
                        [&](const Task& inner) { return for_each_party(clean->state, inner); });
  }
  if (task.method != Method::elimination) {
    if (auto routed = through_factors(tensor, estimates, task)) return routed;
  }
  return through_phases(tensor, estimates, task);
}

bool is_searchable(const Tensor& tensor) {
  long parameters = 0;
  for (const Level dimension : tensor.dims()) parameters += dimension - 1;
  if (tensor.is_nonnegative() != Truth::yes) parameters *= 2;
  return tensor.order() <= 2 || parameters <= direct_search_parameters;
}
bool is_searchable(const Form& /*form*/) { return true; }

// Where noise kept the reduced state from giving the digits, the state itself is solved too.
template <class State>
RoutedBounds finish(const State& state, std::optional<RoutedBounds> reduced, const Task& task) {
  if (!reduced) return run_method(state, task.method, task.accuracy, task.context);
  const bool noise_matters =
      16 * reduced->distance > task.accuracy.tolerance * reduced->bounds.lower;
  if (reduced->bounds.reaches(task.accuracy) || !noise_matters ||
      task.method == Method::elimination || !is_searchable(state) || task.context.expired()) {
    return std::move(*reduced);
  }
  RoutedBounds direct = run_method(state, task.method, task.accuracy, task.context);
  intersect(direct.bounds, std::move(reduced->bounds));
  return direct;
}

RoutedBounds reduce_and_solve(const Form& form, const Task& task) {
  if (form.order() == 1 || form.dimension() == 1)
    return {product_state_bounds(form, task.accuracy)};
  if (auto routed = through_levels(form, task)) return std::move(*routed);
  if (form.is_nonnegative() == Truth::yes) return finish(form, std::nullopt, task);
  return finish(form, through_phases(form, approximate_amplitudes(form), task), task);
}

RoutedBounds reduce_and_solve(const Tensor& tensor, const Task& task) {
  if (const auto form = as_form(tensor)) return for_each_party(*form, task);
  if (task.method != Method::elimination) {
    if (auto routed = through_levels(tensor, task)) return std::move(*routed);
  }
  if (task.method == Method::embedding) return finish(tensor, std::nullopt, task);
  return finish(tensor, through_nearby(tensor, task), task);
}

template <class State>
RoutedBounds route_state(const State& state, const Task& task) {
  try {
    task.context.check();
    return reduce_and_solve(state, task);
  } catch (const Interrupted&) {
    return {trivial_bounds(state)};
  }
}

}  // namespace

RoutedBounds route(const Form& form, Method method, const Accuracy& accuracy,
                   const Context& context) {
  return route_state(form, {method, accuracy, context});
}

RoutedBounds route(const Tensor& tensor, Method method, const Accuracy& accuracy,
                   const Context& context) {
  return route_state(tensor, {method, accuracy, context});
}

Subject::Subject(const AnyState& state) : state_(state) {
  if (const auto* tensor = std::get_if<Tensor>(&state)) converted_ = as_form(*tensor);
}

void widen(OverlapBounds& bounds, const Rational& distance, const std::vector<Level>& dims) {
  widen_by(bounds, distance);
  if (bounds.lower > Rational(1, 2)) return;
  // Of a unit vector's N amplitudes, one is at least 1 / sqrt(N).
  Ball count(1);
  for (const Level dimension : dims) arb_mul_ui(count.raw(), count.raw(), dimension, 64);
  bounds.lower = std::max(bounds.lower, made<Ball>(arb_rsqrt, count, 64).lower());
}

}  // namespace zeig::core
