// Resultants and subresultants of integer polynomials in u and v, with respect to u.
#pragma once

#include <optional>
#include <vector>

#include "arith/polynomial.hpp"
#include "base/context.hpp"

namespace zeig::core {

/// Entry k is the coefficient of u^k, a polynomial in v. Zero entries at the end are allowed.
using BivariatePoly = std::vector<IntPoly>;

/// The true degree in u; -1 for the zero polynomial.
long degree_in_u(const BivariatePoly& f);

/// Res_u(f, g): the determinant of the Sylvester matrix at the true degrees, the rows of f first.
/// It is 0 when f or g is zero, and 1 when neither has u in it. `degree_bound` is a bound on the
/// result's degree that the caller has proved. Throws InputError when the result could not be
/// stored, and Interrupted when the context expires.
IntPoly resultant(const BivariatePoly& f, const BivariatePoly& g, const Context& context,
                  std::optional<long> degree_bound = std::nullopt);

/// The subresultant S_j, for 0 <= j < min(deg f, deg g), as exactly j + 1 entries. Entry k is the
/// minor of the rows u^(deg g - j - 1) f, ..., f, u^(deg f - j - 1) g, ..., g in the columns of
/// u^(deg f + deg g - j - 1), ..., u^(j + 1) and u^k. S_0 is the resultant.
BivariatePoly subresultant(const BivariatePoly& f, const BivariatePoly& g, long j,
                           const Context& context);

}  // namespace zeig::core
