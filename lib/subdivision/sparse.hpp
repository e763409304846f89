// A state rounded to doubles, ket by ket.
#pragma once

#include "base/context.hpp"
#include "state/overlap.hpp"
#include "subdivision/vectors.hpp"

namespace zeig::core::subdivision {

/// The overlap with a product state is the modulus of the sum of value * factor * factor * ...
struct Sparse {
  /// How many roundings lie between a value and the exact one.
  static constexpr double roundings = 4;

  const Tensor& tensor;
  /// The normalised amplitudes' conjugates.
  Vector values;
  /// Besides the roundings, the values are off by a vector of at most this length.
  double error = 0;
  /// Proved of the exact amplitudes.
  bool real = false;
  bool nonnegative = false;

  /// At least the distance from the exact values, which also bounds the change in any overlap.
  double distance() const { return above(error + relative_error(roundings) * (1 + error), 3); }
};

Sparse rounded(const Tensor& tensor, const Context& context);

/// The state's norm. Throws InputError unless it is proved positive.
Ball positive_norm(const Tensor& tensor, long prec);

/// One of the exact values. `norm` is the state's.
ComplexBall exact_value(const Tensor& tensor, std::size_t term, const Ball& norm, long prec);

Factors basis_state(const Tensor& tensor, std::size_t term);
Product in_balls(const Factors& factors);

struct Overlap {
  double estimate;
  /// A proved lower bound for the exact state.
  double lower;
};

Overlap overlap_of(const Sparse& state, const Factors& factors);

/// The overlap in balls. It skips the kets that the product misses, and can be interrupted.
Ball exact_overlap(const Tensor& tensor, const Product& product, long prec, const Context& context);

}  // namespace zeig::core::subdivision
