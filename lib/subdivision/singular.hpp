// The largest singular value of a matrix of doubles: an estimate, and a proved upper bound.
#pragma once

#include <cstdint>
#include <span>

#include "base/context.hpp"
#include "subdivision/vectors.hpp"

namespace zeig::core::subdivision {

struct Entry {
  std::uint32_t row;
  std::uint32_t column;
  /// The position of its value.
  std::uint32_t term;
};

/// A view of a matrix of Frobenius norm at most about 1, best with no more rows than columns.
struct Matrix {
  std::span<const Entry> entries;
  std::span<const Complex> values;
  std::size_t rows;
  std::size_t columns;
  bool real;
};

/// Unit vectors at which |sum of M[r][c] left[r] right[c]| is about `value`.
struct SingularPair {
  double value;
  Vector left;
  Vector right;
};

SingularPair top_singular_pair(const Matrix& matrix, const Context& context);

/// About what norm_bound() would prove, or any value over `ceiling` when that is over it.
double estimate_norm_bound(const Matrix& matrix, double ceiling, const Context& context);

/// At least the spectral norm, and for a matrix of up to a few thousand rows, or a nonnegative one,
/// within about a relative `tolerance` of it, as far as doubles allow. `known` is an estimate of
/// the norm that is as good as that, or 0.
double norm_bound(const Matrix& matrix, double tolerance, const Context& context, double known = 0);

}  // namespace zeig::core::subdivision
