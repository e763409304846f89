// Repeated roots of a polynomial with ball coefficients. A remainder counts as zero when its balls
// hold zero although their radii are small, so this is an estimate and not a proof.
#pragma once

#include <optional>

#include "arith/complex_polynomial.hpp"
#include "base/context.hpp"

namespace zeig::core::symmetric {

/// q' / q in lowest terms. The denominator has the roots of q once each, and the residue at a root
/// is its multiplicity.
struct LowestTerms {
  ComplexBallPoly numerator;
  ComplexBallPoly denominator;
};

/// Nothing when the precision does not suffice.
std::optional<LowestTerms> logarithmic_derivative(const ComplexBallPoly& q, long prec,
                                                  const Context& context);

}  // namespace zeig::core::symmetric
