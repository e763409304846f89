// Interpolation at any number of roots of unity, by a truncated transform.
#pragma once

#include <span>
#include <vector>

#include "resultant/prime_field.hpp"

namespace zeig::core::modular {

/// The points are the roots of unity in bit-reversed order: 1, -1, i, -i, ... So points 4c to
/// 4c + 3 are s, -s, is and -is for one s.
class Interpolation {
 public:
  Interpolation(const PrimeField& field, long points);

  Residue point(long index) const { return points_[index]; }

  /// Turns the values at the first points into the coefficients of the polynomial through them.
  void interpolate(std::span<Residue> values) const;

 private:
  void forward(Residue* values, long size, long node, long needed) const;
  void backward(Residue* values, long size, long node) const;
  void truncated(Residue* values, long size, long node, long count) const;

  PrimeField field_;
  std::vector<Residue> points_;
  std::vector<Residue> inverses_;
};

}  // namespace zeig::core::modular
