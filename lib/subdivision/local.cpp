#include "subdivision/local.hpp"

#include <algorithm>
#include <cmath>

#include "base/require.hpp"

namespace zeig::core::subdivision {
namespace {

// Enough for any precision at a nondegenerate maximum, and for 60 digits at a quartic one.
constexpr int newton_steps = 128;

Ball dot_product(const std::vector<Ball>& a, const std::vector<Ball>& b, long prec) {
  Ball sum;
  for (std::size_t k = 0; k < a.size(); ++k) arb_addmul(sum.raw(), a[k].raw(), b[k].raw(), prec);
  return sum;
}

/// About -log2 |x|, clamped to [0, most].
long leading_zeros(const Ball& x, long most) {
  const double bits = -mag_get_d_log2_approx(made<Magnitude>(arb_get_mag, x).raw());
  return static_cast<long>(std::clamp(bits, 0.0, static_cast<double>(most)));
}

/// shift * I - hessian.
BallMatrix shifted_negative(const BallMatrix& hessian, const Ball& shift, long prec) {
  BallMatrix result = hessian;
  arb_mat_neg(result.raw(), result.raw());
  for (long k = 0; k < result.rows(); ++k) {
    arb_add(result.at(k, k), result.at(k, k), shift.raw(), prec);
  }
  return result;
}

/// Solves (|g| I - H) step = g.
std::optional<Point> damped_step(const Jet& jet, const Ball& gradient_squared, long prec) {
  const long n = jet.hessian.rows();
  const BallMatrix system = shifted_negative(jet.hessian, sqrt(gradient_squared, prec), prec);
  BallMatrix right(n, 1);
  BallMatrix solution(n, 1);
  for (long k = 0; k < n; ++k) arb_set(right.at(k, 0), jet.gradient[k].raw());
  if (arb_mat_approx_solve(solution.raw(), system.raw(), right.raw(), prec) == 0) return {};
  Point step(n);
  for (long k = 0; k < n; ++k) {
    arb_get_mid_arb(step[k].raw(), solution.at(k, 0));
    if (!step[k].is_finite()) return {};
  }
  return step;
}

}  // namespace

Point refined(const Chart& chart, Point start, long bits, const Context& context) {
  Point point = std::move(start);
  for (Ball& x : point) arb_get_mid_arb(x.raw(), x.raw());
  const long full = bits + 64;
  long prec = std::min(full, 192L);
  for (int count = 0; count < newton_steps && !context.expired(); ++count) {
    const Jet jet = chart(point, prec);
    const Ball gradient_squared = dot_product(jet.gradient, jet.gradient, prec);
    if (!gradient_squared.is_finite()) break;
    const long zeros = leading_zeros(gradient_squared, 2 * full);
    const std::optional<Point> step = damped_step(jet, gradient_squared, prec);
    if (!step) break;
    if (zeros >= bits && leading_zeros(dot_product(jet.gradient, *step, prec), full) >= bits) break;
    for (std::size_t k = 0; k < point.size(); ++k) {
      point[k] = made<Ball>(arb_get_mid_arb, add(point[k], (*step)[k], prec));
    }
    // This step squares |g|, and the next one squares it again.
    prec = std::clamp(2 * zeros + 64, prec, full);
  }
  return point;
}

std::optional<double> concavity(const Chart& chart, const Point& box, long prec) {
  const BallMatrix hessian = chart(box, prec).hessian;
  // A Cholesky factorisation in balls proves every symmetric matrix in them positive definite.
  const auto holds = [&](double mu) {
    const BallMatrix matrix = shifted_negative(hessian, Ball::from_double(-mu), prec);
    BallMatrix factor(matrix.rows(), matrix.rows());
    return arb_mat_ldl(factor.raw(), matrix.raw(), prec) != 0;
  };
  if (!holds(0)) return {};
  double mu = hessian.rows() > 0 ? -arf_get_d(arb_midref(hessian.at(0, 0)), ARF_RND_NEAR) : 1;
  for (int attempt = 0; attempt < 32; ++attempt) {
    mu /= 4;
    if (mu > 0 && std::isfinite(mu) && holds(mu)) return mu;
  }
  return {};
}

Ball peak_bound(const Ball& value, const Ball& gradient_squared, double mu, long prec) {
  require(mu > 0, "a peak is concave");
  const Ball twice = mul(Ball(2), Ball::from_double(mu), prec);
  return add(value, div(gradient_squared, twice, prec), prec);
}

Ball peak_bound(const Jet& jet, double mu, long prec) {
  return peak_bound(jet.value, dot_product(jet.gradient, jet.gradient, prec), mu, prec);
}

}  // namespace zeig::core::subdivision
