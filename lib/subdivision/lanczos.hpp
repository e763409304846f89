// An estimate of the largest eigenvalue of a real symmetric operator. It proves nothing.
#pragma once

#include <functional>
#include <limits>
#include <vector>

#include "base/context.hpp"

namespace zeig::core::subdivision {

/// Writes A x to y, which has the size of x.
using Operator = std::function<void(const std::vector<double>& x, std::vector<double>& y)>;

struct LanczosOptions {
  /// The residual to stop at, relative to the operator's norm.
  double tolerance = 1e-9;
  std::size_t steps = 200;
  /// Stop as soon as the eigenvalue is seen to be larger.
  double ceiling = std::numeric_limits<double>::infinity();
  bool want_vector = false;
};

struct Ritz {
  double value = 0;
  std::vector<double> vector;
};

/// A start with positive pseudo-random entries.
std::vector<double> generic_start(std::size_t size);

Ritz top_eigenpair(const Operator& apply, const std::vector<double>& start,
                   const LanczosOptions& options, const Context& context);

}  // namespace zeig::core::subdivision
