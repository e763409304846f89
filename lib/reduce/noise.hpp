// A simulator's output has zeros and symmetry only up to rounding noise. These find the clean
// state.
#pragma once

#include <optional>

#include "base/context.hpp"
#include "reduce/nearby.hpp"

namespace zeig::core {

template <class State>
struct Denoised {
  State state;
  /// Proved, between the normalised states.
  Rational distance;
};

/// `estimates` is approximate_amplitudes(tensor). Nothing unless some amplitudes are together far
/// below the accuracy.
std::optional<Denoised<Tensor>> without_tiny_amplitudes(
    const Tensor& tensor, const std::vector<std::complex<double>>& estimates,
    const Accuracy& accuracy);

/// Nothing unless a symmetric state lies within noise_limit.
std::optional<Denoised<Form>> nearly_symmetric(const Tensor& tensor,
                                               const std::vector<std::complex<double>>& estimates,
                                               const Accuracy& accuracy, const Context& context);

}  // namespace zeig::core
