// What is searched: the height |P(x)| / |x|^m over the real orthant, or over complex vectors.
// Either way a highest point is a critical point of the height on the whole sphere, also when it
// lies on a face of the orthant.
#pragma once

#include <optional>

#include "symmetric/growth.hpp"
#include "symmetric/torus.hpp"

namespace zeig::core::symmetric {

struct Landscape {
  const Polynomial& p;
  /// Unset, M is the maximum over complex vectors, and bounds its own derivatives. Set, P is real,
  /// M is its maximum over real vectors and is reached on the orthant, and this bounds the other.
  /// Patches then need no highest point in them.
  std::optional<Ball> ceiling;
  Growth growth{p.order};
  /// Left empty where nothing is subdivided.
  Torus torus = {};

  bool real() const { return p.nonnegative || ceiling.has_value(); }
};

}  // namespace zeig::core::symmetric
