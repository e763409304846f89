#include "resultant/resultant.hpp"

#include "base/require.hpp"

namespace zeig::core {

long degree_in_u(const BivariatePoly& f) {
  long degree = std::ssize(f) - 1;
  while (degree >= 0 && f[degree].is_zero()) --degree;
  return degree;
}

IntPoly resultant(const BivariatePoly& f, const BivariatePoly& g, const Context& context,
                  std::optional<long> /*degree_bound*/) {
  const long n = degree_in_u(f);
  const long m = degree_in_u(g);
  if (n < 0 || m < 0) return {};
  if (n == 0) return made<IntPoly>(fmpz_poly_pow, f[0], m);
  if (m == 0) return made<IntPoly>(fmpz_poly_pow, g[0], n);
  return subresultant(f, g, 0, context)[0];
}

// Fraction-free elimination on the matrix of the definition.
BivariatePoly subresultant(const BivariatePoly& f, const BivariatePoly& g, long j,
                           const Context& context) {
  const long n = degree_in_u(f);
  const long m = degree_in_u(g);
  require(0 <= j && j < n && j < m, "a subresultant's index is below both degrees");
  const long size = n + m - 2 * j;
  const long width = n + m - j;
  std::vector<BivariatePoly> a(size, BivariatePoly(width));
  for (long i = 0; i < m - j; ++i) {
    for (long k = 0; k <= n; ++k) a[i][i + k] = f[n - k];
  }
  for (long i = 0; i < n - j; ++i) {
    for (long k = 0; k <= m; ++k) a[m - j + i][i + k] = g[m - k];
  }
  IntPoly last({Integer(1)});
  bool negate = false;
  for (long k = 0; k + 1 < size; ++k) {
    long pivot = k;
    while (pivot < size && a[pivot][k].is_zero()) ++pivot;
    if (pivot == size) return BivariatePoly(j + 1);
    negate ^= pivot != k;
    std::swap(a[pivot], a[k]);
    for (long i = k + 1; i < size; ++i) {
      context.check();
      for (long c = k + 1; c < width; ++c) {
        a[i][c] = divide_exact(a[i][c] * a[k][k] - a[i][k] * a[k][c], last);
      }
    }
    last = a[k][k];
  }
  BivariatePoly result;
  for (long k = 0; k <= j; ++k) {
    result.push_back(negate ? -a.back()[width - 1 - k] : a.back()[width - 1 - k]);
  }
  return result;
}

}  // namespace zeig::core
