// Rotated Dicke states. The spin about an axis, S = n . (sum of the Pauli vectors), has the simple
// eigenvalues m - 2k, and its eigenvectors are the Dicke states about that axis. So a state is
// within |S a - (m - 2k) a| / 2 of a multiple of one of them, whose G is known. The axis that is
// tried is the one about which the spin varies least.
#include <algorithm>
#include <array>
#include <cmath>

#include "symmetric/structure.hpp"

namespace zeig::core::symmetric {
namespace {

using Axis = std::array<Ball, 3>;

/// By the number of ones.
Vector qubit_amplitudes(const Polynomial& p, long prec) {
  Vector a(p.order + 1);
  for (const Summand& term : p.terms) a[exponents_of(term.monomial, 2)[1]] = term.coefficient;
  Ball binomial(1);
  for (long k = 1; k <= p.order; ++k) {
    binomial = div(mul(binomial, Ball(p.order - k + 1), prec), Ball(k), prec);
    a[k] = div(a[k], sqrt(binomial, prec), prec);
  }
  return a;
}

/// The spins about the x, y and z axes, applied to a.
std::array<Vector, 3> spins_of(const Vector& a, long prec, const Context& context) {
  const long m = a.size() - 1;
  std::array<Vector, 3> spins;
  for (long k = 0; k <= m; ++k) {
    context.check();
    const auto up = k == 0 ? ComplexBall() : mul(a[k - 1], sqrt(Ball(k * (m - k + 1)), prec), prec);
    const auto down =
        k == m ? ComplexBall() : mul(a[k + 1], sqrt(Ball((k + 1) * (m - k)), prec), prec);
    spins[0].push_back(add(up, down, prec));
    spins[1].push_back(made<ComplexBall>(acb_mul_onei, sub(down, up, prec)));
    spins[2].push_back(mul(a[k], Ball(m - 2 * k), prec));
  }
  return spins;
}

/// The longest cross product of two rows, as a unit vector that does not point down.
Axis null_axis(const std::array<Axis, 3>& rows, long prec) {
  Vector longest(3);
  for (int r = 0; r < 3; ++r) {
    const Axis& a = rows[r];
    const Axis& b = rows[(r + 1) % 3];
    Vector cross;
    for (int c = 0; c < 3; ++c) {
      const int i = (c + 1) % 3;
      const int j = (c + 2) % 3;
      cross.emplace_back(sub(mul(a[i], b[j], prec), mul(a[j], b[i], prec), prec));
    }
    cross = midpoints(cross);
    if (surely_at_most(length(longest, rough), length(cross, rough))) longest = cross;
  }
  const Ball size =
      longest[2].real().is_negative() ? -length(longest, prec) : length(longest, prec);
  return {div(longest[0].real(), size, prec), div(longest[1].real(), size, prec),
          div(longest[2].real(), size, prec)};
}

/// The state with m - k parties along the axis and k against it, as the vector at its peak.
Vector peak_about(const Axis& n, long m, long k, long prec) {
  const ComplexBall upper(add(Ball(1), n[2], prec));
  const ComplexBall lower(n[0], n[1]);
  const Ball along = sqrt(Ball(m - k), prec);
  const Ball against = sqrt(Ball(k), prec);
  return {sub(mul(upper, along, prec), mul(conj(lower), against, prec), prec),
          add(mul(lower, along, prec), mul(upper, against, prec), prec)};
}

}  // namespace

void compare_with_dicke(const Polynomial& p, const Goal& goal, Estimate& best) {
  const long prec = goal.prec;
  const long m = p.order;
  const Vector a = qubit_amplitudes(p, prec);
  const std::array<Vector, 3> spins = spins_of(a, prec, goal.context);
  const Ball norm = real_dot(a, a, prec);
  Axis mean;
  for (int i = 0; i < 3; ++i) mean[i] = div(real_dot(a, spins[i], prec), norm, prec);
  std::array<Axis, 3> covariance;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j <= i; ++j) {
      const Ball moment = div(real_dot(spins[i], spins[j], prec), norm, prec);
      covariance[j][i] = covariance[i][j] = sub(moment, mul(mean[i], mean[j], prec), prec);
    }
  }
  const Axis n = null_axis(covariance, prec);
  double spin = 0;
  for (int i = 0; i < 3; ++i) spin += n[i].approximate() * mean[i].approximate();
  if (!n[2].is_finite() || !std::isfinite(spin)) return;
  const long k = std::clamp(std::lround((static_cast<double>(m) - spin) / 2), 0L, m);

  Vector residual(a.size());
  add_multiple(residual, a, Ball(2 * k - m), prec);
  for (int i = 0; i < 3; ++i) add_multiple(residual, spins[i], n[i], prec);
  const Ball distance = shifted(length(residual, rough), -1);
  if (!surely_at_most(distance, shifted(best.upper, -8))) return;
  const Monomial dicke =
      monomial_of({static_cast<std::uint32_t>(m - k), static_cast<std::uint32_t>(k)});
  const Ball size = sqrt(mul(norm, multinomial_ball(dicke, prec), prec), prec);
  best.cap(add(mul(size, peak_height(dicke, prec), prec), distance, prec));
  best.offer(p, peak_about(n, m, k, prec), prec, goal.context);
}

}  // namespace zeig::core::symmetric
