// The normal form of a Number: a sum of terms
//
//     coefficient * sqrt(radicand) * exp(i pi turn) * exp(exponent) * (a product of atoms' powers).
//
// Like terms are merged, so many identities hold by form alone. The circular functions are written
// with exp, which makes cos^2 + sin^2 = 1 one of them. Equal numbers can still differ in form.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "number/number.hpp"

namespace zeig::core {

/// A constant that the normal form does not look into. The argument of a logarithm or a root is
/// proved to lie off the branch cut, so that conjugating the atom conjugates the argument.
struct Atom {
  enum class Kind { pi, log, root, group };

  Atom(Kind kind, Number argument, unsigned long index = 1);

  Kind kind;
  Number argument;
  /// Of a root.
  unsigned long index;
  /// Atoms are the same when their texts are.
  std::string text;
};

struct Factor {
  std::shared_ptr<const Atom> atom;
  long power;
};

/// The last two parts of a term.
struct Tail {
  Number exponent;
  /// By rising text, with nonzero powers.
  std::vector<Factor> factors;
  std::string text;
  /// How deeply numbers nest inside.
  long depth;
};

/// Merges equal atoms. Null for the empty product. Throws InputError past the limits.
std::shared_ptr<const Tail> make_tail(Number exponent, std::vector<Factor> factors);

struct Term {
  Rational coefficient = 1;
  /// Positive; squarefree when it fits a word, and never a perfect square above 1.
  Integer radicand = 1;
  /// In [0, 1) once the term is in a Sum, and never with denominator 3, 4 or 6: those are surds.
  Rational turn = 0;
  std::shared_ptr<const Tail> tail = nullptr;

  bool is_imaginary() const;
  /// Rational times a square root, real or imaginary.
  bool is_surd() const { return !tail && (turn.is_zero() || is_imaginary()); }
};

/// No two terms with the same turn and tail have radicands with a rational square root of their
/// ratio. Square roots of such numbers are linearly independent over the rationals (Besicovitch),
/// so a sum of surds with any term at all is not zero.
struct Sum {
  std::vector<Term> terms;
  long size = 0;
  long depth = 0;
};

/// Puts any terms in normal form.
Sum normal_sum(std::vector<Term> terms);
/// sqrt(value) for a positive rational.
Term surd_term(const Rational& value);
Term operator*(const Term& a, const Term& b);
/// a / b when the form shows that it is rational.
std::optional<Rational> rational_ratio(const Term& a, const Term& b);

Number atom_power(Atom::Kind kind, const Number& argument, unsigned long index = 1, long power = 1);
ComplexBall ball_of(const Tail& tail, long prec);
Number integer_power(const Number& base, const Integer& exponent);

[[noreturn]] void refuse_large_number();

}  // namespace zeig::core
