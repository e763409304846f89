// Witnesses by gradient ascent in hardware floats.
#pragma once

#include <vector>

#include "symmetric/evaluator.hpp"

namespace zeig::core::symmetric {

/// A unit vector and its height in the evaluator's scale, give or take `error`.
template <class Scalar>
struct Summit {
  std::vector<Scalar> x;
  double height = 0;
  double error = 0;

  Vector balls() const {
    Vector point;
    for (const Scalar& entry : x) point.push_back(ComplexBall::from_double(entry));
    return point;
  }
};

template <class Scalar>
std::vector<Scalar> floats_of(const Vector& x) {
  std::vector<Scalar> point;
  for (const ComplexBall& entry : x) point.push_back(scalar_of<Scalar>(entry.approximate()));
  return point;
}

enum class Climb {
  /// Takes only steps that gain more than the rounding error, so it does not drift along a ridge.
  nearby,
  /// Goes on while the gradient shrinks.
  thorough
};

/// Returns early when the context expires.
template <class Scalar>
Summit<Scalar> ascend(const Polynomial& p, const Evaluator<Scalar>& evaluator,
                      std::vector<Scalar> start, Climb climb, const Context& context);

/// The best of `count` ascents: from the uniform vector, the peaks of the largest terms, and seeded
/// random points.
template <class Scalar>
Summit<Scalar> explore(const Polynomial& p, const Evaluator<Scalar>& evaluator, std::size_t count,
                       const Context& context);

}  // namespace zeig::core::symmetric
