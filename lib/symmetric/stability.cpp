// Two states have maxima no further apart than they are themselves.
#include "symmetric/structure.hpp"

namespace zeig::core::symmetric {

Ball noise_allowance(const Polynomial& p, const Goal& goal) {
  // M is at least each term's own maximum, by averaging over the phases.
  const Summand& term = largest_term(p);
  const Ball least = mul(abs(term.coefficient, rough), peak_height(term.monomial, rough), rough);
  return shifted(lower_end(mul(least, goal.tolerance, rough)), -3);
}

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

Estimate widened(Estimate estimate, const Ball& distance, long prec) {
  estimate.lower = lower_end(sub(estimate.lower, distance, prec));
  estimate.upper = upper_end(add(estimate.upper, distance, prec));
  return estimate;
}

}  // namespace zeig::core::symmetric
