// A form along a curve: power series in one real variable, cut off at a given length.
#pragma once

#include <vector>

#include "arith/complex_polynomial.hpp"
#include "symmetric/frame.hpp"

namespace zeig::core::symmetric {

using Curve = std::vector<ComplexBallPoly>;

/// The vector with the local coordinates y, which may be fewer than the axes.
Curve curve_of(const Frame& frame, const std::vector<BallPoly>& y, long prec);

/// The first `size` coefficients of P(x).
ComplexBallPoly substituted(const Polynomial& p, const Curve& x, long size, long prec,
                            const Context& context);

/// dP / dx_level, without weights.
Polynomial partial_derivative(const Polynomial& p, Level level, long prec);

/// Re(conj(a) b), for real values of the variable.
BallPoly real_product(const ComplexBallPoly& a, const ComplexBallPoly& b, long size, long prec);

/// 1 + |y|^2.
BallPoly squared_length(const std::vector<BallPoly>& y, long size, long prec);

}  // namespace zeig::core::symmetric
