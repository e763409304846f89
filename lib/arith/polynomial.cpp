#include "arith/polynomial.hpp"

#include "arith/irreducible.hpp"
#include "base/require.hpp"

namespace zeig::core {

ZEIG_OWNER(Factorization, fmpz_poly_factor_struct, fmpz_poly_factor);

namespace {

std::vector<PolyFactor> factors_by(void (*factor)(fmpz_poly_factor_struct*,
                                                  const fmpz_poly_struct*),
                                   const IntPoly& a) {
  require(!a.is_zero(), "a polynomial to factor is not zero");
  const auto found = made<Factorization>(factor, a);
  std::vector<PolyFactor> factors;
  factors.reserve(found.raw()->num);
  for (long k = 0; k < found.raw()->num; ++k) {
    factors.push_back(
        {made<IntPoly>(fmpz_poly_primitive_part, found.raw()->p + k), found.raw()->exp[k]});
  }
  return factors;
}

}  // namespace

IntPoly::IntPoly(const std::vector<Integer>& coefficients) {
  for (long k = std::ssize(coefficients) - 1; k >= 0; --k) set_coefficient(k, coefficients[k]);
}

Integer IntPoly::coefficient(long power) const {
  return made<Integer>(fmpz_poly_get_coeff_fmpz, *this, power);
}
void IntPoly::set_coefficient(long power, const Integer& value) {
  fmpz_poly_set_coeff_fmpz(raw(), power, value.raw());
}
Ball IntPoly::evaluate(const Ball& x, long prec) const {
  return made<Ball>(arb_fmpz_poly_evaluate_arb, *this, x, prec);
}

IntPoly operator-(const IntPoly& a) { return made<IntPoly>(fmpz_poly_neg, a); }
IntPoly operator+(const IntPoly& a, const IntPoly& b) { return made<IntPoly>(fmpz_poly_add, a, b); }
IntPoly operator-(const IntPoly& a, const IntPoly& b) { return made<IntPoly>(fmpz_poly_sub, a, b); }
IntPoly operator*(const IntPoly& a, const IntPoly& b) { return made<IntPoly>(fmpz_poly_mul, a, b); }
bool operator==(const IntPoly& a, const IntPoly& b) {
  return fmpz_poly_equal(a.raw(), b.raw()) != 0;
}
IntPoly derivative(const IntPoly& a) { return made<IntPoly>(fmpz_poly_derivative, a); }
IntPoly gcd(const IntPoly& a, const IntPoly& b) { return made<IntPoly>(fmpz_poly_gcd, a, b); }
IntPoly primitive_part(const IntPoly& a) { return made<IntPoly>(fmpz_poly_primitive_part, a); }

IntPoly divide_exact(const IntPoly& a, const IntPoly& b) {
  IntPoly quotient;
  require(!b.is_zero() && fmpz_poly_divides(quotient.raw(), a.raw(), b.raw()) != 0,
          "a polynomial divides another");
  return quotient;
}

std::vector<PolyFactor> squarefree_factors(const IntPoly& a) {
  return factors_by(fmpz_poly_factor_squarefree, a);
}
std::vector<PolyFactor> irreducible_factors(const IntPoly& a) {
  const bool large = a.degree() * std::labs(fmpz_poly_max_bits(a.raw())) > 10'000;
  if (large && proved_irreducible(a)) return {{primitive_part(a), 1}};
  return factors_by(fmpz_poly_factor, a);
}

}  // namespace zeig::core
