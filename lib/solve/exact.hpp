// G^2 as an algebraic number, where that can be proved. Only exact reductions are used.
#pragma once

#include <optional>
#include <string>

#include "solve/route.hpp"

namespace zeig::core {

struct ExactOverlap {
  std::optional<Algebraic> squared;
  std::string why_not = {};
};

/// Does not throw when the context expires or a number grows too large; it says so instead.
ExactOverlap exact_overlap(const Subject& subject, const Context& context);

}  // namespace zeig::core
