#include "state/dicke.hpp"

namespace zeig::core {

std::vector<Ball> multinomial_balls(const Form& form, long prec) {
  const long working = prec + 24;
  // A table pays when it is read often; otherwise each factorial is computed alone.
  std::vector<Ball> table{Ball(1)};
  if (32 * form.terms().size() > form.order()) {
    for (unsigned long k = 1; k <= form.order(); ++k) {
      table.push_back(made<Ball>(arb_mul_ui, table.back(), k, working));
    }
  }
  const auto factorial = [&](unsigned long k) {
    return k < table.size() ? table[k] : made<Ball>(arb_fac_ui, k, working);
  };
  const Ball top = factorial(form.order());
  std::vector<Ball> counts;
  counts.reserve(form.terms().size());
  for (const FormTerm& term : form.terms()) {
    if (term.monomial.size() == 1) {
      counts.emplace_back(1);
      continue;
    }
    Ball bottom(1);
    for (const Power& power : term.monomial) bottom = mul(bottom, factorial(power.count), working);
    counts.push_back(div(top, bottom, working));
  }
  return counts;
}

std::vector<ComplexBall> dicke_amplitudes(const Form& form, long prec) {
  const std::vector<Ball> counts = multinomial_balls(form, prec);
  std::vector<ComplexBall> amplitudes;
  amplitudes.reserve(counts.size());
  for (std::size_t k = 0; k < counts.size(); ++k) {
    amplitudes.push_back(
        div(form.terms()[k].coefficient.accurate_ball(prec), sqrt(counts[k], prec), prec));
  }
  return amplitudes;
}

}  // namespace zeig::core
