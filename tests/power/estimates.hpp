// What the tests of the power method and the embedding share.
#pragma once

#include <algorithm>
#include <cmath>

#include "io/decimal.hpp"
#include "support/check.hpp"
#include "zeig/zeig.hpp"

namespace zeig::core::testing {

inline PowerEstimate powered(std::string_view text, const Options& options = {}) {
  return zeig::power(State::parse(text), options);
}

inline double estimate_of(const PowerEstimate& result) { return result.estimate.get_d(); }

/// The lower bound holds, and has twelve digits of the maximum.
inline bool reaches(const PowerEstimate& result, const Ball& maximum) {
  const Rational lower = from_gmp(result.lower);
  return lower <= maximum.upper() && lower >= maximum.lower() * (1 - pow(Rational(10), -12));
}

inline bool says(const Answer& answer, std::string_view words) {
  return std::any_of(answer.notes.begin(), answer.notes.end(), [&](const std::string& note) {
    return note.find(words) != std::string::npos;
  });
}

}  // namespace zeig::core::testing
