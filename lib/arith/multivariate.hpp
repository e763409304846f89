// Sparse polynomials over the rationals in three variables u > v > t, ordered lexicographically.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "arith/integer.hpp"

// After FLINT's other headers.
#include <flint/fmpq_mpoly.h>

namespace zeig::core {

namespace lifetime {
struct MultiPoly {
  static const fmpq_mpoly_ctx_struct* ring();
  static void init(fmpq_mpoly_struct* x) { fmpq_mpoly_init(x, ring()); }
  static void clear(fmpq_mpoly_struct* x) { fmpq_mpoly_clear(x, ring()); }
  static void set(fmpq_mpoly_struct* x, const fmpq_mpoly_struct* y) {
    fmpq_mpoly_set(x, y, ring());
  }
};
}  // namespace lifetime

class MultiPoly : public Owner<fmpq_mpoly_struct, lifetime::MultiPoly::init,
                               lifetime::MultiPoly::clear, lifetime::MultiPoly::set> {
 public:
  enum Variable { u, v, t };
  using Exponents = std::array<long, 3>;
  struct Term {
    Exponents exponents;
    Integer coefficient;
  };

  MultiPoly() = default;
  explicit MultiPoly(const Rational& constant);
  explicit MultiPoly(Variable variable);
  /// In any order; like terms add up.
  explicit MultiPoly(const std::vector<Term>& terms);

  bool is_zero() const { return length() == 0; }
  long length() const { return raw()->zpoly->length; }
  /// -1 for the zero polynomial.
  long degree(Variable variable) const;
  /// The least common denominator of the coefficients.
  Integer denominator() const;
  /// The terms of this polynomial times its denominator, the leading one first.
  std::vector<Term> terms() const;
  /// The positive rational that leaves coprime integers. The polynomial is not zero.
  Rational content() const;

  MultiPoly coefficient(Variable variable, long power) const;
  MultiPoly at(Variable variable, const Rational& value) const;
  /// With other exponents for each term.
  MultiPoly mapped(const std::function<Exponents(Exponents)>& map) const;
};

MultiPoly operator+(const MultiPoly& a, const MultiPoly& b);
MultiPoly operator-(const MultiPoly& a, const MultiPoly& b);
MultiPoly operator*(const MultiPoly& a, const MultiPoly& b);
MultiPoly operator*(const Rational& a, const MultiPoly& b);
bool operator==(const MultiPoly& a, const MultiPoly& b);
MultiPoly derivative(const MultiPoly& a, MultiPoly::Variable variable);
/// With coprime integer coefficients of the same signs.
MultiPoly primitive_part(const MultiPoly& a);
MultiPoly gcd(const MultiPoly& a, const MultiPoly& b);
/// The irreducible factors of positive degree, each once. `a` is not zero.
std::vector<MultiPoly> irreducible_factors(const MultiPoly& a);

struct MultiDivision {
  MultiPoly quotient;
  MultiPoly remainder;
};

/// Division by `b`, and by `modulus` first wherever that is possible. Neither is zero.
MultiDivision divide(const MultiPoly& a, const MultiPoly& b, const MultiPoly& modulus);
MultiPoly remainder(const MultiPoly& a, const MultiPoly& b);
/// a / b when `b`, which is not zero, divides `a`.
std::optional<MultiPoly> quotient(const MultiPoly& a, const MultiPoly& b);

}  // namespace zeig::core
