// Hidden continuous symmetries. If P(exp(i t X) x) = P(x) for a Hermitian X, then in the basis of
// X's eigenvectors the symmetry is diagonal and the form is sparse, as a rotated Dicke state is.
//
// The basis is only guessed. It is exactly unitary, and so leaves M as it is, whatever the guess.
#pragma once

#include <optional>

#include "symmetric/polynomial.hpp"

namespace zeig::core::symmetric {

struct Alignment {
  /// P(sum y_j basis_j), in y.
  Polynomial p;
  std::vector<Vector> basis;

  Vector original(const Vector& y, long prec) const;
};

/// Nothing when the form is too large, or shows no symmetry beyond its diagonal ones.
std::optional<Alignment> aligned(const Polynomial& p, const Goal& goal);

}  // namespace zeig::core::symmetric
