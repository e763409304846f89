// Integers and rationals of any size.
#pragma once

#include <compare>
#include <string>

#include "arith/owner.hpp"

namespace zeig::core {

ZEIG_OWNER(IntegerOwner, fmpz, fmpz);
ZEIG_OWNER(RationalOwner, fmpq, fmpq);

class Integer : public IntegerOwner {
 public:
  Integer() = default;
  Integer(long value) { fmpz_set_si(raw(), value); }
  static Integer copy_of(const fmpz* value);

  int sign() const { return fmpz_sgn(raw()); }
  bool is_zero() const { return fmpz_is_zero(raw()) != 0; }
  long bits() const { return static_cast<long>(fmpz_bits(raw())); }
  std::string str() const;

  Integer& operator+=(const Integer& other);
  Integer& operator-=(const Integer& other);
  Integer& operator*=(const Integer& other);
};

Integer operator-(const Integer& a);
Integer operator+(const Integer& a, const Integer& b);
Integer operator-(const Integer& a, const Integer& b);
Integer operator*(const Integer& a, const Integer& b);
bool operator==(const Integer& a, const Integer& b);
std::strong_ordering operator<=>(const Integer& a, const Integer& b);
/// a / b, where b is known to divide a.
Integer divide_exact(const Integer& a, const Integer& b);
Integer gcd(const Integer& a, const Integer& b);
Integer pow(const Integer& base, long exponent);
Integer binomial(unsigned long n, unsigned long k);

class Rational : public RationalOwner {
 public:
  Rational() = default;
  Rational(long value) { fmpq_set_si(raw(), value, 1); }
  Rational(const Integer& value) { fmpz_set(fmpq_numref(raw()), value.raw()); }
  Rational(const Integer& numerator, const Integer& denominator);
  /// The dyadic number that a finite double stores.
  static Rational from_double(double value);

  Integer numerator() const { return Integer::copy_of(fmpq_numref(raw())); }
  Integer denominator() const { return Integer::copy_of(fmpq_denref(raw())); }
  int sign() const { return fmpq_sgn(raw()); }
  bool is_zero() const { return fmpq_is_zero(raw()) != 0; }
  bool is_integer() const { return fmpz_is_one(fmpq_denref(raw())) != 0; }
  /// The size of the larger of numerator and denominator.
  long bits() const { return static_cast<long>(fmpq_height_bits(raw())); }
  /// A nearby double, in no stated direction.
  double approximate() const;
  std::string str() const;

  Rational& operator+=(const Rational& other);
  Rational& operator-=(const Rational& other);
  Rational& operator*=(const Rational& other);
};

Rational operator-(const Rational& a);
Rational operator+(const Rational& a, const Rational& b);
Rational operator-(const Rational& a, const Rational& b);
Rational operator*(const Rational& a, const Rational& b);
Rational operator/(const Rational& a, const Rational& b);
bool operator==(const Rational& a, const Rational& b);
std::strong_ordering operator<=>(const Rational& a, const Rational& b);
Rational abs(const Rational& a);
Rational pow(const Rational& base, long exponent);
Integer floor(const Rational& a);
Integer ceil(const Rational& a);

}  // namespace zeig::core
