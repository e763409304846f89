// Soundness checks. They stay on in release builds.
#pragma once

#include <string>

#include "zeig/error.hpp"

namespace zeig::core {

inline void require(bool condition, const char* fact) {
  if (!condition) throw InternalError(std::string("a soundness check failed: ") + fact);
}

/// The answer of a test that may be out of reach.
enum class Truth { no, yes, unknown };

}  // namespace zeig::core
