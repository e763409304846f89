// Arb's balls. The contract: the result of every operation contains the exact result for every
// choice of points in its arguments. Balls have no `<`; ask for a proved sign instead.
#pragma once

#include <complex>

#include "arith/integer.hpp"

namespace zeig::core {

ZEIG_OWNER(Float, arf_struct, arf);
ZEIG_OWNER(Magnitude, mag_struct, mag);
ZEIG_OWNER(BallOwner, arb_struct, arb);
ZEIG_OWNER(ComplexBallOwner, acb_struct, acb);

class Ball : public BallOwner {
 public:
  Ball() = default;
  explicit Ball(long value) { arb_set_si(raw(), value); }
  explicit Ball(const Integer& value) { arb_set_fmpz(raw(), value.raw()); }
  Ball(const Rational& value, long prec) { arb_set_fmpq(raw(), value.raw(), prec); }
  static Ball from_double(double value) { return made<Ball>(arb_set_d, value); }
  /// A ball that contains [lower, upper].
  static Ball between(const Rational& lower, const Rational& upper, long prec);

  bool is_finite() const { return arb_is_finite(raw()) != 0; }
  /// Exactly zero, with no radius.
  bool is_zero() const { return arb_is_zero(raw()) != 0; }
  bool is_positive() const { return arb_is_positive(raw()) != 0; }
  bool is_negative() const { return arb_is_negative(raw()) != 0; }
  bool is_nonzero() const { return is_positive() || is_negative(); }
  /// The width is at most 2^-bits.
  bool has_absolute_accuracy(long bits) const;
  /// The width is at most 2^-bits times the smallest magnitude in the ball. True for exact zero.
  bool has_relative_accuracy(long bits) const;

  /// Exact endpoints and centre of a finite ball.
  Rational lower() const;
  Rational upper() const;
  Rational midpoint() const;
  /// Doubles on the safe side, which may be infinite.
  double lower_double() const;
  double upper_double() const;
  double approximate() const { return arf_get_d(arb_midref(raw()), ARF_RND_NEAR); }
};

inline Ball operator-(const Ball& a) { return made<Ball>(arb_neg, a); }
inline Ball abs(const Ball& a) { return made<Ball>(arb_abs, a); }
inline Ball add(const Ball& a, const Ball& b, long prec) { return made<Ball>(arb_add, a, b, prec); }
inline Ball sub(const Ball& a, const Ball& b, long prec) { return made<Ball>(arb_sub, a, b, prec); }
inline Ball mul(const Ball& a, const Ball& b, long prec) { return made<Ball>(arb_mul, a, b, prec); }
inline Ball div(const Ball& a, const Ball& b, long prec) { return made<Ball>(arb_div, a, b, prec); }
/// The square root of a quantity that is known to be nonnegative, whatever its ball holds.
inline Ball sqrt(const Ball& a, long prec) { return made<Ball>(arb_sqrtpos, a, prec); }

class ComplexBall : public ComplexBallOwner {
 public:
  ComplexBall() = default;
  explicit ComplexBall(const Ball& re) { acb_set_arb(raw(), re.raw()); }
  ComplexBall(const Ball& re, const Ball& im) { acb_set_arb_arb(raw(), re.raw(), im.raw()); }
  static ComplexBall from_double(std::complex<double> z) {
    return made<ComplexBall>(acb_set_d_d, z.real(), z.imag());
  }

  Ball real() const { return made<Ball>(acb_get_real, *this); }
  Ball imag() const { return made<Ball>(acb_get_imag, *this); }
  bool is_finite() const { return acb_is_finite(raw()) != 0; }
  bool is_nonzero() const { return is_finite() && acb_contains_zero(raw()) == 0; }
  std::complex<double> approximate() const { return {real().approximate(), imag().approximate()}; }
};

inline ComplexBall conj(const ComplexBall& a) { return made<ComplexBall>(acb_conj, a); }
inline Ball abs(const ComplexBall& a, long prec) { return made<Ball>(acb_abs, a, prec); }
inline ComplexBall add(const ComplexBall& a, const ComplexBall& b, long prec) {
  return made<ComplexBall>(acb_add, a, b, prec);
}
inline ComplexBall sub(const ComplexBall& a, const ComplexBall& b, long prec) {
  return made<ComplexBall>(acb_sub, a, b, prec);
}
inline ComplexBall mul(const ComplexBall& a, const ComplexBall& b, long prec) {
  return made<ComplexBall>(acb_mul, a, b, prec);
}
inline ComplexBall div(const ComplexBall& a, const ComplexBall& b, long prec) {
  return made<ComplexBall>(acb_div, a, b, prec);
}
inline ComplexBall mul(const ComplexBall& a, const Ball& b, long prec) {
  return made<ComplexBall>(acb_mul_arb, a, b, prec);
}
inline ComplexBall div(const ComplexBall& a, const Ball& b, long prec) {
  return made<ComplexBall>(acb_div_arb, a, b, prec);
}
/// Adds |z|^2 to sum.
void add_norm(Ball& sum, const ComplexBall& z, long prec);

}  // namespace zeig::core
