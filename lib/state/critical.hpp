// What a solver for Z-eigenpairs is asked and answers. They are the critical points of a real form
// on the unit sphere.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "arith/algebraic.hpp"
#include "zeig/results.hpp"

namespace zeig::core {

/// `sphere` lists one of x and -x: for odd order the one with a positive value; for even order or
/// value zero, the one whose first nonzero coordinate is positive.
enum class Region { orthant, sphere };

struct CriticalRequest {
  Region region = Region::orthant;
  /// Each value is exactly zero or has this relative accuracy; coordinates have it absolutely.
  long bits = 64;
  /// Values are those of the form divided by |A|_F.
  bool normalize = false;
  /// Values are also wanted as algebraic numbers.
  bool exact = false;
};

struct CriticalValue {
  Ball ball;
  std::optional<Algebraic> exact = {};
};

struct CriticalPoint {
  CriticalValue value;
  std::vector<Ball> vector;
  Kind kind;
};

struct CriticalFamily {
  CriticalValue value;
  std::vector<Ball> member;
  /// In x1 ... xn, in the expression language, with "= 0".
  std::string equation;
};

/// In an order that does not depend on the number of threads. A solver that is interrupted returns
/// the points that it has proved, and names the rest of the region as unresolved.
struct CriticalSet {
  std::vector<CriticalPoint> points;
  std::vector<CriticalFamily> families;
  /// Empty exactly when the lists are proved complete.
  std::vector<std::string> unresolved;
  /// Why exact values that were asked for are missing.
  std::string why_inexact;
};

}  // namespace zeig::core
