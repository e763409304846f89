// The maximum of a polynomial in one or two variables on the square [-1, 1]^2, in balls.
//
// Each box carries the polynomial's own expansion about its centre. The bounds therefore shrink
// with the polynomial, and a degenerate maximum takes only a few boxes for each halving.
#pragma once

#include <array>
#include <vector>

#include "symmetric/polynomial.hpp"

namespace zeig::core::symmetric {

/// The coefficient of s^i t^j is at [i][j], in rows of one length. It stands for every function
/// that at each point of the square equals some polynomial in these balls.
using Grid = std::vector<std::vector<Ball>>;

struct GridMaximum {
  /// Holds everywhere on the square.
  Ball upper;
  /// Where the largest value was seen.
  std::array<Ball, 2> place;
};

/// Goes on until the bound is at most `enough`, or within `tolerance` of a value that is reached,
/// or until too many boxes remain.
GridMaximum grid_maximum(Grid grid, const Ball& enough, const Ball& tolerance, long prec,
                         const Context& context);

}  // namespace zeig::core::symmetric
