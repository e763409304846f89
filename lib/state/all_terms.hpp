// A three-valued test over every amplitude of a state.
#pragma once

#include <cstddef>

#include "base/require.hpp"

namespace zeig::core {

/// `no` when some test(k) is, else `unknown` when some is, else `yes`.
template <class Test>
Truth holds_for_all(std::size_t count, const Test& test) {
  Truth all = Truth::yes;
  for (std::size_t k = 0; k < count; ++k) {
    const Truth one = test(k);
    if (one == Truth::no) return one;
    if (one == Truth::unknown) all = one;
  }
  return all;
}

}  // namespace zeig::core
