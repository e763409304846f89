// A quick proof that an integer polynomial is irreducible. FLINT's factorisation first lifts a
// modular one to the size of the coefficients, which takes seconds for the eigenvalues'
// polynomials.
#pragma once

#include "arith/polynomial.hpp"

namespace zeig::core {

/// True proves that `p` has positive degree and is irreducible over Q; false proves nothing.
bool proved_irreducible(const IntPoly& p);

}  // namespace zeig::core
