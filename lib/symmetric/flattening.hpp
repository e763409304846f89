// Bounds from bipartitions. Split into k and m - k parties, the state is a matrix between two
// Dicke bases (a catalecticant), and its largest singular value is at least M. For order 2 it is M.
#pragma once

#include "symmetric/polynomial.hpp"

namespace zeig::core::symmetric {

/// Goes through the splits from the cheapest on.
class Flattenings {
 public:
  explicit Flattenings(const Polynomial& p);

  /// Caps `best` by further splits, while they cost less in all than evaluating `work` terms.
  void tighten(double work, const Goal& goal, Estimate& best);

 private:
  const Polynomial& p_;
  std::uint32_t parties_ = 1;
  /// At least the entries of the next matrix, and of those before it.
  double entries_;
  double spent_ = 0;
};

void solve_quadratic(const Polynomial& p, const Goal& goal, Estimate& best);

}  // namespace zeig::core::symmetric
