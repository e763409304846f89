// Modulo a prime that keeps the degree, a rational factor is a product of irreducible factors. So
// its degree is a sum of theirs, for every such prime.
#include "arith/irreducible.hpp"

#include <flint/nmod_poly_factor.h>

namespace zeig::core {

ZEIG_OWNER(ModularFactors, nmod_poly_factor_struct, nmod_poly_factor);

namespace {

class ModularImage {
 public:
  ModularImage(const IntPoly& p, ulong prime) {
    nmod_poly_init(value, prime);
    fmpz_poly_get_nmod_poly(value, p.raw());
  }
  ModularImage(const ModularImage&) = delete;
  ModularImage& operator=(const ModularImage&) = delete;
  ~ModularImage() { nmod_poly_clear(value); }

  nmod_poly_t value;
};

// Bit k is set when the image has a factor of degree k.
Integer factor_degrees(const ModularImage& image) {
  const auto factors = made<ModularFactors>(nmod_poly_factor, &image.value[0]);
  Integer degrees = 1;
  for (long k = 0; k < factors.raw()->num; ++k) {
    for (long copy = 0; copy < factors.raw()->exp[k]; ++copy) {
      const auto more =
          made<Integer>(fmpz_mul_2exp, degrees, nmod_poly_degree(factors.raw()->p + k));
      fmpz_or(degrees.raw(), degrees.raw(), more.raw());
    }
  }
  return degrees;
}

}  // namespace

bool proved_irreducible(const IntPoly& p) {
  if (p.degree() < 1) return false;
  const Integer trivial = pow(Integer(2), p.degree()) + 1;
  Integer possible = pow(Integer(2), p.degree() + 1) - 1;
  ulong prime = 1000;
  // Ends because a prime either strikes out a degree or counts as idle.
  for (long idle = 0; idle < 6 && possible != trivial; ++idle) {
    prime = n_nextprime(prime, 1);
    const ModularImage image(p, prime);
    if (nmod_poly_degree(image.value) < p.degree()) continue;
    Integer fewer = made<Integer>(fmpz_and, possible, factor_degrees(image));
    if (fewer != possible) idle = -1;
    possible = std::move(fewer);
  }
  return possible == trivial;
}

}  // namespace zeig::core
