// Local coordinates y on the sphere, x = centre + sum y_a axis_a, and in them the derivatives of
// F(y) = log(height) / m.
#pragma once

#include <vector>

#include "subdivision/local.hpp"
#include "symmetric/landscape.hpp"

namespace zeig::core::symmetric {

/// The balls hold a unit vector and axes that are orthonormal in the real inner product, and
/// orthogonal to it, to i times it, and to its orbit under the torus. The point of an orbit that is
/// nearest to the centre differs from it orthogonally to that orbit, so the axes miss no height.
struct Frame {
  /// No entry may be zero.
  Vector centre;
  std::vector<Vector> axes;

  Vector point(const subdivision::Point& y, long prec) const;
  /// sum y_a axis_a.
  Vector direction(const std::vector<double>& y, long prec) const;
};

/// A frame close to x. Its first axis is close to `leading`, when that is given.
Frame frame_at(const Landscape& land, const Vector& x, long prec, const Vector& leading = {});

/// Makes nearly orthonormal vectors exactly so.
void orthonormalise(std::vector<Vector>& vectors, long prec);

struct Expansion {
  /// Its value is left out.
  subdivision::Jet jet;
  Ball height;
  /// Bounds |dP| / |P| in every direction that the axes span.
  double slope = 0;
};

/// Enclosures at the centre.
Expansion expand(const Polynomial& p, const Frame& frame, long prec, const Context& context);

/// Newton's method within the span of the axes, until F is within about 2^-bits of its maximum.
Vector climbed(const Polynomial& p, const Frame& frame, long bits, const Context& context);

/// The eigenvalues of minus a Hessian in rising order, with unit eigenvectors. Approximate.
struct Curvatures {
  std::vector<double> values;
  std::vector<std::vector<double>> directions;
};
Curvatures curvatures_of(const BallMatrix& hessian);

}  // namespace zeig::core::symmetric
