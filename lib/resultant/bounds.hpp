// Proved bounds on the size of a subresultant. They alone fix the numbers of points and primes.
#pragma once

#include "resultant/resultant.hpp"

namespace zeig::core::modular {

struct SizeBounds {
  /// No coefficient of S_j has a higher degree in v.
  long degree;
  /// Each integer in S_j is at most 2^bits in magnitude.
  long bits;
};

/// For polynomials that are not zero, and j = 0 or j below both degrees in u.
SizeBounds subresultant_bounds(const BivariatePoly& f, const BivariatePoly& g, long j);

}  // namespace zeig::core::modular
