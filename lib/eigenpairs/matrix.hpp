// Order 2 without subdivision. A symmetric matrix of size n that has n different simple
// eigenvectors has no others, so it is enough to prove those that the QR algorithm suggests.
#pragma once

#include "base/context.hpp"
#include "state/critical.hpp"
#include "state/form.hpp"

namespace zeig::core::eigenpairs {

/// The simple eigenvectors that could be proved. Unless there are n, the whole region is open.
CriticalSet matrix_points(const Form& form, const CriticalRequest& request, const Context& context);

}  // namespace zeig::core::eigenpairs
