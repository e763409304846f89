#include "resultant/modular_gcd.hpp"

namespace zeig::core {

long gcd_degree_bound(const IntPoly& a, const IntPoly& b, const Context& context) {
  context.check();
  return gcd(a, b).degree();
}

bool proved_coprime(const IntPoly& a, const IntPoly& b, const Context& context) {
  return !a.is_zero() && !b.is_zero() && gcd_degree_bound(a, b, context) == 0;
}

bool proved_squarefree(const IntPoly& a, const Context& context) {
  return a.degree() == 0 || proved_coprime(a, derivative(a), context);
}

}  // namespace zeig::core
