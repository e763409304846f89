// The second largest nonnegative Z-eigenvalue, which sets how near a maximiser the power method
// must start. Telling it from the largest needs every tie at the top to be proved.
#pragma once

#include <variant>

#include "state/critical.hpp"
#include "state/form.hpp"

namespace zeig::core {

/// A ball that holds the largest of the values. There is at least one.
Ball largest_of(const std::vector<Ball>& values);

enum class NoGap { one_eigenvalue, undecided_tie, undecided_region };

/// kappa, half the distance between the two largest eigenvalues with nonnegative eigenvectors.
/// `set` is the complete spectrum of a nonnegative form over `region`.
std::variant<Ball, NoGap> spectral_gap(const Form& form, const CriticalSet& set, Region region,
                                       long prec);

}  // namespace zeig::core
