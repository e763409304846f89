// The names of the expression language: constants, functions and named states.
#pragma once

#include <string_view>
#include <vector>

#include "io/value.hpp"

namespace zeig::core {

struct Name {
  std::string_view name;
  /// How a call is written, for messages; empty for a constant.
  std::string_view usage;
  std::size_t fewest_arguments;
  std::size_t most_arguments;
  Value (*apply)(const std::vector<Number>& arguments);
};

/// Null for an unknown name. `name` is in lower case.
const Name* find_name(std::string_view name);

}  // namespace zeig::core
