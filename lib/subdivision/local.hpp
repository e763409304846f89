// The local step: a maximum of a smooth function to any number of digits.
//
// If the Hessian is at most -mu I on a convex set that holds x, then on that set
// f(y) <= f(x) + g.(y - x) - mu |y - x|^2 / 2 <= f(x) + |g|^2 / (2 mu), with g the gradient at x.
// So a search can cut the set out, and Newton's method makes the excess as small as is wanted.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "arith/matrix.hpp"
#include "base/context.hpp"

namespace zeig::core::subdivision {

/// Real coordinates on a chart.
using Point = std::vector<Ball>;

/// A function's value and derivatives, enclosed over all points in some balls.
struct Jet {
  Ball value;
  std::vector<Ball> gradient;
  BallMatrix hessian{0, 0};
};

using Chart = std::function<Jet(const Point& point, long prec)>;

/// An exact point near `start` at which the squared gradient and the expected further rise are
/// under 2^-bits, or the point reached when the steps stall or the context expires. The steps are
/// damped, so they converge fast to a smooth family of maxima too. This proves nothing. The
/// function should be scaled so that its value or Hessian is of order 1.
Point refined(const Chart& chart, Point start, long bits, const Context& context);

/// A positive mu for which the Hessian is proved to be at most -mu I on the whole of `box`.
std::optional<double> concavity(const Chart& chart, const Point& box, long prec);

/// Its upper end bounds f on a convex set with concavity `mu`, given f and |g|^2 at one point of
/// it.
Ball peak_bound(const Ball& value, const Ball& gradient_squared, double mu, long prec);
Ball peak_bound(const Jet& jet, double mu, long prec);

}  // namespace zeig::core::subdivision
