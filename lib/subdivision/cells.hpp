// The cells of the search: boxes of vectors for all parties but the last two.
//
// A party's vector is scaled so that an entry of largest modulus is 1. The choice of those entries
// is a chart, and the other entries' real and imaginary parts, which lie in [-1, 1], are its axes.
#pragma once

#include <array>
#include <cstdint>

#include "subdivision/flips.hpp"
#include "subdivision/torus.hpp"

namespace zeig::core::subdivision {

/// A cell has 2^axes vertices, and no search with more axes than this ends in useful time.
inline constexpr std::size_t most_axes = 14;

struct Cell {
  /// For each axis, 1 stands for [-1, 1], and 2k and 2k + 1 for the halves of k.
  std::array<std::uint32_t, most_axes> paths{};
  std::uint16_t chart = 0;
  /// For the search: the axis to halve, or -1, and a peak that is likely to be near, or -1.
  std::int8_t next_axis = -1;
  std::uint8_t depth = 0;
  std::int32_t peak = -1;
};

/// Exact.
struct Interval {
  double centre;
  double radius;
};

/// One party's box.
struct Patch {
  Vector centre;
  /// At least the sine of every vector's angle from the centre.
  double sine = 0;
  /// Any vector: a hint at where in the box the overlap is highest.
  Vector uphill;
  /// The point of the box that is chosen by the hint.
  Vector contact;
  /// The corners, one after another, each scaled to lie on the plane that touches the unit sphere
  /// in the direction of `contact`.
  Vector corners;
  std::size_t count = 0;
};

struct Shape {
  std::vector<Patch> patches;
  std::array<Interval, most_axes> intervals{};
  /// About the sum of the squared angular radii, and the axis that adds most to it, or -1.
  double spread = 0;
  int widest = -1;
  /// At least the product over the parties of their longest corner.
  double stretch = 1;
};

/// The symmetries of the values that the search may use.
struct Gauge {
  bool phases = true;
  bool conjugation = true;
  Flips flips = {};
};

/// Cells that hold, up to those symmetries, every choice of vectors.
class Domain {
 public:
  /// There are at most most_axes axes.
  Domain(const Dense& state, Gauge gauge);

  const std::vector<Cell>& roots() const { return roots_; }
  /// Finds the centres and sizes. False when other charts cover the whole cell.
  bool describe(const Cell& cell, Shape& shape) const;
  /// Adds the corners to a cell's description, which now has its `uphill` vectors.
  void add_corners(const Cell& cell, Shape& shape) const;

 private:
  struct Axis {
    std::size_t party;
    std::size_t level;
    bool imaginary;
  };
  struct Chart {
    std::vector<std::size_t> pivots;
    /// By party, with an imaginary part right after its real part.
    std::vector<Axis> axes;
  };

  /// Adds the chart with these pivots, and its root.
  void add_chart(const Dense& state, const Torus& torus, Gauge gauge,
                 std::vector<std::size_t> pivots);

  std::vector<std::size_t> dims_;
  std::vector<Chart> charts_;
  std::vector<Cell> roots_;
};

/// The number of axes, the same in every chart, when the given parties are searched.
std::size_t count_axes(const Dense& state, const Torus& torus,
                       const std::vector<std::size_t>& parties);

}  // namespace zeig::core::subdivision
