// Exact complex algebraic numbers: a minimal polynomial and an isolating ball (Calcium's qqbar).
// Their operations cannot be interrupted, so those that could grow refuse beyond a size.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "arith/polynomial.hpp"

struct zeig_qqbar;

namespace zeig::core {

class Algebraic {
 public:
  explicit Algebraic(const Rational& value = 0);
  /// exp(i pi turn).
  static std::optional<Algebraic> root_of_unity(const Rational& turn);
  /// The root of `polynomial` (not zero, not necessarily irreducible) that `enclosure` converges
  /// to as its argument, a precision, grows. The caller has proved that this value is a root.
  static std::optional<Algebraic> root_of(const IntPoly& polynomial,
                                          const std::function<Ball(long)>& enclosure);

  long degree() const;
  /// Coprime coefficients, the leading one positive.
  IntPoly minimal_polynomial() const;
  bool is_zero() const;
  bool is_real() const;
  /// Both parts have relative accuracy of about `prec` bits, and a part that is zero is exact.
  ComplexBall ball(long prec) const;
  /// A polynomial p over the rationals with p(generator) equal to this number, proved exactly.
  /// Nothing when none was found; that does not show that there is none.
  std::optional<RationalPoly> in_terms_of(const Algebraic& generator) const;

  friend bool operator==(const Algebraic& a, const Algebraic& b);
  /// The sign of a - b for real numbers.
  friend int compare(const Algebraic& a, const Algebraic& b);
  friend Algebraic operator-(const Algebraic& a);
  /// `a` is not zero.
  friend Algebraic inverse(const Algebraic& a);
  friend std::optional<Algebraic> add(const Algebraic& a, const Algebraic& b);
  friend std::optional<Algebraic> mul(const Algebraic& a, const Algebraic& b);
  friend std::optional<Algebraic> pow(const Algebraic& a, long exponent);
  /// The principal root.
  friend std::optional<Algebraic> root(const Algebraic& a, unsigned long index);

 private:
  std::shared_ptr<zeig_qqbar> value_;
};

}  // namespace zeig::core
