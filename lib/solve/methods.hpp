// The choice of a solver for G, for a state that is already reduced.
#pragma once

#include "solve/route.hpp"

namespace zeig::core {

/// Throws InputError when a named method does not cover the state.
RoutedBounds run_method(const Form& form, Method method, const Accuracy& accuracy,
                        const Context& context);
RoutedBounds run_method(const Tensor& tensor, Method method, const Accuracy& accuracy,
                        const Context& context);

/// For a form of order 1 or dimension 1, which is a product state.
OverlapBounds product_state_bounds(const Form& form, const Accuracy& accuracy);

/// Narrows `bounds` by other bounds on the same state, and keeps the better witness.
void intersect(OverlapBounds& bounds, OverlapBounds other);

}  // namespace zeig::core
