// Which way the overlap rises from a cell's centre. It guides the bound and proves nothing.
#pragma once

#include "subdivision/cells.hpp"

namespace zeig::core::subdivision {

struct SlopeWorkspace {
  /// The state, contracted with the first 1, 2, ... centres.
  std::vector<Vector> heads;
  /// The tensor product of the later parties' vectors.
  Vector tail;
  Vector left;
  Vector right;
};

/// Sets each patch's `uphill` to its party's best vector, given the other centres and the last two
/// parties near their best. Its inner product with the centre is positive, or zero.
void find_uphill(const Dense& state, Shape& shape, SlopeWorkspace& workspace);

}  // namespace zeig::core::subdivision
