// A claim about a state, such as "G2 == 4/9".
#pragma once

#include <string_view>

#include "number/number.hpp"

namespace zeig::core {

struct Claim {
  enum class Quantity { overlap, overlap_squared, geometric_measure };

  Quantity quantity;
  /// Whether the claim holds when the quantity is below, at or above the number.
  bool holds_below;
  bool holds_at;
  bool holds_above;
  /// Real.
  Number number;
};

Claim parse_claim(std::string_view text);

}  // namespace zeig::core
