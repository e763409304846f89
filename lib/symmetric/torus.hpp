// The diagonal phases x_j -> exp(i t d_j) x_j that leave |P| as it is: those for which all the
// monomials have the same weighted degree. They include the overall phase.
#pragma once

#include <vector>

#include "symmetric/polynomial.hpp"

namespace zeig::core::symmetric {

class Torus {
 public:
  /// No phases at all, for a search over real vectors.
  Torus() = default;
  explicit Torus(const Polynomial& p);

  /// A basis of the weights d.
  const std::vector<std::vector<Integer>>& weights() const { return weights_; }
  /// Marks as many levels as there are weights, `first` among them, such that some phases make any
  /// vector nonnegative on these levels.
  std::vector<bool> gauge(Level first) const;

 private:
  std::vector<std::vector<Integer>> weights_;
};

}  // namespace zeig::core::symmetric
