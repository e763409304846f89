// Modular arithmetic on rows of 16 independent lanes, with the instruction set chosen at run time.
// A lane holds an integer of magnitude below p in a double, so it is 0 modulo p only when it is 0.
#pragma once

#include <array>

#include "base/simd.hpp"
#include "resultant/prime_field.hpp"

namespace zeig::core::modular {

inline constexpr long lanes = 16;
using Row = std::array<double, lanes>;

inline Row broadcast(double value) {
  Row row;
  row.fill(value);
  return row;
}

/// One row of weights, and the consecutive rows that it multiplies lane by lane.
struct RowProduct {
  const double* weights;
  const double* rows;
};

/// A polynomial's terms, in four groups by the exponent modulo 4. Group r is the terms from
/// bounds[r] up to bounds[r + 1].
struct GroupedTerms {
  const double* coefficients;
  /// Where each term's power is in the table of powers.
  const long* places;
  const long* bounds;
};

struct LaneKernels {
  /// Writes `count` rows, each a sum of products. `out` may equal a product's `rows`.
  using Combine = void (*)(double* out, const RowProduct* products, long count,
                           const PrimeField& field);
  /// Writes the values at s, -s, is and -is to rows `stride` apart, given a table of powers of s
  /// and i, a square root of -1.
  using Evaluate = void (*)(Row* out, long stride, const GroupedTerms& terms, const Row* powers,
                            double i, const PrimeField& field);

  /// For one, two and three products.
  std::array<Combine, 3> combine;
  Evaluate evaluate;
};

/// For a level that the processor supports.
const LaneKernels& lane_kernels(Simd level = chosen_simd());

}  // namespace zeig::core::modular
