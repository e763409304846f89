// Nested lists, dictionaries and calls, as JSON, Python, NumPy, MATLAB and Mathematica write them.
// JSON is a part of this syntax. Numbers stay text, so that they can be read exactly and every
// error can name its line and column.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "base/context.hpp"
#include "files/array.hpp"

namespace zeig::core::files {

struct Node {
  enum class Kind { scalar, string, list, dictionary, call };

  Kind kind = Kind::scalar;
  /// A view of the source: a scalar, a string without its quotes, a call's name, or a bracket.
  std::string_view text;
  /// In a dictionary, or of a keyword argument.
  std::string_view key;
  std::vector<Node> children;

  /// The first child with one of these lower-case keys, in any letter case.
  const Node* find(std::initializer_list<std::string_view> keys) const;
};

/// The value that starts at `position`, which is moved past it.
Node parse_tree(std::string_view source, std::size_t& position, const Context& context);
/// The whole text as one value.
Node parse_tree(std::string_view source, const Context& context);

/// The first position from `position` on that is neither a space nor in a comment.
std::size_t skip_blanks(std::string_view source, std::size_t position);

/// Throws InputError with the node's line and column.
[[noreturn]] void fail_at(std::string_view source, const Node& node, std::string_view cause);
/// A list of whole numbers.
Shape shape_in(std::string_view source, const Node& node);

/// A JSON string's contents with its escapes resolved, and a text as a JSON string.
std::string json_unescaped(std::string_view contents);
std::string json_string(std::string_view text);

}  // namespace zeig::core::files
