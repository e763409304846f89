// The overlap of the exact state near one product state, in balls and to any precision.
#pragma once

#include "state/overlap.hpp"
#include "subdivision/local.hpp"
#include "subdivision/peak.hpp"

namespace zeig::core::subdivision {

class Refiner {
 public:
  /// Whether the state is small enough for its gradient in balls at this precision.
  static bool affordable(const Sparse& state, long bits);

  /// Aims at an error of 2^-bits in the overlap. The parties of a nonnegative state stay real.
  Refiner(const Sparse& state, long bits, const Context& context);

  struct Result {
    Product witness;
    /// The witness's overlap.
    Ball value;
    /// The squared length of the overlap's gradient there, in orthonormal coordinates.
    Ball slope_squared;
    /// At least the sum of the angles by which the parties moved.
    double moved;
  };

  /// Takes Newton steps from `start`, if doubles are not enough and the Hessian is small enough.
  Result operator()(const Factors& start) const;

  long prec() const { return bits_ + 64; }

 private:
  const Sparse& state_;
  long bits_;
  const Context& context_;
  std::vector<ComplexBall> values_;
};

}  // namespace zeig::core::subdivision
