// The largest singular value of a real matrix of balls to any precision, repeated or not.
#pragma once

#include <vector>

#include "arith/matrix.hpp"
#include "base/context.hpp"

namespace zeig::core::subdivision {

struct NormProof {
  /// Its upper end is at least the norm of every matrix in the balls.
  Ball upper;
  /// Exact vectors near a top singular pair, of no particular length. Empty when none was needed.
  std::vector<Ball> left;
  std::vector<Ball> right;
};

/// Proves the norm to be at most about `enough`, or else finds it to a relative 2^-bits. `estimate`
/// is positive and near the norm. The matrix should have no more rows than columns.
NormProof prove_norm(const BallMatrix& matrix, double estimate, const Ball& enough, long bits,
                     const Context& context);

}  // namespace zeig::core::subdivision
