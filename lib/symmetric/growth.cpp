#include "symmetric/growth.hpp"

#include <algorithm>
#include <cmath>

#include "subdivision/rounding.hpp"
#include "symmetric/polynomial.hpp"

namespace zeig::core::symmetric {

using subdivision::above;

Growth::Growth(std::uint32_t order) : order_(order) {
  for (std::uint32_t k = 0; k < cauchy_.size() && k <= order; ++k) {
    const Ball peak = peak_height(monomial_of({k, order - k}), 64);
    cauchy_[k] = div(Ball(1), peak, 64).upper_double();
  }
  // P(cos t w + sin t v) has the third derivative 6 b_3 - (3m - 2) b_1 at 0. It is also a
  // trigonometric polynomial of degree m, so Bernstein's inequality gives m^3 U.
  const double third = 6 * cauchy_[3] + (3 * order_ - 2) * cauchy_[1];
  cubic_ = above(std::min(third, order_ * order_ * order_) / 12, 4);
}

double Growth::angle_for(double share) const {
  // Bisection and not cbrt, whose last bit differs between platforms.
  double angle = 0;
  for (int bit = 0; bit < 24; ++bit) {
    const double next = angle + std::ldexp(1.0, -bit);
    if (cubic_ * next * next * next <= share) angle = next;
  }
  return angle;
}

double Growth::drift(double radius, double ratio, double slope) const {
  // u(r) = sum kappa_k r^k majorises P(w + z) / P(w) - 1, and so -log(1 - u) majorises its
  // logarithm. By Banach's theorem the same bounds hold for derivatives in mixed directions.
  const double r = radius;
  const double k2 = ratio * cauchy_[2];
  const double k3 = ratio * cauchy_[3];
  const double k4 = ratio * cauchy_[4];
  double u = r * (slope + r * (k2 + r * (k3 + r * k4)));
  double first = slope + r * (2 * k2 + r * (3 * k3 + r * 4 * k4));
  double second = 2 * k2 + r * (6 * k3 + r * 12 * k4);
  if (order_ >= 5) {
    // K_k <= (e m / 5)^(k/2) for k >= 5, and k (k - 1) <= 20 (3/2)^(k - 5).
    const double base = std::sqrt(0.544 * order_);
    const double x = base * r;
    if (x > 0.5) return HUGE_VAL;
    const double tail = ratio * base * base * x * x * x / (1 - 1.5 * x);
    u += tail * r * r;
    first += 5 * tail * r;
    second += 20 * tail;
  }
  if (!(u <= 0.5)) return HUGE_VAL;
  const double outer = above(second / (1 - u) + first * first / ((1 - u) * (1 - u)), 256);
  const double inner = subdivision::below(2 * k2 + slope * slope, 4);
  // The Hessian of -log(1 + |z|^2) / 2 rises by at most 3 |z|^2.
  return above((outer - inner) / order_ + 3 * r * r, 8);
}

double Growth::radius_for(double curvature) const {
  return curvature * order_ / (6 * std::max(cauchy_[3], 1.0));
}

}  // namespace zeig::core::symmetric
