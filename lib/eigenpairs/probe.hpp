// A numerical look for singular zeros near a box. It steers the search and proves nothing.
#pragma once

#include "eigenpairs/expansion.hpp"

namespace zeig::core::eigenpairs {

/// `noise`: there seems to be one, but the rounding errors are large enough to feign it.
enum class Singularity { none, point, family, noise };

/// `model` is the expansion on `box`. Zeros outside `domain` do not count. Adds the operations
/// that it takes to `work`.
Singularity probe(const Monomials& monomials, const Model& model, const Box& box, const Box& domain,
                  long& work);

}  // namespace zeig::core::eigenpairs
