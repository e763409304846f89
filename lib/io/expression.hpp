// The expression language: numbers, kets, named states and forms. docs/input.md describes it.
// Errors are InputError and name the line and column.
#pragma once

#include <string>
#include <string_view>

#include "base/context.hpp"
#include "state/input.hpp"

namespace zeig::core {

/// `text` is UTF-8. The usual mathematical signs (root, angle bracket, minus, pi, times) are read.
Input parse_state(std::string_view text, const ReadOptions& options, const Context& context);
Number parse_number(std::string_view text);

/// Text that parse_state() reads back as the same state, given its dimensions.
std::string expression_of(const AnyState& state);

}  // namespace zeig::core
