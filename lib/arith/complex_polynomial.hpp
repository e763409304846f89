// Polynomials in one variable with complex ball coefficients.
#pragma once

#include "arith/polynomial.hpp"

namespace zeig::core {

ZEIG_OWNER(ComplexBallPoly, acb_poly_struct, acb_poly);

}  // namespace zeig::core
