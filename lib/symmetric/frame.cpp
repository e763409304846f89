#include "symmetric/frame.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace zeig::core::symmetric {
namespace {

Vector unit(Vector x, long prec) {
  const Ball size = length(x, prec);
  for (ComplexBall& entry : x) acb_div_arb(entry.raw(), entry.raw(), size.raw(), prec);
  return x;
}

/// An exact point next to x without zeros, so that derivatives can be had by division.
Vector without_zeros(const Vector& x, long prec) {
  Vector point = midpoints(x);
  for (ComplexBall& entry : point) {
    if (!entry.is_nonzero()) entry = ComplexBall(shifted(Ball(1), -prec));
  }
  return point;
}

/// Gram-Schmidt. Takes the longest of `pool` into the basis until only short vectors remain.
void extend_basis(std::vector<Vector>& basis, std::vector<Vector> pool, long prec) {
  std::size_t removed = 0;
  while (!pool.empty()) {
    std::vector<double> sizes;
    for (Vector& v : pool) {
      for (std::size_t k = removed; k < basis.size(); ++k) {
        add_multiple(v, basis[k], -real_dot(v, basis[k], prec), prec);
      }
      sizes.push_back(real_dot(v, v, 32).approximate());
    }
    removed = basis.size();
    const auto longest = std::max_element(sizes.begin(), sizes.end()) - sizes.begin();
    if (!(sizes[longest] > 0x1p-24)) return;
    basis.push_back(unit(std::move(pool[longest]), prec));
    pool.erase(pool.begin() + longest);
  }
}

std::vector<Vector> orbit_directions(const Torus& torus, const Vector& x, long prec) {
  std::vector<Vector> directions;
  for (const std::vector<Integer>& weights : torus.weights()) {
    long bits = 0;
    for (const Integer& weight : weights) bits = std::max(bits, weight.bits());
    Vector& v = directions.emplace_back();
    for (std::size_t i = 0; i < x.size(); ++i) {
      v.push_back(mul(x[i], ComplexBall(Ball(), shifted(Ball(weights[i]), -bits)), prec));
    }
  }
  return directions;
}

/// P, x_i dP/dx_i, and x_i x_j d2P/dx_i dx_j for j <= i.
struct Moments {
  ComplexBall value;
  Vector first;
  ComplexBallMatrix second;
};

Moments moments_at(const Polynomial& p, const Vector& x, long prec, const Context& context) {
  Moments sums{{}, Vector(p.dimension), ComplexBallMatrix(p.dimension, p.dimension)};
  for (const Summand& term : p.terms) {
    context.check();
    const ComplexBall product = term_value(term, x, prec);
    acb_add(sums.value.raw(), sums.value.raw(), product.raw(), prec);
    for (const Power& a : term.monomial) {
      acb_addmul_ui(sums.first[a.level].raw(), product.raw(), a.count, prec);
      for (const Power& b : term.monomial) {
        if (b.level > a.level) break;
        const unsigned long count = 1UL * a.count * (b.count - (a.level == b.level ? 1 : 0));
        acb_addmul_ui(sums.second.at(a.level, b.level), product.raw(), count, prec);
      }
    }
  }
  return sums;
}

/// The derivatives of Re log P / m along the axes at x, and |P(x)|.
Expansion expand_logarithm(const Polynomial& p, const Vector& x, const std::vector<Vector>& axes,
                           long prec, const Context& context) {
  const long n = p.dimension;
  const long count = axes.size();
  Moments sums = moments_at(p, x, prec, context);
  const auto inverse = made<ComplexBall>(acb_inv, sums.value, prec);
  ComplexBallMatrix rates(count, n);
  for (long i = 0; i < n; ++i) {
    const auto reciprocal = made<ComplexBall>(acb_inv, x[i], prec);
    for (long a = 0; a < count; ++a)
      acb_mul(rates.at(a, i), axes[a][i].raw(), reciprocal.raw(), prec);
    for (long j = 0; j < i; ++j) acb_set(sums.second.at(j, i), sums.second.at(i, j));
  }
  ComplexBallMatrix half(count, n);
  acb_mat_mul_classical(half.raw(), rates.raw(), sums.second.raw(), prec);

  Expansion result{{{}, {}, BallMatrix(count, count)}, abs(sums.value, prec)};
  Vector slopes(count);
  ComplexBall entry;
  for (long a = 0; a < count; ++a) {
    context.check();
    for (long i = 0; i < n; ++i)
      acb_addmul(slopes[a].raw(), rates.at(a, i), sums.first[i].raw(), prec);
    slopes[a] = mul(slopes[a], inverse, prec);
    result.jet.gradient.push_back(div(slopes[a].real(), Ball(p.order), prec));
    for (long b = 0; b <= a; ++b) {
      acb_dot(entry.raw(), nullptr, 0, half.at(a, 0), 1, rates.at(b, 0), 1, n, prec);
      acb_mul(entry.raw(), entry.raw(), inverse.raw(), prec);
      acb_submul(entry.raw(), slopes[a].raw(), slopes[b].raw(), prec);
      arb_div_ui(result.jet.hessian.at(a, b), acb_realref(entry.raw()), p.order, prec);
      arb_set(result.jet.hessian.at(b, a), result.jet.hessian.at(a, b));
    }
  }
  result.slope = length(slopes, 64).upper_double();
  return result;
}

/// Adds the derivatives of -log(1 + |y|^2) / 2.
void divide_by_length(subdivision::Jet& jet, const subdivision::Point& y, long prec) {
  Ball norm(1);
  for (const Ball& entry : y) arb_addmul(norm.raw(), entry.raw(), entry.raw(), prec);
  const Ball inverse = div(Ball(1), norm, prec);
  subdivision::Point scaled;
  for (const Ball& entry : y) scaled.push_back(mul(entry, inverse, prec));
  for (std::size_t a = 0; a < y.size(); ++a) {
    jet.gradient[a] = sub(jet.gradient[a], scaled[a], prec);
    arb_sub(jet.hessian.at(a, a), jet.hessian.at(a, a), inverse.raw(), prec);
    const Ball twice = shifted(scaled[a], 1);
    for (std::size_t b = 0; b < y.size(); ++b) {
      arb_addmul(jet.hessian.at(a, b), twice.raw(), scaled[b].raw(), prec);
    }
  }
}

using Rows = std::vector<std::vector<double>>;

/// One step of Jacobi's method, which clears a[i][j].
void jacobi_rotate(Rows& a, Rows& directions, std::size_t i, std::size_t j) {
  const double ratio = (a[j][j] - a[i][i]) / (2 * a[i][j]);
  const double tangent =
      std::copysign(1.0, ratio) / (std::abs(ratio) + std::sqrt(1 + ratio * ratio));
  const double cosine = 1 / std::sqrt(1 + tangent * tangent);
  const auto turn = [&](double& x, double& y) {
    const double before = std::exchange(x, cosine * (x - tangent * y));
    y = cosine * (y + tangent * before);
  };
  for (std::vector<double>& row : a) turn(row[i], row[j]);
  for (std::size_t k = 0; k < a.size(); ++k) {
    turn(a[i][k], a[j][k]);
    turn(directions[i][k], directions[j][k]);
  }
}

}  // namespace

Vector Frame::point(const subdivision::Point& y, long prec) const {
  Vector x = centre;
  for (std::size_t a = 0; a < y.size(); ++a) add_multiple(x, axes[a], y[a], prec);
  return x;
}

Vector Frame::direction(const std::vector<double>& y, long prec) const {
  Vector v(centre.size());
  for (std::size_t a = 0; a < y.size(); ++a)
    add_multiple(v, axes[a], Ball::from_double(y[a]), prec);
  return v;
}

Frame frame_at(const Landscape& land, const Vector& x, long prec, const Vector& leading) {
  const std::size_t n = x.size();
  std::vector<Vector> basis = {unit(without_zeros(x, prec), prec)};
  std::vector<Vector> standard(land.real() ? n : 2 * n, Vector(n));
  for (std::size_t k = 0; k < standard.size(); ++k) {
    standard[k][k % n] = k < n ? ComplexBall(Ball(1)) : ComplexBall(Ball(), Ball(1));
  }
  if (!land.real()) {
    basis.push_back(basis[0]);
    for (ComplexBall& entry : basis[1]) acb_mul_onei(entry.raw(), entry.raw());
    // Leaving out a short direction only costs an axis.
    extend_basis(basis, orbit_directions(land.torus, basis[0], prec), prec);
  }
  const long skipped = basis.size();
  if (!leading.empty()) extend_basis(basis, {midpoints(leading)}, prec);
  const std::size_t complete = standard.size();
  extend_basis(basis, std::move(standard), prec);
  require(basis.size() == complete, "a frame spans the space");
  return {basis[0], {basis.begin() + skipped, basis.end()}};
}

void orthonormalise(std::vector<Vector>& vectors, long prec) {
  extend_basis(vectors, std::exchange(vectors, {}), prec);
}

Expansion expand(const Polynomial& p, const Frame& frame, long prec, const Context& context) {
  Expansion result = expand_logarithm(p, frame.centre, frame.axes, prec, context);
  divide_by_length(result.jet, subdivision::Point(frame.axes.size()), prec);
  return result;
}

Vector climbed(const Polynomial& p, const Frame& frame, long bits, const Context& context) {
  const auto chart = [&](const subdivision::Point& y, long prec) {
    const Vector x = without_zeros(frame.point(y, prec), prec);
    subdivision::Jet jet = expand_logarithm(p, x, frame.axes, prec, context).jet;
    divide_by_length(jet, y, prec);
    return jet;
  };
  subdivision::Point y(frame.axes.size());
  if (!y.empty()) y = subdivision::refined(chart, y, bits, context);
  return midpoints(frame.point(y, bits + 64));
}

Curvatures curvatures_of(const BallMatrix& hessian) {
  const std::size_t n = hessian.rows();
  Rows a(n, std::vector<double>(n));
  Rows directions = a;
  for (std::size_t i = 0; i < n; ++i) {
    directions[i][i] = 1;
    for (std::size_t j = 0; j < n; ++j) {
      const double entry = -arf_get_d(arb_midref(hessian.at(i, j)), ARF_RND_NEAR);
      a[i][j] = std::abs(entry) < 1e100 ? entry : 0;
    }
  }
  for (int sweep = 0; sweep < 12; ++sweep) {
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = i + 1; j < n; ++j) {
        if (std::abs(a[i][j]) > 1e-20) jacobi_rotate(a, directions, i, j);
      }
    }
  }
  std::vector<std::size_t> order(n);
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](auto i, auto j) { return a[i][i] < a[j][j]; });
  Curvatures result;
  for (const std::size_t k : order) {
    result.values.push_back(a[k][k]);
    result.directions.push_back(directions[k]);
  }
  return result;
}

}  // namespace zeig::core::symmetric
