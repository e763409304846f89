#include "resultant/bounds.hpp"

#include <algorithm>

namespace zeig::core::modular {
namespace {

/// The degree when u has this weight and v has weight 1.
long weighted_degree(const BivariatePoly& f, long weight) {
  long degree = 0;
  for (long k = 0; k < std::ssize(f); ++k) {
    if (!f[k].is_zero()) degree = std::max(degree, f[k].degree() + weight * k);
  }
  return degree;
}

/// A bound, for all |v| = 1, on the squared length of a matrix row of f.
Magnitude squared_row_length(const BivariatePoly& f) {
  Magnitude total;
  Magnitude term;
  for (const IntPoly& poly : f) {
    Magnitude sum;
    for (long k = 0; k <= poly.degree(); ++k) {
      mag_set_fmpz(term.raw(), poly.raw()->coeffs + k);
      mag_add(sum.raw(), sum.raw(), term.raw());
    }
    mag_addmul(total.raw(), sum.raw(), sum.raw());
  }
  return total;
}

long sum_below(long count) { return count * (count - 1) / 2; }

}  // namespace

SizeBounds subresultant_bounds(const BivariatePoly& f, const BivariatePoly& g, long j) {
  const long f_rows = degree_in_u(g) - j;
  const long g_rows = degree_in_u(f) - j;

  // The entry in the row of u^i f and the column of u^c has degree at most deg f + w(i - c), for
  // either weight w. Each term of a minor has one entry from each row and from each column.
  const long column_sum = sum_below(f_rows + g_rows + j) - sum_below(j + 1);
  const long offsets = sum_below(f_rows) + sum_below(g_rows) - column_sum;
  const auto degree = [&](long weight) {
    return f_rows * weighted_degree(f, weight) + g_rows * weighted_degree(g, weight) +
           weight * offsets;
  };

  // No coefficient of a polynomial exceeds its maximum on the unit circle (Cauchy), and there a
  // determinant is at most the product of the lengths of its rows (Hadamard).
  const auto square =
      made<Magnitude>(mag_mul, made<Magnitude>(mag_pow_ui, squared_row_length(f), f_rows),
                      made<Magnitude>(mag_pow_ui, squared_row_length(g), g_rows));
  const long bits = (fmpz_get_si(MAG_EXPREF(square.raw())) + 1) / 2;
  return {std::max(0L, std::min(degree(0), degree(1))), bits};
}

}  // namespace zeig::core::modular
