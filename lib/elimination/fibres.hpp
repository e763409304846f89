// Step 3: the real common zeros of two coprime polynomials, away from the axes.
#pragma once

#include <optional>
#include <vector>

#include "elimination/point.hpp"

namespace zeig::core::elimination {

struct FibreRequest {
  Region region;
  /// The accuracy that the points will probably be asked for.
  long bits;
  /// A proved bound on the degree of Res_u(f, g).
  std::optional<long> degree_bound = {};
};

/// Each common zero with u and v not zero, in the orthant with both positive, exactly once.
/// f and g have no common factor but monomials.
std::vector<Point> common_zeros(const Field& field, const MultiPoly& f, const MultiPoly& g,
                                const FibreRequest& request, const Context& context);

/// The points over a root of the resultant, when only_common_root() settles them in `attempts`
/// doublings of the precision.
std::optional<std::vector<Point>> plain_fibre(const std::shared_ptr<const System>& system, Root& v,
                                              const FibreRequest& request, long attempts,
                                              const Context& context);

}  // namespace zeig::core::elimination
