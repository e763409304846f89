// A ball around a nondegenerate local maximum in which nothing is higher.
//
// With r^2 = sum |t_i|^2 in the Expansion, |T(t)| <= value + g r + beta r^2 / 2 + sum a_k r^k,
// where beta is the Hessian's largest eigenvalue and a_k comes from the norm of the terms of degree
// k. The denominator is at least sqrt(1 + r^2). So up to some radius the overlap is at most value +
// g r - mu r^2 / 2, which is at most value + g^2 / (2 mu).
#pragma once

#include "subdivision/expansion.hpp"

namespace zeig::core::subdivision {

struct Peak {
  /// `concavity` also holds, for the exact state, at any centre whose angles from `centre` add up
  /// to at most this. So the centre can be refined to any precision.
  static constexpr double drift = 1e-9;

  Factors centre;
  /// mu.
  double concavity;
  /// At least every overlap in the ball.
  double upper;
};

class PeakProof {
 public:
  /// `centre` is polished. The state's freedom is at most Expansion::largest_freedom.
  PeakProof(const Dense& state, const Factors& centre, const Context& context);

  /// Nothing when the point is degenerate, or no maximum.
  const std::optional<Peak>& peak() const { return peak_; }

  /// Whether the best product state is proved to lie in the ball.
  bool is_global(const Context& context) const;

  /// A radius, possibly 0, for all parties but the last two: while their r is within it, no choice
  /// of the last two gives an overlap above the peak's bound.
  double reach() const;

 private:
  double margin_at(double radius) const;

  Expansion expansion_;
  /// At least the change in any group of terms by rounding and drift.
  double slack_;
  /// At most the value at the centre.
  double value_;
  double beta_ = 0;
  /// The terms of degree k are at most growth_[k] r^k.
  std::vector<double> growth_;
  double radius_ = 0;
  std::optional<Peak> peak_;
};

}  // namespace zeig::core::subdivision
