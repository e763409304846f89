// Local diagonal phases that make a state nonnegative. They are local unitaries, so G is unchanged.
// A form gets the same phases on every party, and stays symmetric.
#pragma once

#include <optional>

#include "base/context.hpp"
#include "reduce/nearby.hpp"

namespace zeig::core {

template <class State>
struct Rephased {
  /// The moduli of the amplitudes.
  State state;
  /// The original is within `distance` of `state` with these phases applied.
  Product phases;
  Rational distance;
};

/// Nothing unless such phases exist, up to noise_limit. `estimates` is approximate_amplitudes().
template <class State>
std::optional<Rephased<State>> without_phases(const State& state,
                                              const std::vector<std::complex<double>>& estimates,
                                              const Accuracy& accuracy, const Context& context);

/// The moduli of the amplitudes, when it is proved that phases turn the state into exactly that.
template <class State>
std::optional<State> exactly_without_phases(const State& state, const Context& context);

/// The product state of the original that `product` stands for.
Product restore_phases(const Product& phases, Product product, long prec);

}  // namespace zeig::core
