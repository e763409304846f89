// The words for the public enumerations, as the command line, JSON and text spell them.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>

#include "zeig/error.hpp"
#include "zeig/results.hpp"

namespace zeig::core {

inline constexpr std::array method_words{"auto", "elimination", "subdivision", "embedding"};

inline const char* word(Method method) { return method_words.at(static_cast<std::size_t>(method)); }
inline const char* word(Status status) {
  return status == Status::certified ? "certified" : "partial";
}
inline const char* word(Kind kind) {
  return std::array{"maximum", "minimum", "saddle", "degenerate"}.at(
      static_cast<std::size_t>(kind));
}
inline const char* word(Verdict verdict) {
  return std::array{"proved", "refuted", "undecided"}.at(static_cast<std::size_t>(verdict));
}

inline Method parse_method(std::string_view text) {
  for (std::size_t k = 0; k < method_words.size(); ++k) {
    if (text == method_words.at(k)) return static_cast<Method>(k);
  }
  throw InputError("unknown method '" + std::string(text) +
                   "': it is auto, elimination, subdivision or embedding");
}

}  // namespace zeig::core
