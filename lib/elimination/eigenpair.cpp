#include "elimination/eigenpair.hpp"

#include <algorithm>

namespace zeig::core::elimination {
namespace {

long order_bits(const Problem& problem) { return Integer(problem.order + 1).bits(); }

// 1 + u^2 + v^2.
Ball squared_length(const Coordinates& at, long prec) {
  return add(add(mul(at.u, at.u, prec), mul(at.v, at.v, prec), prec), Ball(1), prec);
}

// The Hessian on the sphere is congruent to M J, where J is the Jacobian of (f, g) and M is
// positive definite. So J has real eigenvalues with the Hessian's signs.
struct Jacobian {
  Ball determinant;
  Ball trace;
};

Jacobian jacobian_at(const Problem& problem, Point& point, long prec, const Context& context) {
  const Chart& chart = problem.charts[point.chart];
  const Coordinates at = point.enclosure(prec, context);
  const Jet f = chart.f.jet(at.u, at.v, prec);
  if (problem.dimension == 2) return {f.by_u, f.by_u};
  const Jet g = chart.g.jet(at.u, at.v, prec);
  return {sub(mul(f.by_u, g.by_v, prec), mul(f.by_v, g.by_u, prec), prec),
          add(f.by_u, g.by_v, prec)};
}

// Serves the determinant and the trace. A derivative multiplies the 1-norm by at most m + 1.
std::optional<Size> jacobian_size(const Problem& problem, const Chart& chart) {
  const std::optional<Size>& f = chart.f.size();
  const std::optional<Size>& g = chart.g.size();
  if (!f || !g) return std::nullopt;
  return Size{f->field_degree, f->bits + g->bits + static_cast<double>(2 * order_bits(problem) + 1),
              f->degree_u + g->degree_u, f->degree_v + g->degree_v};
}

}  // namespace

Ball value_at(const Problem& problem, Point& point, long bits, const Context& context) {
  const Evaluator& form = problem.charts[point.chart].form;
  bool nonzero = false;
  // Ends because the value is proved not to be zero before the second round.
  for (long extra = 16 + order_bits(problem);; extra *= 2) {
    const long prec = bits + extra;
    const Coordinates at = point.enclosure(prec, context);
    const Ball shrink = made<Ball>(arb_rsqrt, squared_length(at, prec), prec);
    Ball value = mul(form.value(at.u, at.v, prec),
                     made<Ball>(arb_pow_ui, shrink, problem.order, prec), prec);
    if (value.has_relative_accuracy(bits)) return value;
    nonzero = nonzero || value.is_nonzero() || sign_at(form, point, context) != 0;
    if (!nonzero) return Ball(0);
  }
}

std::vector<Ball> unit_vector(const Problem& problem, Point& point, long bits,
                              const Context& context) {
  const long prec = bits + 8;
  const Coordinates at = point.enclosure(prec, context);
  const Ball shrink = made<Ball>(arb_rsqrt, squared_length(at, prec), prec);
  const Levels& levels = problem.charts[point.chart].levels;
  std::vector<Ball> vector(3);
  vector[levels[0]] = mul(at.u, shrink, prec);
  vector[levels[1]] = mul(at.v, shrink, prec);
  vector[levels[2]] = shrink;
  vector.resize(problem.dimension);
  for (const Ball& x : vector) {
    if (!x.has_relative_accuracy(bits)) throw Undecided();
  }
  return vector;
}

Kind kind_at(const Problem& problem, Point& point, const Context& context) {
  const std::optional<Size> size = jacobian_size(problem, problem.charts[point.chart]);
  Jacobian last;
  const auto sign = [&](Ball Jacobian::*part) {
    if ((last.*part).is_nonzero()) return (last.*part).is_positive() ? 1 : -1;
    const auto value = [&](long prec) {
      last = jacobian_at(problem, point, prec, context);
      return last.*part;
    };
    return sign_of(value, size, {&point}, context);
  };
  const int determinant = sign(&Jacobian::determinant);
  if (determinant == 0) return Kind::degenerate;
  if (problem.dimension == 3 && determinant < 0) return Kind::saddle;
  return sign(&Jacobian::trace) < 0 ? Kind::maximum : Kind::minimum;
}

// The sign of P(a)^2 |b|^(2m) - P(b)^2 |a|^(2m), where |a|^2 = 1 + u^2 + v^2 has 1-norm below 2^2.
bool same_magnitude(const Problem& problem, Point& a, Point& b, const Context& context) {
  const long m = problem.order;
  const auto difference = [&](long prec) {
    const auto product = [&](Point& first, Point& second) {
      const Coordinates at = first.enclosure(prec, context);
      const Ball value = problem.charts[first.chart].form.value(at.u, at.v, prec);
      const Ball length = squared_length(second.enclosure(prec, context), prec);
      return mul(mul(value, value, prec), made<Ball>(arb_pow_ui, length, m, prec), prec);
    };
    return sub(product(a, b), product(b, a), prec);
  };
  // The form has the same coefficients in every chart.
  std::optional<Size> size = problem.charts[0].form.size();
  if (size) {
    size = {size->field_degree, 2 * size->bits + static_cast<double>(2 * m + 1), 2 * m, 2 * m};
  }
  return sign_of(difference, size, {&a, &b}, context) == 0;
}

}  // namespace zeig::core::elimination
