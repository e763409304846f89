// The bound on a cell.
//
// With the other parties' vectors given, the best overlap over the last two is the norm of a matrix
// that is linear in each vector. So it is convex in each, and over a product of boxes it is largest
// at a product of corners. The corners lie on planes that touch the unit spheres, so every point of
// their hull has length at least 1. The bound's excess is of second order in the cell's size.
#pragma once

#include "base/simd.hpp"
#include "subdivision/cells.hpp"

namespace zeig::core::subdivision {

class CornerBound {
 public:
  struct Workspace {
    struct alignas(32) Slot {
      std::array<double, 4> lanes;
    };
    std::array<std::vector<Slot>, 2> stages;
    std::vector<Slot> triangles;
    Vector weights;
    Vector next_weights;
  };

  /// The last party's dimension is at least that of the one before it.
  explicit CornerBound(const Dense& state, Simd simd = chosen_simd());

  /// Whether one cell takes under about a tenth of a second, and little memory.
  static bool affordable(std::size_t rows, std::size_t columns, std::size_t axes);

  /// An upper bound on the overlaps in the cell, given that `ceiling` is one. It is one of sixteen
  /// steps from `goal` up to `ceiling`.
  double operator()(const Shape& shape, double goal, double ceiling, Workspace& workspace) const;

  /// About how far the bound on a tiny cell stays above an overlap of this value.
  double rounding(double value) const { return error_ + state_error_ + value * shrink_; }

 private:
  template <bool Real>
  friend struct CornerKernel;

  Simd simd_;
  bool real_;
  std::size_t rows_;
  std::size_t columns_;
  /// By row, by column, and then by the searched parties' levels.
  Vector values_;
  /// The error of a corner's matrix, before the shape's stretch, and that of the state.
  double error_;
  double state_error_;
  /// The relative error of the corners' scales and of the test of a matrix's norm.
  double shrink_;
};

}  // namespace zeig::core::subdivision
