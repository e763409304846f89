// Checks on the public results.
#pragma once

#include "io/decimal.hpp"
#include "support/check.hpp"
#include "zeig/zeig.hpp"

namespace zeig::core::testing {

inline bool holds(const Interval& interval, const std::string& closed_form) {
  return meets(OverlapBounds{from_gmp(interval.lower), from_gmp(interval.upper)},
               value(closed_form));
}

inline bool intervals_meet(const Interval& a, const Interval& b) {
  return a.lower <= b.upper && b.lower <= a.upper;
}

inline std::string polynomial_of(const Interval& interval) {
  std::string text;
  for (const mpz_class& c : interval.exact.value().minimal_polynomial)
    text += (text.empty() ? "" : " ") + c.get_str();
  return text;
}

}  // namespace zeig::core::testing
