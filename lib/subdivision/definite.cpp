#include "subdivision/definite.hpp"

#include <algorithm>

#include "subdivision/gram.hpp"
#include "subdivision/lanczos.hpp"
#include "subdivision/lanes.hpp"
#include "subdivision/rounding.hpp"

namespace zeig::core::subdivision {
namespace {

struct DotKernel {
  const double* a;
  const double* b;
  std::size_t size;

  ZEIG_INLINE double run() const {
    Lanes even = {};
    Lanes odd = {};
    std::size_t k = 0;
    for (; k + 2 * lane_count <= size; k += 2 * lane_count) {
      even += load_lanes(a + k) * load_lanes(b + k);
      odd += load_lanes(a + k + lane_count) * load_lanes(b + k + lane_count);
    }
    even += odd;
    double sum = (even[0] + even[1]) + (even[2] + even[3]);
    for (; k < size; ++k) sum += a[k] * b[k];
    return sum;
  }
};

double dot(const double* a, const double* b, std::size_t size) {
  return run_with(chosen_simd(), DotKernel{a, b, size});
}

/// At least the norm of a + L L^T - shift * I, from the product itself.
double measured_residual(const Triangle& a, double shift, const Triangle& factor,
                         const Context& context) {
  const std::size_t n = a.size();
  double longest = 0;
  for (std::size_t i = 0; i < n; ++i) longest = std::max(longest, shift - a.row(i)[i]);
  Gram gram(n, std::sqrt(longest), context);
  for (std::size_t j = 0; j < n; ++j) {
    for (std::size_t i = j; i < n; ++i) gram.set(i, factor.row(i)[j]);
    gram.end_column();
  }
  Gram::Result product = gram.finish();
  product.matrix.add(a);
  double diagonal = 0;
  for (std::size_t i = 0; i < n; ++i) {
    diagonal = std::max(diagonal, std::abs(product.matrix.row(i)[i]));
    product.matrix.row(i)[i] -= shift;
  }
  return above(product.matrix.frobenius() + product.error + relative_error(1) * diagonal, 6);
}

}  // namespace

void Triangle::add(const Triangle& other) {
  for (std::size_t k = 0; k < entries_.size(); ++k) entries_[k] += other.entries_[k];
}

double Triangle::mass() const {
  return above(dot(entries_.data(), entries_.data(), entries_.size()), entries_.size() + 4.0);
}

double Triangle::frobenius() const { return above(std::sqrt(2 * mass())); }

std::optional<Triangle> shifted_cholesky(const Triangle& a, double shift, const Context& context) {
  // A band of rows stays in the cache while the earlier rows stream past it.
  constexpr std::size_t band = 16;
  const std::size_t n = a.size();
  Triangle factor(n);
  for (std::size_t first = 0; first < n; first += band) {
    if (first > 0) context.check();
    const std::size_t end = std::min(n, first + band);
    for (std::size_t j = 0; j < end; ++j) {
      double* earlier = factor.row(j);
      if (j >= first) {
        const double pivot = (shift - a.row(j)[j]) - dot(earlier, earlier, j);
        if (!(pivot > 0)) return {};
        earlier[j] = std::sqrt(pivot);
      }
      for (std::size_t i = std::max(first, j + 1); i < end; ++i) {
        factor.row(i)[j] = (-a.row(i)[j] - dot(factor.row(i), earlier, j)) / earlier[j];
      }
    }
  }
  return factor;
}

std::vector<double> solve_factored(const Triangle& factor, std::vector<double> x) {
  for (std::size_t i = 0; i < x.size(); ++i) {
    x[i] = (x[i] - dot(factor.row(i), x.data(), i)) / factor.row(i)[i];
  }
  for (std::size_t i = x.size(); i-- > 0;) {
    x[i] /= factor.row(i)[i];
    for (std::size_t j = 0; j < i; ++j) x[j] -= factor.row(i)[j] * x[i];
  }
  return x;
}

double estimate_eigenvalue(const Triangle& a, const Context& context) {
  const auto apply = [&](const std::vector<double>& x, std::vector<double>& y) {
    for (std::size_t i = 0; i < x.size(); ++i) {
      y[i] = dot(a.row(i), x.data(), i + 1);
      for (std::size_t j = 0; j < i; ++j) y[j] += a.row(i)[j] * x[i];
    }
  };
  return top_eigenpair(apply, generic_start(a.size()), {}, context).value;
}

double eigenvalue_bound(const Triangle& a, double estimate, double tolerance,
                        const Context& context) {
  const double crude = a.frobenius();
  double margin = std::max(tolerance / 4, relative_error(16) * std::abs(estimate)) + 1e-100;
  // Ends because the margin grows.
  for (; estimate + margin < crude; margin *= 32) {
    const double shift = estimate + margin;
    const std::optional<Triangle> factor = shifted_cholesky(a, shift, context);
    if (!factor) continue;
    // L L^T is positive semidefinite, and Cholesky's backward error is at most gamma |L| |L^T|.
    double error = above(relative_error(a.size() + 8.0) * factor->mass());
    if (error > tolerance / 4) {
      error = std::min(error, measured_residual(a, shift, *factor, context));
    }
    return std::min(crude, above(shift + error));
  }
  return crude;
}

}  // namespace zeig::core::subdivision
