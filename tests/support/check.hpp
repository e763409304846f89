// What the test programs share.
#pragma once

#include <cstdlib>
#include <string>
#include <string_view>

#include "arith/ball.hpp"
#include "base/random.hpp"
#include "io/expression.hpp"
#include "state/overlap.hpp"
#include "state/symmetry.hpp"

namespace zeig::core::testing {

/// How many cases a property test runs: `usual` times ZEIG_TEST_MULTIPLIER, and at least one.
inline long cases(long usual) {
  const char* text = std::getenv("ZEIG_TEST_MULTIPLIER");
  const double multiplier = text != nullptr ? std::strtod(text, nullptr) : 1;
  return std::max(1L, static_cast<long>(static_cast<double>(usual) * multiplier));
}

inline AnyState state(std::string_view text, Level dimension = 0) {
  ReadOptions options;
  if (dimension > 0) options.dims = {dimension};
  return parse_state(text, options, {}).state;
}
inline Form form(std::string_view text, Level dimension = 0) {
  return as_form(state(text, dimension)).value();
}
inline Tensor tensor(std::string_view text) { return expanded(state(text)); }

/// A closed form, far more accurately than the enclosures under test.
inline Ball value(std::string_view text) { return parse_number(text).real_ball(4096); }

/// Unlike Arb's own test, this is false for a ball that is not finite.
inline bool meets(const Ball& a, const Ball& b) {
  return a.is_finite() && b.is_finite() && arb_overlaps(a.raw(), b.raw()) != 0;
}
inline bool meets(const OverlapBounds& bounds, const Ball& b) {
  return bounds.lower <= bounds.upper && bounds.lower <= b.upper() && b.lower() <= bounds.upper;
}

/// Whether `action` throws an InputError whose message holds `words`.
template <class Action>
bool refused(const Action& action, std::string_view words) {
  try {
    action();
  } catch (const InputError& error) {
    return std::string_view(error.what()).find(words) != std::string_view::npos;
  }
  return false;
}

}  // namespace zeig::core::testing
