// The cells of the search and their bounds, in hardware floats.
//
// A chart sets the largest coordinate to 1, so the others lie in [0, 1] or in the unit disc. A cell
// is a dyadic box in a chart. Its bound is on M, on the condition that a highest point lies in it.
//
// Along the great circle from the cell's centre to that point, at the angle t, let P be g. Then
// g'(t) = 0, and the trapezoid rule for g' gives M = |g(t)| <= |g(0)| + t |g'(0)| / 2 + cubic t^3
// U. So the value and the gradient alone bound M, with a remainder of third order.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "symmetric/evaluator.hpp"
#include "symmetric/landscape.hpp"

namespace zeig::core::symmetric {

/// The most real variables that are subdivided.
inline constexpr std::size_t most_variables = 14;

struct Cell {
  std::array<double, most_variables> centre{};
  std::uint16_t chart = 0;
  /// How often a root was halved, in one variable after the other.
  std::uint16_t depth = 0;
};

/// Heights are in the evaluator's scale.
template <class Scalar>
class Cells {
 public:
  /// A cell's centre as a unit vector, and how far the cell extends.
  struct Shape {
    std::array<Scalar, most_variables + 1> centre;
    /// The most that each coordinate of the chart differs from the centre's.
    std::array<double, most_variables + 1> spread;
    /// The least length of a vector in the cell. It is infinite when the chart does not need it.
    double shortest;
    double sine;
    double angle;
  };

  Cells(const Landscape& land, const Evaluator<Scalar>& evaluator);

  std::size_t variables() const { return charts_[0].size(); }
  /// They hold a highest point between them.
  std::vector<Cell> roots() const;
  bool can_split(const Cell& cell) const { return cell.depth < 40 * variables(); }
  std::array<Cell, 2> halves(Cell cell) const;
  Shape shape(const Cell& cell) const;
  double bound(const Shape& shape) const;

 private:
  struct Variable {
    Level level;
    bool imaginary;
    bool any_sign;
  };
  /// One term's largest height, and the moduli of the unit vector that reaches it.
  struct Bump {
    double height;
    std::array<double, most_variables + 1> place;
  };
  double half_width(const Cell& cell, std::size_t variable) const;
  double trapezoid_bound(const Shape& shape, double share) const;
  double termwise_bound(const Shape& shape) const;

  const Landscape& land_;
  const Evaluator<Scalar>& evaluator_;
  std::size_t dimension_;
  std::vector<std::vector<Variable>> charts_;
  std::vector<Bump> bumps_;
  double ceiling_ = 0;
};

/// At least arcsin(sine), and pi/2 beyond 1.
double angle_above(double sine);

}  // namespace zeig::core::symmetric
