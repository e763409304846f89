// Product states, their overlap with a state, and what a solver for G is asked and answers.
#pragma once

#include <string>
#include <vector>

#include "state/input.hpp"

namespace zeig::core {

/// One vector for each party; for a Form, a single vector that all parties use. The vectors need
/// not have norm 1. The overlap is |<state|product>| over both norms, so the state's amplitudes are
/// the ones that are conjugated.
using Product = std::vector<std::vector<ComplexBall>>;

/// The normalised overlap. Not finite when a vector may be zero.
Ball overlap(const Form& form, const Product& product, long prec);
Ball overlap(const Tensor& tensor, const Product& product, long prec);

/// The width that is asked for: upper - lower <= tolerance * lower.
struct Accuracy {
  Rational tolerance;
  /// The least b with 2^-b <= tolerance.
  long bits() const;
};

/// Proved bounds on G, the largest overlap of the normalised state with a product state. A solver
/// that is interrupted, or cannot reach the accuracy, still returns the bounds that it has.
struct OverlapBounds {
  Rational lower;
  Rational upper = 1;
  /// Its balls' midpoints are a product state whose overlap is at least lower * (1 - tolerance).
  Product witness;
  /// Why the bounds are wider than asked, when they are.
  std::string shortfall = {};

  bool reaches(const Accuracy& accuracy) const {
    return upper - lower <= accuracy.tolerance * lower;
  }
};

/// What holds with no search: the best basis state (for a Form, the best state that matches one
/// term's weights) below, and 1 above.
OverlapBounds trivial_bounds(const Form& form);
OverlapBounds trivial_bounds(const Tensor& tensor);

}  // namespace zeig::core
