// Polynomials in one variable over the integers and the rationals.
#pragma once

#include <vector>

#include "arith/ball.hpp"

namespace zeig::core {

ZEIG_OWNER(IntPolyOwner, fmpz_poly_struct, fmpz_poly);
ZEIG_OWNER(RationalPoly, fmpq_poly_struct, fmpq_poly);
ZEIG_OWNER(BallPoly, arb_poly_struct, arb_poly);

class IntPoly : public IntPolyOwner {
 public:
  IntPoly() = default;
  /// Constant term first.
  explicit IntPoly(const std::vector<Integer>& coefficients);

  /// -1 for the zero polynomial.
  long degree() const { return fmpz_poly_degree(raw()); }
  bool is_zero() const { return degree() < 0; }
  Integer coefficient(long power) const;
  void set_coefficient(long power, const Integer& value);
  Ball evaluate(const Ball& x, long prec) const;
};

IntPoly operator-(const IntPoly& a);
IntPoly operator+(const IntPoly& a, const IntPoly& b);
IntPoly operator-(const IntPoly& a, const IntPoly& b);
IntPoly operator*(const IntPoly& a, const IntPoly& b);
bool operator==(const IntPoly& a, const IntPoly& b);
IntPoly derivative(const IntPoly& a);
IntPoly gcd(const IntPoly& a, const IntPoly& b);
/// With coprime coefficients and a positive leading one.
IntPoly primitive_part(const IntPoly& a);
/// a / b. Checks that b divides a.
IntPoly divide_exact(const IntPoly& a, const IntPoly& b);

struct PolyFactor {
  IntPoly factor;
  long multiplicity;
};

/// The coprime squarefree factors, or the irreducible factors, of positive degree. `a` is not zero.
std::vector<PolyFactor> squarefree_factors(const IntPoly& a);
std::vector<PolyFactor> irreducible_factors(const IntPoly& a);

}  // namespace zeig::core
