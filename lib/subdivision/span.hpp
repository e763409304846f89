// An orthonormal basis that grows by Gram-Schmidt. It guides changes of basis and proves nothing.
#pragma once

#include "subdivision/vectors.hpp"

namespace zeig::core::subdivision {

/// Only the first `head` entries of a vector count. The others are carried along, so a unit vector
/// there records which combination was formed.
class Span {
 public:
  Span(std::size_t head, bool real_coefficients) : head_(head), real_(real_coefficients) {}

  const std::vector<Vector>& basis() const { return basis_; }

  /// Takes away the part in the span, and returns the length of what is left.
  double reduce(Vector& x) const {
    const std::span<const Complex> head(x.data(), head_);
    // The second pass removes what rounding left of the first.
    for (int pass = 0; pass < 2; ++pass) {
      for (const Vector& unit : basis_) {
        Complex along = inner(std::span(unit).first(head_), head);
        if (real_) along.imag(0);
        for (std::size_t k = 0; k < x.size(); ++k) x[k] -= times(along, unit[k]);
      }
    }
    return length(head);
  }

  /// Reduces x, and adds it unless no more than `noise` is left.
  bool add(Vector& x, double noise) {
    const double size = reduce(x);
    if (size <= noise) return false;
    for (Complex& z : basis_.emplace_back(x)) z /= size;
    return true;
  }

 private:
  std::size_t head_;
  bool real_;
  std::vector<Vector> basis_;
};

}  // namespace zeig::core::subdivision
