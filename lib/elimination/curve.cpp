#include "elimination/curve.hpp"

#include <algorithm>

#include "elimination/eliminant.hpp"
#include "elimination/fibres.hpp"
#include "elimination/text.hpp"

namespace zeig::core::elimination {
namespace {

// The irreducible factors of a rational polynomial. Otherwise the squarefree part, split into the
// lines v = constant, the rest on which the form vanishes, and what remains.
std::vector<MultiPoly> pieces_of(const ExactForm& form, const MultiPoly& common,
                                 const Context& context) {
  if (is_constant(common)) return {};
  const Field& field = form.field;
  MultiPoly rest = field.monic(common);
  if (rest.degree(var_t) == 0) return irreducible_factors(rest);
  const MultiPoly repeated = field.gcd(field.gcd(rest, derivative(rest, var_u), context),
                                       derivative(rest, var_v), context);
  rest = field.divide_exact(rest, repeated);
  std::vector<MultiPoly> pieces;
  for (const MultiPoly& other : {derivative(rest, var_u), form.polynomial, MultiPoly()}) {
    const MultiPoly piece = field.gcd(rest, other, context);
    if (is_constant(piece)) continue;
    pieces.push_back(field.monic(piece));
    rest = field.divide_exact(rest, piece);
  }
  return pieces;
}

// A short rational strictly between two numbers, or the number itself when they are equal.
Rational inside(const Rational& a, const Rational& b) {
  const Rational margin = (b - a) / 8;
  return made<Rational>(fmpq_simplest_between, a + margin, b - margin);
}

RootInterval around(const Ball& centre, long bits) {
  const Rational radius = pow(Rational(2), -bits);
  return {centre.midpoint() - radius, centre.midpoint() + radius};
}

bool is_inside(const Ball& ball, const RootInterval& interval) {
  return interval.lower < ball.lower() && ball.upper() < interval.upper;
}

bool is_outside(const Ball& ball, const RootInterval& interval) {
  return ball.upper() < interval.lower || interval.upper < ball.lower();
}

}  // namespace

Curve::Curve(const Problem& problem, const MultiPoly& common, Region region, const Context& context)
    : field_(problem.exact->field), region_(region), context_(context) {
  for (const MultiPoly& factor : pieces_of(*problem.exact, common, context)) {
    Piece& piece = pieces_.emplace_back();
    for (const Chart& chart : problem.charts) {
      const MultiPoly p = primitive_part(in_chart(factor, total_degree(factor), chart.levels));
      piece.push_back({p, Evaluator(field_, p)});
    }
  }
}

bool Curve::contains(Point& point) const {
  return std::any_of(pieces_.begin(), pieces_.end(), [&](const Piece& piece) {
    return sign_at(piece[point.chart].evaluator, point, context_) == 0;
  });
}

bool Curve::has_arc_at(Point& point) {
  return std::any_of(pieces_.begin(), pieces_.end(), [&](Piece& piece) {
    View& view = piece[point.chart];
    return sign_at(view.evaluator, point, context_) == 0 && has_arc_at(view, point);
  });
}

std::vector<Point> Curve::singular_points() const {
  std::vector<Point> points;
  for (auto piece = pieces_.begin(); piece != pieces_.end(); ++piece) {
    const MultiPoly& p = piece->front().polynomial;
    if (p.degree(var_u) == 0) continue;
    const Evaluator by_v(field_, derivative(p, var_v));
    for (Point& point : common_zeros(field_, p, derivative(p, var_u), {region_, 64}, context_)) {
      // On an earlier piece it is singular, and listed, or smooth, and then not isolated.
      const auto holds_it = [&](const Piece& other) {
        return sign_at(other.front().evaluator, point, context_) == 0;
      };
      if (sign_at(by_v, point, context_) == 0 && std::none_of(pieces_.begin(), piece, holds_it)) {
        points.push_back(std::move(point));
      }
    }
  }
  return points;
}

// 0, and the roots of Res_u(p, p_u), which the leading coefficient divides, and of p(0, v).
std::vector<Root>& Curve::critical_values(View& view) {
  if (view.critical) return *view.critical;
  const MultiPoly& p = view.polynomial;
  const IntPoly product =
      field_.norm(eliminant(field_, p, derivative(p, var_u), context_).polynomial, context_) *
      field_.norm(transposed(p.coefficient(var_u, 0)), context_);
  std::vector<Root> roots = Root::all(product, region_, context_);
  const auto is_positive = [](const Root& root) { return root.interval().lower.sign() > 0; };
  roots.insert(std::find_if(roots.begin(), roots.end(), is_positive), Root(0));
  return view.critical.emplace(std::move(roots));
}

// Whether the piece has a point of the region with this v and with u in an interval whose ends
// are not on it.
bool Curve::crosses(const View& view, const RootInterval& u, const Rational& v) const {
  for (Root& root : real_roots(field_, view.polynomial.at(var_v, v), Region::sphere, context_)) {
    if (region_ == Region::orthant && root.interval().lower.sign() < 0) continue;
    Ball ball = root.enclosure(32, context_);
    for (long bits = 64; !is_inside(ball, u) && !is_outside(ball, u); bits *= 2) {
      ball = root.enclosure(bits, context_);
    }
    if (is_inside(ball, u)) return true;
  }
  return false;
}

// Finds a box U x V around the point in which the point is the only one of the piece with its v,
// that v is the only critical value, and the sides u = constant miss the piece. Then the branches
// in the box are exactly those that tend to the point, and they cross the other two sides.
bool Curve::has_arc_at(View& view, Point& point) {
  // The root u has this multiplicity, so by Rolle it is alone where this derivative is not zero.
  long multiplicity = 0;
  MultiPoly slope = view.polynomial;
  do {
    slope = derivative(slope, var_u);
    ++multiplicity;
    // The piece holds the whole line v = constant.
    if (slope.is_zero()) return true;
  } while (sign_at(Evaluator(field_, slope), point, context_) == 0);
  // A smooth point lies on an arc, which is in the region unless the point is on its boundary.
  const bool on_boundary = region_ == Region::orthant && point.v().interval().lower.is_zero();
  if (multiplicity == 1 && !on_boundary) return true;
  if (!on_boundary &&
      sign_at(Evaluator(field_, derivative(view.polynomial, var_v)), point, context_) != 0) {
    return true;
  }
  const Evaluator last(field_, slope);
  // Ends because on the sides the piece's polynomial is of order |U|^multiplicity, far above |V|.
  for (long bits = 4;; bits *= 2) {
    const long prec = 2 * bits * (multiplicity + 1) + 32;
    const Coordinates at = point.enclosure(prec, context_);
    const RootInterval u = around(at.u, bits);
    const RootInterval v = around(at.v, bits * (multiplicity + 1));
    const Ball all_v = Ball::between(v.lower, v.upper, prec);
    const auto is_clear = [&](const Evaluator& p, const Rational& lower, const Rational& upper) {
      return p.value(Ball::between(lower, upper, prec), all_v, prec).is_nonzero();
    };
    if (!is_inside(at.u, u) || !is_inside(at.v, v) || !is_clear(last, u.lower, u.upper) ||
        !is_clear(view.evaluator, u.lower, u.lower) ||
        !is_clear(view.evaluator, u.upper, u.upper)) {
      continue;
    }
    // The point's own v is critical, since it is 0 or the point is singular.
    std::vector<Root>& critical = critical_values(view);
    const auto is_near = [&](Root& root) { return !is_outside(root.enclosure(prec, context_), v); };
    if (std::count_if(critical.begin(), critical.end(), is_near) > 1) continue;
    return crosses(view, u, v.upper) || (!on_boundary && crosses(view, u, v.lower));
  }
}

// Every arc that is not a line v = constant passes over a whole gap between critical values.
std::vector<Point> Curve::sample_points(View& view) {
  std::vector<Point> points;
  if (view.polynomial.degree(var_u) == 0) {
    for (Root& v : real_roots(field_, transposed(view.polynomial), region_, context_)) {
      points.emplace_back(Root(1), std::move(v), std::vector{view.evaluator});
    }
    return points;
  }
  const std::vector<Root>& critical = critical_values(view);
  std::vector<Rational> lines = {floor(critical.back().interval().upper) + 1};
  for (std::size_t k = critical.size() - 1; k > 0; --k) {
    lines.push_back(inside(critical[k - 1].interval().upper, critical[k].interval().lower));
  }
  if (region_ == Region::sphere) lines.emplace_back(ceil(critical.front().interval().lower) - 1);
  for (const Rational& v : lines) {
    for (Point& point :
         points_on_line(field_, view.polynomial.at(var_v, v), v, region_, context_)) {
      points.push_back(std::move(point));
    }
  }
  return points;
}

std::vector<Sample> Curve::samples() {
  std::vector<Sample> samples;
  for (Piece& piece : pieces_) {
    std::vector<Point> points = sample_points(piece.front());
    if (points.empty()) continue;
    const MultiPoly& p = piece.front().polynomial;
    const std::string text =
        polynomial_text(field_, p.degree(var_t) > 0 ? field_.monic(p) : p, {"x1", "x2", "x3"});
    for (Point& point : points) samples.push_back({std::move(point), text});
  }
  return samples;
}

}  // namespace zeig::core::elimination
