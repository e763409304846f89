// A state that is a tensor product over two groups of its parties has G = G(first) G(second).
#pragma once

#include <array>
#include <optional>

#include "base/context.hpp"
#include "reduce/nearby.hpp"

namespace zeig::core {

struct Factors {
  /// For each party, the group that it is in: 0 or 1.
  std::vector<std::size_t> group;
  /// The slices of the tensor through one of its kets, `reference`.
  std::array<Tensor, 2> parts;
  std::size_t reference;
};

/// A split that floating point suggests; the two functions below say how true it is. `estimates`
/// is approximate_amplitudes(tensor).
std::optional<Factors> suggest_factors(const Tensor& tensor,
                                       const std::vector<std::complex<double>>& estimates,
                                       const Context& context);

/// A bound on the distance from the normalised tensor to the product of the parts.
Rational distance_to_product(const Tensor& tensor, const Factors& factors, const Accuracy& accuracy,
                             const Context& context);
/// The tensor is proved to be a multiple of the product of the parts.
bool is_exact_product(const Tensor& tensor, const Factors& factors, const Context& context);

/// The product state of all the parties, from one for each part.
Product join_factors(const Factors& factors, std::array<Product, 2> products);

}  // namespace zeig::core
