// The Majorana points of a symmetric state of m qubits: the m points of the Bloch sphere whose
// states cos(theta/2)|0> + exp(i phi) sin(theta/2)|1>, multiplied and symmetrised, give the state.
#pragma once

#include <vector>

#include "base/context.hpp"
#include "state/form.hpp"
#include "zeig/results.hpp"

namespace zeig::core::symmetric {

/// By rising theta, then phi in [0, 2 pi). The multiplicities add up to the order. The points are
/// accurate but not certified. Empty when the call is interrupted or the order is too large.
std::vector<MajoranaPoint> majorana_points(const Form& form, const Context& context);

}  // namespace zeig::core::symmetric
