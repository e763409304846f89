// The curve of eigenvectors that a common factor of f and g defines, without the coordinate lines.
// Its real points in the region are arcs, on each of which the eigenvalue is constant, and
// finitely many isolated points, which are singular or lie on the orthant's boundary.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "elimination/problem.hpp"

namespace zeig::core::elimination {

/// A point on an arc of eigenvectors in the region.
struct Sample {
  Point point;
  /// A homogeneous polynomial that vanishes on the arc.
  std::string polynomial;
};

class Curve {
 public:
  /// `common` is in the first chart and has no monomial factor. A constant is the empty curve.
  Curve(const Problem& problem, const MultiPoly& common, Region region, const Context& context);

  bool contains(Point& point) const;
  /// Whether an arc in the region ends at or passes through a point of the region, which has v = 0
  /// or is one of singular_points().
  bool has_arc_at(Point& point);
  /// Those singular points of the pieces that have no zero coordinate, each once.
  std::vector<Point> singular_points() const;
  /// At least one on each arc.
  std::vector<Sample> samples();

 private:
  /// A piece in one chart.
  struct View {
    MultiPoly polynomial;
    Evaluator evaluator;
    /// In rising order. Between them the piece's real roots in u are simple, finite and not zero.
    std::optional<std::vector<Root>> critical = {};
  };
  /// Squarefree and coprime to the others; in the first chart it is free of u or has no factor
  /// that is. One view for each chart.
  using Piece = std::vector<View>;

  std::vector<Root>& critical_values(View& view);
  bool has_arc_at(View& view, Point& point);
  bool crosses(const View& view, const RootInterval& u, const Rational& v) const;
  std::vector<Point> sample_points(View& view);

  const Field& field_;
  Region region_;
  const Context& context_;
  std::vector<Piece> pieces_;
};

}  // namespace zeig::core::elimination
