// Matrices Q_k > 0 such that (U^2 I - M M*) - (the sum of the Q_k, each transposed on one party) is
// still positive definite. On product vectors the subtracted part is positive, so this bounds the
// overlap where U^2 I - M M* is indefinite. For rows of 2 x 2 or 2 x 3 levels such a Q exists
// whenever U is above every overlap (Stormer, Woronowicz), however flat the maximum is.
#pragma once

#include "certificate/inequality.hpp"

namespace zeig::core::certify {

struct Transpose {
  std::size_t party;
  Packed matrix;
};

/// `gap` is U^2 I - M M*. On success the transposed matrices are subtracted from `constant`.
std::optional<std::vector<Transpose>> find_transposes(const Model& model, const Packed& gap,
                                                      Packed& constant, const Context& context);

}  // namespace zeig::core::certify
