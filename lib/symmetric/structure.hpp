// Structure that reduces M to the maxima of smaller forms, or gives it in closed form.
#pragma once

#include "symmetric/polynomial.hpp"

namespace zeig::core::symmetric {

/// Bounds on M for any polynomial with a term. It returns what it has when it is interrupted.
Estimate solve(const Polynomial& p, const Goal& goal);

/// For qubits: the bounds that come from the nearest Dicke state about any axis. They are sharp
/// when the state is a rotated Dicke state.
void compare_with_dicke(const Polynomial& p, const Goal& goal, Estimate& best);

/// For nonnegative forms. Each returns false, and changes nothing, when the structure is absent.
///
/// P is invariant under rotations of two levels, so one of them can be set to zero.
bool solve_by_rotation(const Polynomial& p, const Goal& goal, Estimate& best);
/// P is close to a multiple of (x . x)^(m/2), which is constant on the real sphere.
bool solve_by_difference(const Polynomial& p, const Goal& goal, Estimate& best);

}  // namespace zeig::core::symmetric
