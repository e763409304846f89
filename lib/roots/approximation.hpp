// A polynomial that stands for a function on an interval, with proved bounds on the difference.
#pragma once

#include <vector>

#include "base/context.hpp"
#include "roots/dyadic.hpp"

namespace zeig::core::roots {

/// The function is a polynomial with coefficients in these balls, plus some h with |h| <= error
/// and |h'| <= slope_error on the interval. The error is not zero: it also sets the precision.
struct Approximation {
  /// Rising, and not empty.
  std::vector<long> powers;
  std::vector<Ball> coefficients;
  Magnitude error;
  Magnitude slope_error;

  long size() const { return std::ssize(powers); }
  long degree() const { return powers.back(); }
};

Ball evaluate(const Approximation& f, const Float& x, long prec, const Context& context);

/// s -> f(lower + s * width) on [0, 1], for a part of f's interval whose lower end is 0 or at least
/// 2^-60 times its upper end. The result has the powers 0, 1, 2, ... and exact coefficients.
Approximation restricted(const Approximation& f, const Interval& part, const Context& context);

}  // namespace zeig::core::roots
