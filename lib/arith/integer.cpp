#include "arith/integer.hpp"

#include <cmath>
#include <cstring>

#include "arith/ball.hpp"
#include "base/require.hpp"

namespace zeig::core {

Integer Integer::copy_of(const fmpz* value) { return made<Integer>(fmpz_set, value); }

std::string Integer::str() const {
  std::string text(fmpz_sizeinbase(raw(), 10) + 2, '\0');
  fmpz_get_str(text.data(), 10, raw());
  text.resize(std::strlen(text.c_str()));
  return text;
}

Integer& Integer::operator+=(const Integer& other) {
  fmpz_add(raw(), raw(), other.raw());
  return *this;
}
Integer& Integer::operator-=(const Integer& other) {
  fmpz_sub(raw(), raw(), other.raw());
  return *this;
}
Integer& Integer::operator*=(const Integer& other) {
  fmpz_mul(raw(), raw(), other.raw());
  return *this;
}

Integer operator-(const Integer& a) { return made<Integer>(fmpz_neg, a); }
Integer operator+(const Integer& a, const Integer& b) { return made<Integer>(fmpz_add, a, b); }
Integer operator-(const Integer& a, const Integer& b) { return made<Integer>(fmpz_sub, a, b); }
Integer operator*(const Integer& a, const Integer& b) { return made<Integer>(fmpz_mul, a, b); }
bool operator==(const Integer& a, const Integer& b) { return fmpz_equal(a.raw(), b.raw()) != 0; }
std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
  return fmpz_cmp(a.raw(), b.raw()) <=> 0;
}

Integer divide_exact(const Integer& a, const Integer& b) {
  require(!b.is_zero(), "a divisor is not zero");
  return made<Integer>(fmpz_divexact, a, b);
}
Integer gcd(const Integer& a, const Integer& b) { return made<Integer>(fmpz_gcd, a, b); }
Integer pow(const Integer& base, long exponent) {
  require(exponent >= 0, "a power of an integer is an integer");
  return made<Integer>(fmpz_pow_ui, base, exponent);
}
Integer binomial(unsigned long n, unsigned long k) { return made<Integer>(fmpz_bin_uiui, n, k); }

Rational::Rational(const Integer& numerator, const Integer& denominator) {
  require(!denominator.is_zero(), "a denominator is not zero");
  fmpq_set_fmpz_frac(raw(), numerator.raw(), denominator.raw());
}

Rational Rational::from_double(double value) {
  require(std::isfinite(value), "a double is finite");
  return made<Rational>(arf_get_fmpq, made<Float>(arf_set_d, value));
}

double Rational::approximate() const { return Ball(*this, 64).approximate(); }

std::string Rational::str() const {
  return is_integer() ? numerator().str() : numerator().str() + "/" + denominator().str();
}

Rational& Rational::operator+=(const Rational& other) {
  fmpq_add(raw(), raw(), other.raw());
  return *this;
}
Rational& Rational::operator-=(const Rational& other) {
  fmpq_sub(raw(), raw(), other.raw());
  return *this;
}
Rational& Rational::operator*=(const Rational& other) {
  fmpq_mul(raw(), raw(), other.raw());
  return *this;
}

Rational operator-(const Rational& a) { return made<Rational>(fmpq_neg, a); }
Rational operator+(const Rational& a, const Rational& b) { return made<Rational>(fmpq_add, a, b); }
Rational operator-(const Rational& a, const Rational& b) { return made<Rational>(fmpq_sub, a, b); }
Rational operator*(const Rational& a, const Rational& b) { return made<Rational>(fmpq_mul, a, b); }
Rational operator/(const Rational& a, const Rational& b) {
  require(!b.is_zero(), "a divisor is not zero");
  return made<Rational>(fmpq_div, a, b);
}
bool operator==(const Rational& a, const Rational& b) { return fmpq_equal(a.raw(), b.raw()) != 0; }
std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
  return fmpq_cmp(a.raw(), b.raw()) <=> 0;
}

Rational abs(const Rational& a) { return made<Rational>(fmpq_abs, a); }
Rational pow(const Rational& base, long exponent) {
  require(exponent >= 0 || !base.is_zero(), "a divisor is not zero");
  return made<Rational>(fmpq_pow_si, base, exponent);
}
Integer floor(const Rational& a) {
  return made<Integer>(fmpz_fdiv_q, fmpq_numref(a.raw()), fmpq_denref(a.raw()));
}
Integer ceil(const Rational& a) { return -floor(-a); }

}  // namespace zeig::core
