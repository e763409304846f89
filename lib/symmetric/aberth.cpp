#include "symmetric/aberth.hpp"

#include <algorithm>
#include <numbers>

namespace zeig::core::symmetric {
namespace {

struct Corner {
  long power;
  double log_size;
};

/// The upper convex hull of the points (k, log |q_k|).
std::vector<Corner> newton_polygon(const ComplexBallPoly& q) {
  std::vector<Corner> hull;
  for (long k = 0; k < acb_poly_length(q.raw()); ++k) {
    const Ball size = abs(made<ComplexBall>(acb_poly_get_coeff_acb, q, k), 53);
    if (!size.is_positive()) continue;
    const Corner next{k, made<Ball>(arb_log, size, 53).approximate()};
    const auto slope = [&](const Corner& from) {
      return (next.log_size - from.log_size) / static_cast<double>(k - from.power);
    };
    while (hull.size() >= 2 && slope(hull.back()) >= slope(hull[hull.size() - 2])) hull.pop_back();
    hull.push_back(next);
  }
  return hull;
}

}  // namespace

Aberth::Aberth(const ComplexBallPoly& q) {
  constexpr double extreme = 64;
  const std::vector<Corner> hull = newton_polygon(q);
  tiny_ = hull.at(0).power;
  huge_ = acb_poly_degree(q.raw()) - hull.back().power;
  for (std::size_t edge = 1; edge < hull.size(); ++edge) {
    const long count = hull[edge].power - hull[edge - 1].power;
    const double log_radius =
        (hull[edge - 1].log_size - hull[edge].log_size) / static_cast<double>(count);
    if (std::abs(log_radius) > extreme) {
      (log_radius < 0 ? tiny_ : huge_) += count;
      continue;
    }
    for (long k = 0; k < count; ++k) {
      // The golden angle spreads the circles' starts evenly. They lie a little off the circles,
      // which
      // symmetry would otherwise keep them on.
      const double turn = static_cast<double>(k) / static_cast<double>(count) +
                          0.381966 * static_cast<double>(edge);
      roots_.push_back(std::polar(std::exp(log_radius + 0.5 / static_cast<double>(count)),
                                  2 * std::numbers::pi * turn));
    }
  }
  converged_.resize(roots_.size());
}

bool Aberth::iterate(const Ratio& ratio, int sweeps, const Context& context) {
  std::vector<bool> resting = converged_;
  for (int sweep = 0; sweep < sweeps && std::count(resting.begin(), resting.end(), false) > 0;
       ++sweep) {
    for (std::size_t k = 0; k < roots_.size(); ++k) {
      if (resting[k]) continue;
      context.check();
      const Complex t = roots_[k];
      const std::optional<Complex> pull = ratio(t);
      resting[k] = !pull;
      if (!pull) continue;
      Complex others = static_cast<double>(tiny_) / t;
      for (const Complex root : roots_) {
        if (root != t) others += std::conj(t - root) / square(t - root);
      }
      const Complex step = std::isfinite(square(*pull)) ? 1.0 / (*pull - others) : 0;
      if (std::isfinite(square(step)) && step != t) roots_[k] -= step;
      resting[k] = converged_[k] = square(step) <= 1e-24 * square(t);
    }
  }
  return std::count(converged_.begin(), converged_.end(), false) == 0;
}

}  // namespace zeig::core::symmetric
