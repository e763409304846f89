// Refinement of one positive root.
#pragma once

#include "roots/terms.hpp"

namespace zeig::core::roots {

/// Shrinks an interval with one root, and opposite signs at its ends, until its width is at most
/// 2^-bits times its lower end, or the coefficients stop shrinking.
Interval refined(const TermSource& source, Interval interval, long bits, const Context& context);

}  // namespace zeig::core::roots
