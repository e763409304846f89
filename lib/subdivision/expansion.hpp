// A state written in local orthonormal bases whose first vectors are a given product state.
//
// Near that centre a product state is (1, t_1) x (1, t_2) x ..., and its overlap is
// |T(t)| / prod sqrt(1 + |t_i|^2). The entries with k nonzero levels are the terms of degree k in
// T.
#pragma once

#include "subdivision/ascent.hpp"
#include "subdivision/definite.hpp"

namespace zeig::core::subdivision {

class Expansion {
 public:
  /// The largest freedom for which the Hessian is formed.
  static constexpr std::size_t largest_freedom = 1024;

  Expansion(const Dense& state, const Factors& centre);

  /// Its error is a distance from the state's exact values, in exactly orthonormal bases.
  const Dense& turned() const { return turned_; }
  double value() const { return modulus(turned_.values[0]); }
  /// Those of Re T at 0, in real coordinates, with T's phase such that T(0) is positive.
  std::vector<double> gradient() const;
  Triangle hessian() const;
  /// About the norm of the Hessian's block for two parties. It equals the value when they can move
  /// together at no cost.
  double coupling(std::size_t a, std::size_t b, const Context& context) const;
  /// The product state at these real coordinates.
  Factors point(const std::vector<double>& t) const;

 private:
  Complex phase() const;

  Dense turned_;
  /// The normals of the reflections that turn each basis.
  Factors mirrors_;
};

/// Damped Newton steps from a point near a maximum, until the gradient is rounding noise.
Witness polished(const Dense& state, Witness witness, const Context& context);

}  // namespace zeig::core::subdivision
