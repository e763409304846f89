// All roots of a polynomial at once, to about double precision, by Aberth's iteration.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "arith/complex_polynomial.hpp"
#include "symmetric/evaluator.hpp"

namespace zeig::core::symmetric {

class Aberth {
 public:
  /// q'(t) / q(t), accurate enough to place a root to about 13 digits; nothing when that fails.
  using Ratio = std::function<std::optional<Complex>(Complex t)>;

  /// Starts on the circles that the Newton polygon gives. The constant term is not zero.
  explicit Aberth(const ComplexBallPoly& q);

  /// Whether all roots have converged. A root at which `ratio` fails waits for the next call.
  bool iterate(const Ratio& ratio, int sweeps, const Context& context);

  const std::vector<Complex>& roots() const { return roots_; }
  /// The other roots are too small or too large for doubles to tell them from 0 and infinity.
  long tiny() const { return tiny_; }
  long huge() const { return huge_; }

 private:
  std::vector<Complex> roots_;
  std::vector<bool> converged_;
  long tiny_ = 0;
  long huge_ = 0;
};

}  // namespace zeig::core::symmetric
