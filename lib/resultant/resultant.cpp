#include "resultant/resultant.hpp"

#include <algorithm>

#include "base/require.hpp"
#include "resultant/multimodular.hpp"

namespace zeig::core {

long degree_in_u(const BivariatePoly& f) {
  long degree = std::ssize(f) - 1;
  while (degree >= 0 && f[degree].is_zero()) --degree;
  return degree;
}

IntPoly resultant(const BivariatePoly& f, const BivariatePoly& g, const Context& context,
                  std::optional<long> degree_bound) {
  const long n = degree_in_u(f);
  const long m = degree_in_u(g);
  if (n < 0 || m < 0) return {};
  if (n == 0 && m == 0) return IntPoly({Integer(1)});
  modular::SizeBounds bounds = modular::subresultant_bounds(f, g, 0);
  if (degree_bound) bounds.degree = std::clamp(*degree_bound, 0L, bounds.degree);
  const auto multimodular = [&](const BivariatePoly& a, const BivariatePoly& b) {
    return std::move(
        modular::multimodular_subresultant(a, b, 0, bounds, modular::lane_kernels(), context)[0]);
  };
  if (n > 0 && m > 0) return multimodular(f, g);
  // With c free of u the matrix is diagonal, and the resultant is c^k. FLINT's power cannot be
  // interrupted, so a large one is computed as Res(u^k, c - u).
  const IntPoly& c = n == 0 ? f[0] : g[0];
  if (static_cast<double>(bounds.degree + 1) * static_cast<double>(bounds.bits + 64) < 0x1p26) {
    return made<IntPoly>(fmpz_poly_pow, c, n + m);
  }
  BivariatePoly power(n + m + 1);
  power.back().set_coefficient(0, 1);
  return multimodular(power, {c, IntPoly({Integer(-1)})});
}

BivariatePoly subresultant(const BivariatePoly& f, const BivariatePoly& g, long j,
                           const Context& context) {
  require(0 <= j && j < degree_in_u(f) && j < degree_in_u(g),
          "a subresultant's index is below both degrees");
  return modular::multimodular_subresultant(f, g, j, modular::subresultant_bounds(f, g, j),
                                            modular::lane_kernels(), context);
}

}  // namespace zeig::core
