// G of a symmetric state, by subdivision. docs/symmetric.md explains the method.
#pragma once

#include "base/context.hpp"
#include "state/overlap.hpp"

namespace zeig::core::symmetric {

/// Bounds on G for any form that is not zero, with one vector as the witness. They hold also when
/// the call is interrupted, which it does not report by an exception.
OverlapBounds maximum(const Form& form, const Accuracy& accuracy, const Context& context);

}  // namespace zeig::core::symmetric
