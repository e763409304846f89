// The search for the best product state of a small dense state.
#pragma once

#include "subdivision/cells.hpp"
#include "subdivision/peak.hpp"

namespace zeig::core::subdivision {

struct BranchTask {
  /// At least three parties, arranged so that CornerBound can afford it.
  const Dense& state;
  Gauge gauge;
  Factors start;
  /// An overlap that is known to be reached, and a proved bound.
  double reached;
  double ceiling;
  double tolerance;
  /// How many cells to keep in memory, or 0 for the usual number.
  std::size_t capacity = 0;
};

/// G is at most the largest of `elsewhere` and the peaks' bounds.
struct BranchResult {
  Witness best;
  std::vector<Peak> peaks;
  double elsewhere = 0;
};

/// Returns what it has when the context expires.
BranchResult branch_and_bound(const BranchTask& task, const Context& context);

}  // namespace zeig::core::subdivision
