// Facts about the gcd of integer polynomials that one prime proves. Modulo a prime that does not
// divide both leading coefficients, the degree of the gcd can only rise.
#pragma once

#include "arith/polynomial.hpp"
#include "base/context.hpp"

namespace zeig::core {

/// An upper bound on the degree of gcd(a, b), which is nearly always that degree. Neither is zero.
long gcd_degree_bound(const IntPoly& a, const IntPoly& b, const Context& context);

/// True proves it; false proves nothing.
bool proved_coprime(const IntPoly& a, const IntPoly& b, const Context& context);
bool proved_squarefree(const IntPoly& a, const Context& context);

}  // namespace zeig::core
