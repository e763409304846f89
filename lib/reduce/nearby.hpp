// What the reductions to a nearby state share.
//
// They rest on |G(a) - G(b)| <= |a - b| for unit vectors. Floating point only proposes the nearby
// state; its distance is then bounded in balls, so a poor proposal costs width and never truth.
#pragma once

#include <complex>
#include <vector>

#include "state/overlap.hpp"

namespace zeig::core {

/// States further apart than this are not taken for one another's rounding noise.
inline constexpr double noise_limit = 1e-5;

/// The amplitudes of the normalised state in the order of its terms, for a form in the Dicke basis.
std::vector<std::complex<double>> approximate_amplitudes(const Form& form);
std::vector<std::complex<double>> approximate_amplitudes(const Tensor& tensor);
std::size_t largest_amplitude(const std::vector<std::complex<double>>& amplitudes);

/// The precision at which distance_bound() is far below the accuracy, for equal states.
long distance_precision(const Accuracy& accuracy);
/// A bound on the distance, at the best global phase, of unit vectors with |<a|b>| in `fidelity`.
Rational distance_bound(const Ball& fidelity, long prec);

}  // namespace zeig::core
