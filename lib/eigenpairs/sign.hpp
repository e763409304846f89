// The exact sign of a polynomial at a simple zero of a system.
//
// Refinement proves a sign. A zero is proved in one of two ways. The root may lie on a subspace
// such as t1 = 0, t2 = -t3, on which the polynomial vanishes identically; this covers zeros of the
// input, symmetries and rational points, for any coefficients. Or, for algebraic coefficients, the
// value is shown to be smaller than a nonzero one can be (gap.hpp).
#pragma once

#include "eigenpairs/root.hpp"

namespace zeig::core::eigenpairs {

Sign sign_at(const Polynomial& g, SimpleRoot& root, const Context& context);

/// Whether the root is also a zero of those equations of its system that do not define it.
Truth solves_other_equations(SimpleRoot& root, const Context& context);

/// The fraction in the ball that is far simpler than the ball's radius would explain. A guess.
std::optional<Rational> evident_fraction(const Ball& x);

}  // namespace zeig::core::eigenpairs
