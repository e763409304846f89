// One run of the shifted power method, in doubles. Nothing here is proved.
//
// With lambda = P(x), a step is x <- A x^(m-1) + alpha x, normalised in each block. Dividing by
// lambda first rescales the tensor at every step, so no size of the input or the value matters.
#pragma once

#include <complex>

#include "power/terms.hpp"

namespace zeig::core::power {

struct Run {
  /// The best iterate, and the logarithm of |P| there.
  std::vector<std::complex<double>> x;
  double log_value = -HUGE_VAL;
  bool converged = false;
  /// A step with the fixed shift lowered the value.
  bool fell = false;
};

struct Pace {
  /// The logarithm of a fixed shift over |A|_F. Unset: each step chooses its own.
  std::optional<double> log_shift;
  /// The run has converged when |A x^(m-1) / lambda - x| is below this.
  double tolerance = 0;
  long evaluations = 0;
};

class Ascent {
 public:
  explicit Ascent(const Terms& terms);

  /// Returns early when the context expires. May be called from several threads.
  Run run(const std::vector<std::complex<double>>& start, const Pace& pace,
          const Context& context) const;

 private:
  template <class Scalar>
  class Climber;

  const Terms& terms_;
  /// High orders are evaluated through logarithms, since their products underflow.
  bool logarithmic_;
  /// Otherwise: the coefficients over exp(log_scale_).
  std::vector<std::complex<double>> coefficients_;
  double log_scale_;
};

}  // namespace zeig::core::power
