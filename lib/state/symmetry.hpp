// Between the two ways to hold a state.
#pragma once

#include <optional>
#include <string>

#include "base/context.hpp"
#include "state/input.hpp"

namespace zeig::core {

/// The state as a form, when it is proved symmetric.
std::optional<Form> as_form(const Tensor& tensor);
std::optional<Form> as_form(const AnyState& state);

/// A ket in the expression language, with labels counted from 0.
std::string ket_text(std::span<const Level> ket);

/// Why as_form() gives nothing: two entries that differ, or two dimensions.
std::string describe_asymmetry(const Tensor& tensor);

/// The orthogonal projection onto the symmetric states. Throws InputError for unequal dimensions.
Form symmetrized(const Tensor& tensor, const Context& context);

/// The state ket by ket. Throws InputError when that is past the limits.
Tensor expanded(const Form& form);
Tensor expanded(const AnyState& state);

}  // namespace zeig::core
