// A real number field Q(t), and polynomials in u and v over it. Such a polynomial is a MultiPoly
// whose degree in t is below the field's. The rationals are the field of degree 1, with t = 0.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "arith/multivariate.hpp"
#include "base/context.hpp"
#include "number/number.hpp"

namespace zeig::core::elimination {

inline constexpr MultiPoly::Variable var_u = MultiPoly::u;
inline constexpr MultiPoly::Variable var_v = MultiPoly::v;
inline constexpr MultiPoly::Variable var_t = MultiPoly::t;

class Field {
 public:
  Field();
  /// `generator` is real, and `powers` are its powers below its degree, written for a reader.
  Field(const Algebraic& generator, std::vector<Number> powers);

  long degree() const { return minimal_.degree(); }
  const IntPoly& minimal_polynomial() const { return minimal_; }
  Ball generator(long prec) const;
  /// `element` is free of u and v.
  Number number(const MultiPoly& element) const;

  MultiPoly reduce(const MultiPoly& p) const;
  /// `element` is free of u and v, and not zero.
  MultiPoly inverse(const MultiPoly& element) const;
  /// With leading coefficient 1. `p` is not zero.
  MultiPoly monic(const MultiPoly& p) const;
  /// a / b when `b`, which is not zero, divides `a`.
  std::optional<MultiPoly> quotient(const MultiPoly& a, const MultiPoly& b) const;
  /// a / b. Checks that b divides a.
  MultiPoly divide_exact(const MultiPoly& a, const MultiPoly& b) const;
  /// Up to a constant. Zero only when both are.
  MultiPoly gcd(const MultiPoly& a, const MultiPoly& b, const Context& context) const;
  /// For `p` in u alone: the product of its distinct or of all its conjugates, up to a constant.
  /// A root of p is a root of the norm, of at least the same multiplicity.
  IntPoly norm(const MultiPoly& p, const Context& context) const;

 private:
  MultiPoly univariate_gcd(MultiPoly a, MultiPoly b, const Context& context) const;
  MultiPoly content(const MultiPoly& p, const Context& context) const;
  MultiPoly primitive_gcd(const MultiPoly& a, const MultiPoly& b, const Context& context) const;

  std::vector<Number> powers_ = {1};
  struct Generator;
  std::shared_ptr<Generator> generator_;
  IntPoly minimal_;
  MultiPoly modulus_;
};

/// Free of u and v.
bool is_constant(const MultiPoly& p);
/// The degree in u and v together.
long total_degree(const MultiPoly& p);
/// With u and v exchanged.
MultiPoly transposed(const MultiPoly& p);
/// Divided by the highest powers of u and v that divide it.
MultiPoly without_monomial(const MultiPoly& p);

MultiPoly polynomial_in(MultiPoly::Variable variable, const IntPoly& p);
MultiPoly polynomial_in(MultiPoly::Variable variable, const RationalPoly& p);
/// The coefficients in `outer`, as polynomials in `inner`, of `p` times its denominator. The third
/// variable does not occur.
std::vector<IntPoly> rows_of(const MultiPoly& p, MultiPoly::Variable outer,
                             MultiPoly::Variable inner);

}  // namespace zeig::core::elimination
