// The local diagonal phases that change a state only by a global phase. They depend on its support
// alone: the angles of each ket's levels must have the same sum.
#pragma once

#include "arith/matrix.hpp"
#include "subdivision/dense.hpp"

namespace zeig::core::subdivision {

/// The ratio of two entries of one party's vector.
struct Ratio {
  std::size_t party;
  std::size_t level;
  std::size_t pivot;
};

class Torus {
 public:
  /// No phases but each party's global one.
  Torus() = default;
  explicit Torus(const Dense& state);

  /// Marks as many of the ratios as can all be made nonnegative at once, at every product state.
  std::vector<bool> fixable(const std::vector<Ratio>& ratios) const;

 private:
  /// Where each party's levels start.
  std::vector<long> offsets_ = {0};
  /// A row for each level. The first `rank_` columns are a basis of the allowed angles.
  IntegerMatrix angles_{0, 0};
  long rank_ = 0;
};

}  // namespace zeig::core::subdivision
