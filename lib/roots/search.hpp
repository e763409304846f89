// The positive roots of a polynomial.
#pragma once

#include "roots/terms.hpp"

namespace zeig::core::roots {

/// The roots above 0, and whether the constant term proved to be exactly zero.
struct PositiveRoots : PartialRoots {
  bool zero_is_root = false;
};

/// As isolate_roots. Unresolved intervals may touch.
PositiveRoots positive_roots(const TermSource& source, long max_prec, const Context& context);

}  // namespace zeig::core::roots
