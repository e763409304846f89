// The expression that a certificate gives as its state.
#pragma once

#include <string>

#include "state/input.hpp"

namespace zeig::core::certify {

/// The user's own text if the checker reads it, and otherwise the state term by term. Throws
/// InputError if the checker reads neither. `expands` says that the state is small ket by ket.
std::string state_text(const Input& input, bool expands);

}  // namespace zeig::core::certify
