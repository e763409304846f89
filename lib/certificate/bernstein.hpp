// Hermitian matrices of polynomials on a box, by their Bernstein coefficients, in the same integer
// arithmetic as the checker's.
#pragma once

#include <vector>

#include "arith/integer.hpp"
#include "base/context.hpp"

namespace zeig::core::certify {

/// A Hermitian n x n matrix H in n^2 integers: for i <= j, the real part of H[i][j] is at i n + j,
/// and for i < j its imaginary part is at j n + i.
using Packed = std::vector<Integer>;

/// The first leading principal minor that is not positive, or else the determinant. By Sylvester's
/// criterion it is positive just when the matrix is positive definite. Overwrites the matrix.
const Integer& deciding_minor(Packed& matrix, long n, const Context& context);

/// One polynomial after another, in the order of Packed. In each, the first axis varies fastest.
using Coefficients = std::vector<Integer>;

struct Shape {
  long rows = 1;
  long axes = 0;
  /// In each variable.
  long degree = 0;

  long stride(long axis) const;
  /// The coefficients of one polynomial.
  long count() const { return stride(axes); }

  /// The checker's work for one cut and for one leaf, with integers of this size.
  double cut_cost(long bits) const;
  double leaf_cost(long bits) const;
};

/// From the coefficients of powers to the Bernstein coefficients on [0, 1]^axes, or on [-1, 1]^axes
/// if `centred`, divided by 2^shift and rounded down.
void to_bernstein(Coefficients& values, const Shape& shape, bool centred, long shift,
                  const Context& context);

/// Leaves the upper half in `values` and returns the lower. Each coefficient loses less than
/// `degree` to rounding.
Coefficients halve(Coefficients& values, const Shape& shape, long axis);

}  // namespace zeig::core::certify
