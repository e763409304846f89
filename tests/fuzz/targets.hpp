// What is fuzzed. A target may refuse its input or run out of time; anything else that it throws,
// and every crash, is a bug.
#pragma once

#include <span>
#include <string_view>

namespace zeig::core::fuzz {

struct Target {
  /// Also the name of its folder in corpus/.
  std::string_view name;
  void (*read)(std::string_view bytes);

  /// Whether the input was accepted.
  bool run(std::string_view bytes) const;
};

std::span<const Target> targets();

}  // namespace zeig::core::fuzz
