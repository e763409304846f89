// M by branch and bound: cells in hardware floats, and patches in balls around the maxima.
#pragma once

#include <optional>

#include "symmetric/polynomial.hpp"

namespace zeig::core::symmetric {

/// Improves `best` for a form of order 2 or more that uses all of two or more levels. `ceiling` is
/// that of a Landscape. Throws Interrupted only once `best` holds all that was proved.
void search(const Polynomial& p, const std::optional<Ball>& ceiling, const Goal& goal,
            Estimate& best);

}  // namespace zeig::core::symmetric
