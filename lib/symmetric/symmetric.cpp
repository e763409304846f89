#include "symmetric/symmetric.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "state/dicke.hpp"
#include "symmetric/structure.hpp"

namespace zeig::core::symmetric {
namespace {

/// Up to this order, complex series get the bits that their rectangular balls lose.
constexpr std::uint32_t highest_padded_order = 1024;

/// Powers lose log m bits, and series over a patch about sqrt(m).
long working_precision(long bits, std::uint32_t order) {
  return bits + 56 + 2 * std::bit_width(order) + std::lround(2 * std::sqrt(order));
}

Ball exact_norm(const Form& form, const Polynomial& p, long prec, const Context& context) {
  const std::vector<Ball> counts = multinomial_balls(form, prec);
  Ball sum;
  for (std::size_t k = 0; k < counts.size(); ++k) {
    context.check();
    Ball square;
    add_norm(square, p.terms[k].coefficient, prec);
    sum = add(sum, div(square, counts[k], prec), prec);
  }
  return sqrt(sum, prec);
}

/// Replaces the coefficients by their moduli if that moves the state by at most `allowed`, and
/// returns how far it moved.
Ball make_nonnegative(Polynomial& p, const Ball& allowed, long prec) {
  Ball sum;
  for (const Summand& term : p.terms) {
    const ComplexBall change =
        sub(term.coefficient, ComplexBall(abs(term.coefficient, prec)), rough);
    add_norm(sum, div(change, term.weight, rough), rough);
  }
  Ball distance = sqrt(sum, rough);
  if (!surely_at_most(distance, allowed)) return {};
  p = with_moduli(std::move(p), prec);
  return distance;
}

Estimate solve_denoised(Polynomial p, const Ball& allowed, const Goal& goal) {
  const Ball moved = drop_noise(p, allowed);
  return widened(solve(p, goal), moved, goal.prec);
}

Estimate solve_qubits(const Polynomial& p, const Ball& allowed, const Goal& goal) {
  Estimate known = first_estimate(p);
  // Rotated Dicke states are dense.
  if (p.order <= 64 * (p.terms.size() - 1)) compare_with_dicke(p, goal, known);
  if (known.meets(goal)) return known;
  Estimate found = solve_denoised(p, allowed, goal);
  found.merge(known);
  return found;
}

Estimate estimate_of(const Form& form, Polynomial p, Goal goal) {
  const Ball allowed = noise_allowance(p, goal);
  const Ball moved = make_nonnegative(p, allowed, goal.prec);
  if (p.nonnegative) {
    Estimate found = solve_denoised(std::move(p), allowed, goal);
    // Taking moduli can only raise the height.
    found.witness = moduli_of(std::move(found.witness), goal.prec);
    return widened(found, moved, goal.prec);
  }
  if (p.order > 16 && p.order <= highest_padded_order) {
    goal.prec += p.order / 2 * std::bit_width(std::min(p.dimension, 8U) - 1);
    p = polynomial_of(form, goal.prec, goal.context);
  }
  return p.dimension == 2 ? solve_qubits(p, allowed, goal)
                          : solve_denoised(std::move(p), allowed, goal);
}

OverlapBounds bounds_of(const Form& form, const Accuracy& accuracy, const Context& context) {
  const long bits = std::max(accuracy.bits(), 8L) + 1;
  Goal goal{shifted(Ball(std::min(accuracy.tolerance, Rational(1, 256)), rough), -1), bits,
            working_precision(bits, form.order()), context};
  goal.tolerance = lower_end(goal.tolerance);
  Polynomial p = polynomial_of(form, goal.prec, context);
  const Ball norm = exact_norm(form, p, goal.prec, context);
  if (!norm.is_positive()) throw InputError("the amplitudes cannot be told from zero");
  goal.report = [&](const Ball& lower, const Ball& upper) {
    context.progress(div(lower, norm, 53).approximate(),
                     std::min(1.0, div(upper, norm, 53).approximate()));
  };
  const Estimate found = estimate_of(form, std::move(p), goal);
  OverlapBounds bounds{std::max(Rational(0), div(found.lower, norm, goal.prec).lower()),
                       std::min(Rational(1), div(found.upper, norm, goal.prec).upper()),
                       {midpoints(found.witness)}};
  require(bounds.lower <= bounds.upper, "a witness stays under the upper bound");
  if (bounds.reaches(accuracy)) return bounds;
  bounds.shortfall =
      found.shortfall.empty() ? "the amplitudes are not known accurately enough" : found.shortfall;
  return bounds;
}

}  // namespace

OverlapBounds maximum(const Form& form, const Accuracy& accuracy, const Context& context) {
  if (form.terms().empty()) throw InputError("the state is zero");
  try {
    return bounds_of(form, accuracy, context);
  } catch (const Interrupted& stop) {
    OverlapBounds bounds = trivial_bounds(form);
    bounds.shortfall = stop.what();
    return bounds;
  }
}

}  // namespace zeig::core::symmetric
