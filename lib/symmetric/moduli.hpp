// A complex form is at most the form of its coefficients' moduli, taken at the moduli of x. Where
// all terms have one phase the two agree, which is usual for sparse forms, and a patch of the
// nonnegative form then covers all phases at once: whole circles and tori of maxima.
#pragma once

#include "symmetric/patch.hpp"

namespace zeig::core::symmetric {

class Moduli {
 public:
  Moduli(const Polynomial& p, long prec);

  /// Whether the two forms have the same height at x, to within this relative error.
  bool agrees_at(const Vector& x, const Ball& height_there, double noise,
                 const Context& context) const;
  /// A patch that bounds every vector whose moduli lie in it.
  std::optional<Patch> patch_at(const Vector& x, double noise, const Goal& goal);

 private:
  Polynomial p_;
  /// Bounds the maximum of p_, once that is needed.
  std::optional<Ball> ceiling_;
};

}  // namespace zeig::core::symmetric
