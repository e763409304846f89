// Durand-Kerner iteration isolates the roots, and Newton's refines each. Arb's own routine for
// integer polynomials cannot be interrupted.
#include "elimination/complex_roots.hpp"

#include <algorithm>
#include <cmath>

#include "elimination/point.hpp"

namespace zeig::core::elimination {
namespace {

static_assert(sizeof(ComplexBall) == sizeof(acb_struct), "a vector of balls is an array for Arb");

// On circles whose radii are the slopes of the Newton polygon. The constant term is not zero.
std::vector<ComplexBall> starting_points(const IntPoly& p) {
  const auto size = [&](long power) { return static_cast<double>(p.coefficient(power).bits()); };
  std::vector<ComplexBall> points;
  for (long from = 0; from < p.degree();) {
    long to = p.degree();
    const auto slope = [&](long end) {
      return (size(end) - size(from)) / static_cast<double>(end - from);
    };
    for (long end = from + 1; end < p.degree(); ++end) {
      if (!p.coefficient(end).is_zero() && slope(end) > slope(to)) to = end;
    }
    const double exponent = std::floor(-slope(to));
    for (long k = from; k < to; ++k) {
      const double angle =
          6.283185307 * static_cast<double>(k - from) / static_cast<double>(to - from) + 0.7 +
          2.4 * static_cast<double>(from);
      const auto point =
          ComplexBall::from_double(std::polar(std::exp2(-slope(to) - exponent), angle));
      points.push_back(made<ComplexBall>(acb_mul_2exp_si, point, static_cast<long>(exponent)));
    }
    from = to;
  }
  return points;
}

// The roots' balls, widened so much that Newton's iteration converges if these are still disjoint.
std::vector<ComplexBall> basins(std::vector<ComplexBall> balls, long prec) {
  for (ComplexBall& ball : balls) {
    auto radius = made<Magnitude>(mag_mul_2exp_si, made<Magnitude>(acb_get_mag, ball), -prec);
    mag_add(radius.raw(), radius.raw(), arb_radref(acb_realref(ball.raw())));
    mag_add(radius.raw(), radius.raw(), arb_radref(acb_imagref(ball.raw())));
    mag_mul_ui(radius.raw(), radius.raw(), 32 * balls.size());
    acb_add_error_mag(ball.raw(), radius.raw());
  }
  return balls;
}

bool are_disjoint(const std::vector<ComplexBall>& balls) {
  for (std::size_t i = 0; i < balls.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (acb_overlaps(balls[i].raw(), balls[j].raw()) != 0) return false;
    }
  }
  return true;
}

}  // namespace

ComplexRoots::ComplexRoots(IntPoly polynomial, const Context& context)
    : polynomial_(std::move(polynomial)), derivative_(derivative(polynomial_)) {
  const long degree = polynomial_.degree();
  roots_.resize(degree);
  if (degree == 1) return;
  std::vector<ComplexBall> coefficients;
  for (long k = 0; k <= degree; ++k) coefficients.emplace_back(Ball(polynomial_.coefficient(k)));
  roots_ = starting_points(polynomial_);
  for (guard_ = 64 + 2 * degree; guard_ < (1L << 16); guard_ *= 2) {
    const auto is_finite = [](const ComplexBall& z) {
      return made<ComplexBall>(acb_get_mid, z).is_finite();
    };
    if (!std::all_of(roots_.begin(), roots_.end(), is_finite))
      roots_ = starting_points(polynomial_);
    for (long round = 0; round < guard_ / 8; ++round) {
      context.check();
      if (_acb_poly_find_roots(roots_[0].raw(), coefficients[0].raw(), roots_[0].raw(), degree + 1,
                               4, guard_) < degree) {
        continue;
      }
      boxes_ = basins(roots_, guard_);
      if (are_disjoint(boxes_)) return;
    }
  }
  throw Undecided();
}

const std::vector<ComplexBall>& ComplexRoots::at(long bits, const Context& context) {
  if (polynomial_.degree() == 1) {
    roots_[0] = ComplexBall(Ball({-polynomial_.coefficient(0), polynomial_.coefficient(1)}, bits));
    return roots_;
  }
  const double cost = static_cast<double>(polynomial_.degree() * bits) / 16;
  for_each_index(context, roots_.size(), cost, [&](std::size_t k) { refine(k, bits, context); });
  return roots_;
}

// Some root lies within degree * |p(z) / p'(z)| of any z. Inside the box, it is this one.
void ComplexRoots::refine(std::size_t index, long bits, const Context& context) {
  ComplexBall& root = roots_[index];
  auto z = made<ComplexBall>(acb_get_mid, root);
  long reached = std::max<long>(16, acb_rel_accuracy_bits(root.raw()));
  for (long step = 0; acb_rel_accuracy_bits(root.raw()) < bits; ++step) {
    context.check();
    if (step > 64) throw Undecided();
    reached = std::min(2 * reached, bits + 16);
    const long prec = reached + guard_ * (1 + step / 8);
    const ComplexBall correction =
        div(made<ComplexBall>(arb_fmpz_poly_evaluate_acb, polynomial_, z, prec),
            made<ComplexBall>(arb_fmpz_poly_evaluate_acb, derivative_, z, prec), prec);
    if (!correction.is_finite()) continue;
    ComplexBall disc = z;
    const auto distance = made<Magnitude>(acb_get_mag, correction);
    acb_add_error_mag(disc.raw(), made<Magnitude>(mag_mul_ui, distance, roots_.size()).raw());
    if (acb_contains(boxes_[index].raw(), disc.raw()) != 0) root = std::move(disc);
    z = made<ComplexBall>(acb_get_mid, sub(z, correction, prec));
  }
}

}  // namespace zeig::core::elimination
