#include "arith/ball.hpp"

#include <limits>

#include "base/require.hpp"

namespace zeig::core {
namespace {

Rational radius_of(const Ball& ball) {
  require(ball.is_finite(), "a ball is finite");
  return made<Rational>(mag_get_fmpq, arb_radref(ball.raw()));
}

}  // namespace

Ball Ball::between(const Rational& lower, const Rational& upper, long prec) {
  return made<Ball>(arb_union, Ball(lower, prec), Ball(upper, prec), prec);
}

bool Ball::has_absolute_accuracy(long bits) const {
  return is_finite() && mag_cmp_2exp_si(arb_radref(raw()), -bits - 1) <= 0;
}

bool Ball::has_relative_accuracy(long bits) const {
  if (!is_finite()) return false;
  auto allowed = made<Magnitude>(arb_get_mag_lower, *this);
  mag_mul_2exp_si(allowed.raw(), allowed.raw(), -bits - 1);
  return mag_cmp(arb_radref(raw()), allowed.raw()) <= 0;
}

Rational Ball::midpoint() const {
  require(is_finite(), "a ball is finite");
  return made<Rational>(arf_get_fmpq, arb_midref(raw()));
}
Rational Ball::lower() const { return midpoint() - radius_of(*this); }
Rational Ball::upper() const { return midpoint() + radius_of(*this); }

double Ball::lower_double() const { return -(-*this).upper_double(); }

double Ball::upper_double() const {
  if (!is_finite()) return std::numeric_limits<double>::infinity();
  return arf_get_d(made<Float>(arb_get_ubound_arf, *this, 64).raw(), ARF_RND_CEIL);
}

void add_norm(Ball& sum, const ComplexBall& z, long prec) {
  arb_addmul(sum.raw(), acb_realref(z.raw()), acb_realref(z.raw()), prec);
  arb_addmul(sum.raw(), acb_imagref(z.raw()), acb_imagref(z.raw()), prec);
}

}  // namespace zeig::core
