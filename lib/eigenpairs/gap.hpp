// How small a polynomial can be at a simple zero of a system without being zero.
//
// Let F_1 ... F_n and g have algebraic integers of a field of degree e as coefficients. Let R >= 1
// bound the sum of the magnitudes of each F_i's coefficients, and S those of g, in every conjugate.
// The system x_i^(deg F_i + 1) = s F_i has D = prod (deg F_i + 1) zeros for every s, and the
// product of T - g(x) over them is a polynomial in T and s with integral coefficients. For |s| = 1
// all zeros have |x_i| <= R, so by Cauchy's estimate those coefficients are at most H = (1 + S
// R^deg g)^D. A simple zero z of F is a limit of zeros as s grows, so g(z) is a root of the leading
// coefficient in s. A nonzero coefficient of that is at least H^(1 - e), hence g(z) = 0 or |g(z)|
// >= H^-e / 2.
#pragma once

#include "eigenpairs/root.hpp"

namespace zeig::core::eigenpairs {

/// A b such that g is zero at the root or at least 2^-b in magnitude. Nothing when a coefficient is
/// not visibly algebraic or b would be astronomical.
std::optional<long> gap_bits(const Polynomial& g, const SimpleRoot& root);

}  // namespace zeig::core::eigenpairs
