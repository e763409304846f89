// The Z-eigenpairs of a real form of any dimension, by subdivision. docs/eigenpairs.md explains it.
#pragma once

#include "base/context.hpp"
#include "state/critical.hpp"
#include "state/form.hpp"

namespace zeig::core::eigenpairs {

/// `form` is real and not zero, of order and dimension at least 2. The list is proved complete when
/// the eigenvectors are simple; what is left open is named in `unresolved`. Throws InputError when
/// the form is too large to subdivide.
CriticalSet critical_points(const Form& form, const CriticalRequest& request,
                            const Context& context);

}  // namespace zeig::core::eigenpairs
