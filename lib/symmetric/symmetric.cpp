#include "symmetric/symmetric.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "state/dicke.hpp"
#include "symmetric/alignment.hpp"
#include "symmetric/structure.hpp"
#include "symmetric/torus.hpp"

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

/// Removes terms that are too small to matter, such as a simulator's noise, which would hide the
/// structure of the others. Returns how far the state moved, at most `allowed`.
Ball drop_noise(Polynomial& p, const Ball& allowed) {
  const Ball limit = div(allowed, sqrt(Ball(static_cast<long>(p.terms.size())), rough), rough);
  Ball sum;
  std::erase_if(p.terms, [&](const Summand& term) {
    const Ball size = term.amplitude();
    if (!surely_at_most(size, limit)) return false;
    arb_addmul(sum.raw(), size.raw(), size.raw(), rough);
    return true;
  });
  return sqrt(sum, rough);
}

/// M is at least each term's own maximum, by averaging over the phases.
Ball least_maximum(const Polynomial& p) {
  const Summand& term = largest_term(p);
  return lower_end(mul(abs(term.coefficient, rough), peak_height(term.monomial, rough), rough));
}

/// Two states have maxima no further apart than they are themselves.
Estimate widened(Estimate estimate, const Ball& distance, long prec) {
  estimate.lower = lower_end(sub(estimate.lower, distance, prec));
  estimate.upper = upper_end(add(estimate.upper, distance, prec));
  return estimate;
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

Estimate solve_qudits(Polynomial p, const Ball& allowed, const Goal& goal) {
  const Ball moved = drop_noise(p, allowed);
  if (auto alignment = p.order > 2 ? aligned(p, goal) : std::nullopt) {
    const Ball further = drop_noise(alignment->p, allowed);
    if (Torus(alignment->p).weights().size() > Torus(p).weights().size()) {
      Estimate found = solve(alignment->p, goal);
      found.witness = alignment->original(found.witness, goal.prec);
      return widened(found, add(moved, further, rough), goal.prec);
    }
  }
  return widened(solve(p, goal), moved, goal.prec);
}

Estimate estimate_of(const Form& form, Polynomial p, Goal goal) {
  const Ball allowed = shifted(mul(least_maximum(p), goal.tolerance, rough), -3);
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
                          : solve_qudits(std::move(p), allowed, goal);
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
