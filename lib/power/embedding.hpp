// The symmetric embedding of a tensor of any shape.
#pragma once

#include "state/tensor.hpp"

namespace zeig::core {

/// The form m! A(y1, ..., ym) in the variables of all m parties, party 1's first. For a real tensor
/// its Z-spectral radius is m! / sqrt(m^m) times A's largest singular value, and each block of an
/// eigenvector with a nonzero value has norm 1 / sqrt(m). Nothing is normalised. Throws InputError
/// past the limits.
Form symmetric_embedding(const Tensor& tensor);

}  // namespace zeig::core
