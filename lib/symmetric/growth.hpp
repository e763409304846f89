// How fast a form can change, in terms of its own maximum U over complex unit vectors.
//
// For orthonormal w and v, P(w + z v) = sum b_k z^k is at most U (1 + |z|^2)^(m/2), so Cauchy's
// estimate on the best circle gives |b_k| <= K_k U with K_k^2 = m^m / (k^k (m - k)^(m - k)).
// This is about m^(k/2), and does not depend on the coefficients.
#pragma once

#include <array>
#include <cstdint>

namespace zeig::core::symmetric {

class Growth {
 public:
  explicit Growth(std::uint32_t order);

  /// The third derivative of P along a great circle is at most 12 U cubic(): the constant in the
  /// error of the trapezoid rule.
  double cubic() const { return cubic_; }
  /// About the angle at which cubic() angle^3 is `share`.
  double angle_for(double share) const;

  /// How far the largest eigenvalue of the Hessian of log(|P(w + z)| / |w + z|^m) / m can rise
  /// from z = 0 to |z| <= radius. `ratio` bounds U / |P(w)|, and `slope` bounds |b_1| / |P(w)|.
  /// Infinite unless P is proved to have no zero there.
  double drift(double radius, double ratio, double slope) const;
  /// About the radius at which the drift is `curvature`, when that is small.
  double radius_for(double curvature) const;

 private:
  double order_;
  /// K_0 ... K_4, and zero beyond the order.
  std::array<double, 5> cauchy_{};
  double cubic_;
};

}  // namespace zeig::core::symmetric
