// What hardware floats can prove about the zeros of an approximated function on [0, 1].
#pragma once

#include <vector>

#include "roots/approximation.hpp"

namespace zeig::core::roots {

/// The function's derivative has the sign `slope` throughout. A sign of 0 at an end is unknown.
struct Crossing {
  int slope;
  int lower_sign;
  int upper_sign;
};

struct Sketch {
  struct Monotone {
    double from;
    double to;
    Crossing crossing;
  };
  struct Blur {
    double from;
    double to;
  };

  /// Closed parts, each list in rising order, that hold every zero in [0, 1].
  std::vector<Monotone> monotone;
  std::vector<Blur> blurred;
  /// The blur comes from the approximation's own error, so a closer look would not clear it.
  bool exhausted = false;
};

/// `f` has the powers 0, 1, 2, ... and exact coefficients.
Sketch sketch(const Approximation& f);

}  // namespace zeig::core::roots
