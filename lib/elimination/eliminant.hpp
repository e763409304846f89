// Resultants over a number field, and the real roots of a polynomial over one.
#pragma once

#include <optional>
#include <vector>

#include "elimination/point.hpp"

namespace zeig::core::elimination {

/// Throws InputError when Res_u(f, g) would not fit in memory.
void check_resultant_size(const Field& field, const MultiPoly& f, const MultiPoly& g);

/// A bound on the degree of Res_u(f, g) from the degrees in u and the total degrees.
long bezout_bound(long f_in_u, long f_total, long g_in_u, long g_total);

/// Res_u(f, g) at the true degrees, up to a rational factor, written as a polynomial in u.
MultiPoly field_resultant(const Field& field, const MultiPoly& f, const MultiPoly& g,
                          const Context& context, std::optional<long> degree_bound = {});

/// The resultant is polynomial^power, up to a constant.
struct Eliminant {
  MultiPoly polynomial;
  long power;
};

/// The same resultant, with the powers left out that the exponents of f and g predict. Neither is
/// zero.
Eliminant eliminant(const Field& field, const MultiPoly& f, const MultiPoly& g,
                    const Context& context, std::optional<long> degree_bound = {});

/// The distinct real roots other than 0 of `p`, a nonzero polynomial in u; in the orthant only the
/// positive ones. Their multiplicities are upper bounds.
std::vector<Root> real_roots(const Field& field, const MultiPoly& p, Region region,
                             const Context& context);

/// The points (u, v) with those roots of `p` as u.
std::vector<Point> points_on_line(const Field& field, const MultiPoly& p, const Rational& v,
                                  Region region, const Context& context);

}  // namespace zeig::core::elimination
