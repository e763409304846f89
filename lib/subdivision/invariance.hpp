// Continuous local symmetries, which make the maxima a continuum unless they are fixed.
//
// They are found in doubles and need not be exact: if a sum A of one-party Hermitian operators has
// |A psi| <= e, the local unitary exp(iA) moves psi by at most e, and e joins the state's error.
#pragma once

#include "subdivision/reduction.hpp"

namespace zeig::core::subdivision {

/// Pins each party whose every vector the symmetries can turn to level 0, as in a singlet.
void pin_transitive_parties(Reduction& reduction, const Context& context);

/// Turns a complex state to bases in which its commuting symmetries are diagonal phases, when that
/// makes the search smaller.
void diagonalize_symmetries(Reduction& reduction, const Context& context);

}  // namespace zeig::core::subdivision
