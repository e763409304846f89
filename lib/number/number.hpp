// An exact complex constant of the expression language: a rational, a binary float, or anything
// built from those with + - * /, roots, exp, log, pi and the circular functions.
//
// A number evaluates to a ball at any precision. Tests on it never use a tolerance: they answer
// from its normal form (see term.hpp) or by algebra, and otherwise say `unknown`.
#pragma once

#include <complex>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "arith/algebraic.hpp"
#include "base/require.hpp"

namespace zeig::core {

struct Term;
struct Sum;

enum class Sign { negative, zero, positive, unknown };

/// coefficient * sqrt(radicand), with radicand > 0 not necessarily squarefree.
struct Surd {
  Rational coefficient;
  Integer radicand;
};

/// Immutable, cheap to copy, and safe to share between threads. A binary float takes no heap.
/// An operation that is undefined, or whose result is past the limits, throws InputError.
class Number {
 public:
  Number() = default;
  Number(long value);
  Number(const Integer& value);
  Number(const Rational& value);
  /// Exactly the dyadic number stored. Throws InputError for NaN and infinity.
  static Number from_double(std::complex<double> value);
  static Number i();
  static Number pi();

  /// Contains the number. Where terms cancel, the accuracy is less than `prec` bits.
  ComplexBall ball(long prec) const;
  /// The same with radius at most about 2^-prec |z|, unless the number may be zero.
  ComplexBall accurate_ball(long prec) const;
  /// The real part of accurate_ball().
  Ball real_ball(long prec) const { return accurate_ball(prec).real(); }

  /// Zero by its normal form. Costs nothing; false does not prove that the number is not zero.
  bool is_plain_zero() const { return !sum_ && float_ == 0.0; }
  Truth is_zero() const;
  Truth is_real() const;
  /// Real and at least zero.
  Truth is_nonnegative() const;
  /// The sign of the real part.
  Sign sign() const;

  /// The number in a simpler type, when its normal form shows that it has one.
  std::optional<std::complex<double>> as_double() const;
  std::optional<Rational> as_rational() const;
  /// A real number as a sum of surds, no two of which have a rational ratio.
  std::optional<std::vector<Surd>> as_surds() const;
  /// Nothing when the number is not visibly algebraic, or its degree is too large.
  std::optional<Algebraic> as_algebraic() const;

  /// Text in the expression language that reads back as the same number.
  std::string str() const;
  /// About how many bits the number takes.
  long size() const;

  /// The normal form, for the other files of this folder.
  explicit Number(std::vector<Term> terms);
  std::shared_ptr<const Sum> sum() const;

 private:
  std::complex<double> float_;
  std::shared_ptr<const Sum> sum_;
};

Number operator-(const Number& a);
Number operator+(const Number& a, const Number& b);
Number operator-(const Number& a, const Number& b);
Number operator*(const Number& a, const Number& b);
Number operator/(const Number& a, const Number& b);
Number conj(const Number& a);
Number real(const Number& a);
Number imag(const Number& a);
/// |a|^2.
Number norm(const Number& a);
Number abs(const Number& a);

/// Principal branches.
Number pow(const Number& base, const Number& exponent);
Number sqrt(const Number& a);
Number exp(const Number& a);
Number log(const Number& a);
Number sin(const Number& a);
Number cos(const Number& a);
Number tan(const Number& a);

Truth equal(const Number& a, const Number& b);
/// a / b when the normal forms show that it is rational. `b` is not plain zero.
std::optional<Rational> rational_ratio(const Number& a, const Number& b);

}  // namespace zeig::core
