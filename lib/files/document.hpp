// What a tree of lists, dictionaries and calls means as a state. `source` is the text it is from.
#pragma once

#include "files/formats.hpp"
#include "files/tree.hpp"

namespace zeig::core::files {

/// Nested lists, perhaps inside array(...), reshape(...) or Statevector(...).
Array array_in(std::string_view source, const Node& wrapped, const Context& context);
/// A dictionary of kets, a list of records, or an object with the state as one of its members.
Input state_in(std::string_view source, const Node& node, const Request& request);
/// Whether array_in() is the one to ask.
bool is_plain_array(const Node& node);

/// Multiplies every entry, or takes its complex conjugate.
void scale(Array& array, const Number& factor);
void conjugate(Array& array);

inline constexpr std::string_view operator_advice =
    "this is an operator or a density matrix, and zeig measures pure states; give the state vector";

}  // namespace zeig::core::files
