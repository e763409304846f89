// The eigenvalue, the unit vector and the kind of an eigenvector that was found.
#pragma once

#include <vector>

#include "elimination/problem.hpp"

namespace zeig::core::elimination {

/// The charts' form at the unit vector: exactly zero, or with this relative accuracy.
Ball value_at(const Problem& problem, Point& point, long bits, const Context& context);

/// Each coordinate is exactly zero or has this relative accuracy.
std::vector<Ball> unit_vector(const Problem& problem, Point& point, long bits,
                              const Context& context);

Kind kind_at(const Problem& problem, Point& point, const Context& context);

/// Whether the values at two points have the same magnitude.
bool same_magnitude(const Problem& problem, Point& a, Point& b, const Context& context);

}  // namespace zeig::core::elimination
