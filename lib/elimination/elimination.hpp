// The elimination method for real symmetric forms of dimension 2 and 3 and any order from 1.
// docs/elimination.md explains it. Every function throws InputError for another dimension, a form
// that is zero or not real, and a size whose resultant would not fit in memory.
#pragma once

#include <optional>
#include <string>

#include "base/context.hpp"
#include "state/critical.hpp"
#include "state/form.hpp"
#include "state/overlap.hpp"

namespace zeig::core::elimination {

/// Complete when the coefficients lie, up to a common factor, in Q or in a number field that is
/// small enough for this order. Otherwise it is complete when balls can separate the roots, and
/// names what is unresolved when they cannot.
CriticalSet critical_points(const Form& form, const CriticalRequest& request,
                            const Context& context);

struct Maximum {
  OverlapBounds bounds;
  /// G^2, when it was asked for and is within reach.
  std::optional<Algebraic> squared;
  std::string why_inexact;
};

/// G for a form with nonnegative coefficients. Only an interruption leaves the accuracy unreached.
Maximum maximum(const Form& form, const Accuracy& accuracy, bool exact, const Context& context);

/// The polynomials of the method; fills `polynomials`, `d`, `notes` and, if asked, `matrix`.
Elimination polynomials(const Form& form, bool matrix, const Context& context);

}  // namespace zeig::core::elimination
