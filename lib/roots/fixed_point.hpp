// The Taylor shift that takes most of the isolator's time, in fixed-point numbers of a few words.
#pragma once

#include <vector>

#include "base/context.hpp"
#include "roots/dyadic.hpp"

namespace zeig::core::roots {

/// The leading coefficients in t of the sum of weights[k] (alpha + beta t)^powers[k], where
/// alpha = alpha_word / 2^64 is not 0 and beta = 1 - alpha. They are exact multiples of 2^unit.
/// Adds to `error` a bound on the sum, over all powers of t, of the magnitudes of their errors.
std::vector<Ball> convex_shift(const std::vector<long>& powers, const std::vector<Ball>& weights,
                               ulong alpha_word, long unit, Magnitude& error,
                               const Context& context);

}  // namespace zeig::core::roots
