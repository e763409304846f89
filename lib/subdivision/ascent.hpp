// Alternating maximisation: each party in turn takes the best vector for the others' current ones.
// It finds witnesses and proves nothing.
#pragma once

#include "subdivision/dense.hpp"

namespace zeig::core::subdivision {

struct Witness {
  Factors factors;
  /// An estimate of their overlap.
  double value = 0;
};

struct AscentLimits {
  std::size_t sweeps;
  /// Stop after a sweep that gains less than this share of the value.
  double gain;
};

/// These return early when the context expires. Parties before `first_free` keep their vectors.
Witness ascend(const Dense& state, Factors start, AscentLimits limits, const Context& context,
               std::size_t first_free = 0);
Witness ascend(const Sparse& state, Factors start, AscentLimits limits, const Context& context);

/// A fixed sequence of starting points of several kinds.
class Starts {
 public:
  Starts(const Sparse& state, const Context& context);
  Factors operator()(std::size_t index) const;

 private:
  const Sparse& state_;
  /// The square roots of each party's level probabilities.
  Factors marginals_;
};

}  // namespace zeig::core::subdivision
