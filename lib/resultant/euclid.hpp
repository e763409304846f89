// A subresultant modulo a prime, at one evaluation point in each lane, by Euclid's algorithm.
#pragma once

#include <optional>

#include "base/context.hpp"
#include "resultant/rows.hpp"

namespace zeig::core::modular {

/// A polynomial in u in each lane. The row before the constant term exists and is zero.
struct LanePoly {
  Row* rows;
  long degree;

  const Row& leading() const { return rows[degree]; }
};

/// Coefficient k of the subresultant is numerators[k] / denominator. No lane of that is zero.
struct LaneSubresultant {
  const Row* numerators;
  Row denominator;
};

/// S_j(a, b), for j below both degrees; it overwrites their rows. Gives nothing when a leading
/// coefficient is zero in some lane, or when the lanes' remainders differ in degree.
std::optional<LaneSubresultant> lane_subresultant(LanePoly a, LanePoly b, long j,
                                                  const RowArithmetic& arithmetic,
                                                  const Context& context);

}  // namespace zeig::core::modular
