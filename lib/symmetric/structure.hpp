// Structure that reduces M to the maxima of smaller forms, or gives it in closed form.
#pragma once

#include "symmetric/polynomial.hpp"

namespace zeig::core::symmetric {

/// Bounds on M for any polynomial with a term. It returns what it has when it is interrupted.
Estimate solve(const Polynomial& p, const Goal& goal);

/// How far one step may move the state, for the goal still to be met.
Ball noise_allowance(const Polynomial& p, const Goal& goal);
/// Removes terms that are too small to matter, such as a simulator's noise, which would hide the
/// structure of the others. Returns how far the state moved, at most `allowed`.
Ball drop_noise(Polynomial& p, const Ball& allowed);
/// From the bounds for one state, those for another at this distance.
Estimate widened(Estimate estimate, const Ball& distance, long prec);

/// For qubits: the bounds that come from the nearest Dicke state about any axis. They are sharp
/// when the state is a rotated Dicke state.
void compare_with_dicke(const Polynomial& p, const Goal& goal, Estimate& best);

/// For a form in the squares of its variables: the bound from the least multiple of (x . x)^(m/2)
/// whose coefficients are all as large. It is sharp when a pure power sets that multiple.
void compare_with_sphere(const Polynomial& p, const Goal& goal, Estimate& best);

/// The following return false, and change nothing, when the structure is absent.
///
/// P has more continuous symmetries than diagonal ones, and is sparser in another basis.
bool solve_by_alignment(const Polynomial& p, const Goal& goal, Estimate& best);
/// P is nonnegative and invariant under rotations of two levels, so one can be set to zero.
bool solve_by_rotation(const Polynomial& p, const Goal& goal, Estimate& best);
/// P is nonnegative and close to a multiple of (x . x)^(m/2), which is constant on the real sphere.
bool solve_by_difference(const Polynomial& p, const Goal& goal, Estimate& best);

}  // namespace zeig::core::symmetric
