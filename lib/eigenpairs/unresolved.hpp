// The part of the sphere that a partial answer leaves open, as a few boxes of unit vectors.
#pragma once

#include <string>

#include "eigenpairs/box.hpp"
#include "eigenpairs/polynomial.hpp"
#include "state/critical.hpp"

namespace zeig::core::eigenpairs {

class Unresolved {
 public:
  explicit Unresolved(Region region) : region_(region) {}

  /// Adds the directions of the points in `x`, one of whose coordinates is exactly 1.
  void add(const Point& x);
  /// Whether the unit vector x, or -x, may lie in what was added.
  bool may_hold(const Point& x) const;
  /// Empty when nothing was added.
  std::vector<std::string> describe() const;

 private:
  Region region_;
  std::vector<Box> boxes_;
};

}  // namespace zeig::core::eigenpairs
