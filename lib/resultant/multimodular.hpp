// A subresultant over the integers, from its images modulo enough primes.
#pragma once

#include "resultant/bounds.hpp"
#include "resultant/lanes.hpp"

namespace zeig::core::modular {

/// Throws InputError when `count` polynomials within these bounds would not fit in memory.
void check_size(const SizeBounds& bounds, long count);

/// S_j, for j below both degrees in u, given proved bounds on it.
BivariatePoly multimodular_subresultant(const BivariatePoly& f, const BivariatePoly& g, long j,
                                        const SizeBounds& bounds, const LaneKernels& kernels,
                                        const Context& context);

}  // namespace zeig::core::modular
