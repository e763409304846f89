// Exact arithmetic on dyadic numbers, the endpoints of all intervals in this folder.
#pragma once

#include <bit>

#include "arith/ball.hpp"

namespace zeig::core::roots {

inline Float operator+(const Float& a, const Float& b) {
  Float sum;
  arf_add(sum.raw(), a.raw(), b.raw(), ARF_PREC_EXACT, ARF_RND_DOWN);
  return sum;
}
inline Float operator-(const Float& a) { return made<Float>(arf_neg, a); }
inline Float operator-(const Float& a, const Float& b) { return a + -b; }
inline Float operator*(const Float& a, const Float& b) {
  Float product;
  arf_mul(product.raw(), a.raw(), b.raw(), ARF_PREC_EXACT, ARF_RND_DOWN);
  return product;
}
inline bool operator==(const Float& a, const Float& b) { return arf_equal(a.raw(), b.raw()) != 0; }
inline bool operator<(const Float& a, const Float& b) { return arf_cmp(a.raw(), b.raw()) < 0; }

inline Float dyadic(double value) { return made<Float>(arf_set_d, value); }
inline Float scaled(const Float& a, long exponent) {
  return made<Float>(arf_mul_2exp_si, a, exponent);
}
inline Float power_of_two(long exponent) { return scaled(dyadic(1), exponent); }
inline Ball exact(const Float& a) { return made<Ball>(arb_set_arf, a); }
inline Rational rational(const Float& a) { return made<Rational>(arf_get_fmpq, a); }

/// The e with 2^(e-1) <= |a| < 2^e, for an `a` that is not zero.
inline long exponent_of(const Float& a) { return arf_abs_bound_lt_2exp_si(a.raw()); }
inline long exponent_of(const Magnitude& a) { return fmpz_get_si(MAG_EXPREF(a.raw())); }

/// An upper bound on log2(count).
inline long log_bound(long count) {
  return static_cast<long>(std::bit_width(static_cast<unsigned long>(count)));
}

/// 0 when the ball does not prove one.
inline int proved_sign(const Ball& a) { return a.is_positive() ? 1 : (a.is_negative() ? -1 : 0); }

struct Interval {
  Float lower;
  Float upper;

  Float width() const { return upper - lower; }
  /// The part between two fractions of the width.
  Interval part(double from, double to) const {
    const Float size = width();
    return {lower + size * dyadic(from), lower + size * dyadic(to)};
  }
};

}  // namespace zeig::core::roots
