// All complex roots of an irreducible integer polynomial, in a fixed order and to any accuracy.
#pragma once

#include <vector>

#include "arith/polynomial.hpp"
#include "base/context.hpp"

namespace zeig::core::elimination {

class ComplexRoots {
 public:
  ComplexRoots(IntPoly polynomial, const Context& context);

  const IntPoly& polynomial() const { return polynomial_; }
  /// With about this relative accuracy.
  const std::vector<ComplexBall>& at(long bits, const Context& context);

 private:
  void refine(std::size_t index, long bits, const Context& context);

  IntPoly polynomial_;
  IntPoly derivative_;
  std::vector<ComplexBall> roots_;
  /// Each holds its root and no other.
  std::vector<ComplexBall> boxes_;
  /// The precision that isolated the roots.
  long guard_ = 0;
};

}  // namespace zeig::core::elimination
