// Linear equations with integer coefficients in unknown angles, modulo a full turn.
//
// The equations are brought to echelon form by Euclid's algorithm on rows. Its steps are invertible
// over the integers, so they keep the solutions modulo a turn. Each row remembers which combination
// of the given equations it is, so that its right side can be found again to any precision.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "arith/ball.hpp"

namespace zeig::core {

/// Index and coefficient, by rising index, without zeros.
using SparseRow = std::vector<std::pair<std::size_t, long>>;

class AngleSystem {
 public:
  enum class Outcome { independent, implied, contradicted, too_large };

  /// Adds equation number `label`: the row times the unknowns is `angle`, in radians. An equation
  /// that the earlier ones contradict by more than rounding noise changes nothing.
  Outcome add(std::size_t label, SparseRow row, double angle);

  /// After `implied`: a combination of equations whose left sides cancel. Together, these
  /// combinations generate all that do.
  const SparseRow& relation() const { return relation_; }

  /// One solution, given each equation's angle by its label. Free unknowns are zero.
  std::vector<Ball> solve(std::size_t unknowns, const std::function<Ball(std::size_t)>& angle_of,
                          long prec) const;

 private:
  struct Equation {
    SparseRow row;
    SparseRow sources;
    double angle;
  };

  bool subtract(Equation& target, long times, const Equation& other);

  /// By leading unknown.
  std::map<std::size_t, Equation> pivots_;
  SparseRow relation_;
  std::size_t work_ = 0;
};

}  // namespace zeig::core
