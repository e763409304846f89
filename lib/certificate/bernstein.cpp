#include "certificate/bernstein.hpp"

#include <cmath>

namespace zeig::core::certify {
namespace {

// Calls body(start) with the first index of each line of coefficients along an axis.
template <class Body>
void for_each_line(long size, const Shape& shape, long axis, const Body& body) {
  const long stride = shape.stride(axis);
  for (long block = 0; block < size; block += stride * (shape.degree + 1)) {
    for (long start = block; start < block + stride; ++start) body(start);
  }
}

// One step of Bareiss's elimination for the entry (i, j), before the division.
void eliminate_entry(Packed& matrix, long n, long k, long i, long j) {
  const auto at = [&](long row, long column) { return matrix[row * n + column].raw(); };
  fmpz_mul(at(i, j), at(i, j), at(k, k));
  fmpz_submul(at(i, j), at(k, i), at(k, j));
  fmpz_submul(at(i, j), at(i, k), at(j, k));
  if (i == j) return;
  fmpz_mul(at(j, i), at(j, i), at(k, k));
  fmpz_submul(at(j, i), at(k, i), at(j, k));
  fmpz_addmul(at(j, i), at(i, k), at(k, j));
}

double integer_count(const Shape& shape) {
  return std::pow(shape.degree + 1, shape.axes) * std::pow(shape.rows, 2);
}

}  // namespace

const Integer& deciding_minor(Packed& matrix, long n, const Context& context) {
  for (long k = 0;; ++k) {
    const Integer& pivot = matrix[k * n + k];
    if (pivot.sign() <= 0 || k == n - 1) return pivot;
    if (n > 8) context.check();
    for (long i = k + 1; i < n; ++i) {
      for (long j = i; j < n; ++j) eliminate_entry(matrix, n, k, i, j);
    }
    for (long i = k + 1; k > 0 && i < n; ++i) {
      for (long j = k + 1; j < n; ++j) {
        fmpz* entry = matrix[i * n + j].raw();
        fmpz_divexact(entry, entry, matrix[(k - 1) * (n + 1)].raw());
      }
    }
  }
}

long Shape::stride(long axis) const {
  long result = 1;
  for (long k = 0; k < axis; ++k) result *= degree + 1;
  return result;
}

double Shape::cut_cost(long bits) const {
  return 100 + integer_count(*this) * (1 + 0.5 * degree) * (1 + (bits + degree) / 1000.0);
}

double Shape::leaf_cost(long bits) const {
  const double minor_size = static_cast<double>(rows * bits) / 700;
  return 100 + integer_count(*this) * (1 + (rows - 1) * (1 + minor_size * minor_size));
}

// With the powers' coefficients divided by binomials, one triangle of sums gives the Bernstein
// coefficients on [0, 1], and de Casteljau's triangle at -1 extends them to [-1, 1].
void to_bernstein(Coefficients& values, const Shape& shape, bool centred, long shift,
                  const Context& context) {
  const long n = shape.degree;
  Integer multiple = 1;
  for (long j = 0; j <= n; ++j) multiple = made<Integer>(fmpz_lcm, multiple, binomial(n, j));
  std::vector<Integer> factors;
  for (long j = 0; j <= n; ++j) factors.push_back(divide_exact(multiple, binomial(n, j)));
  for (long axis = 0; axis < shape.axes; ++axis) {
    const long stride = shape.stride(axis);
    for_each_line(std::ssize(values), shape, axis, [&](long start) {
      const auto at = [&](long j) -> Integer& { return values[start + j * stride]; };
      for (long j = 0; j <= n; ++j) at(j) *= factors[j];
      for (long step = 1; step <= n; ++step) {
        if (step % 16 == 0) context.check();
        for (long j = n; j >= step; --j) at(j) += at(j - 1);
      }
      for (long step = 1; centred && step <= n; ++step) {
        for (long j = 0; j + step <= n; ++j) at(j) = at(j) + at(j) - at(j + 1);
      }
    });
    context.check();
  }
  const auto divisor = made<Integer>(fmpz_mul_2exp, pow(multiple, shape.axes), shift);
  for (Integer& value : values) fmpz_fdiv_q(value.raw(), value.raw(), divisor.raw());
}

Coefficients halve(Coefficients& values, const Shape& shape, long axis) {
  Coefficients lower(values.size());
  const long stride = shape.stride(axis);
  for_each_line(std::ssize(values), shape, axis, [&](long start) {
    for (long step = 0; step <= shape.degree; ++step) {
      lower[start + step * stride] = values[start];
      for (long j = 0; j + step < shape.degree; ++j) {
        fmpz* value = values[start + j * stride].raw();
        fmpz_add(value, value, values[start + (j + 1) * stride].raw());
        fmpz_fdiv_q_2exp(value, value, 1);
      }
    }
  });
  return lower;
}

}  // namespace zeig::core::certify
