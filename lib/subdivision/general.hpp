// G of a state with no symmetry assumed.
#pragma once

#include "base/context.hpp"
#include "state/overlap.hpp"

namespace zeig::core::subdivision {

/// Proved bounds on G for any nonzero tensor, also when the context expires. Throws InputError
/// only when the amplitudes cannot be told from zero.
OverlapBounds maximum(const Tensor& tensor, const Accuracy& accuracy, const Context& context);

}  // namespace zeig::core::subdivision
