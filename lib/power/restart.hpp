// The power method with restarts: rounds of random starts until one brings no gain.
#pragma once

#include "power/ascent.hpp"

namespace zeig::core::power {

struct Restarts {
  long starts = 32;
  std::uint64_t seed = 0;
  /// The logarithm of a fixed shift over |A|_F.
  std::optional<double> log_shift;
};

struct Outcome {
  /// In all the variables. `fell` holds when it does for any run.
  Run best;
  /// The most that a component took.
  long rounds = 0;
  bool interrupted = false;
};

/// Unless interrupted, the outcome is the same for every number of threads.
Outcome search(const Terms& terms, const Restarts& restarts, const Context& context);

}  // namespace zeig::core::power
