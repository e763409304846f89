// Real symmetric matrices of doubles, and a proved bound on their largest eigenvalue.
#pragma once

#include <optional>
#include <vector>

#include "base/context.hpp"

namespace zeig::core::subdivision {

/// The lower triangle of a symmetric or lower triangular matrix, row by row.
class Triangle {
 public:
  explicit Triangle(std::size_t size) : size_(size), entries_(size * (size + 1) / 2) {}

  std::size_t size() const { return size_; }
  double* row(std::size_t i) { return entries_.data() + i * (i + 1) / 2; }
  const double* row(std::size_t i) const { return entries_.data() + i * (i + 1) / 2; }

  void add(const Triangle& other);
  /// At least the sum of the stored entries' squares.
  double mass() const;
  /// At least the Frobenius norm of the symmetric matrix.
  double frobenius() const;

 private:
  std::size_t size_;
  std::vector<double> entries_;
};

/// The Cholesky factor of shift * I - a, unless a pivot is not positive.
std::optional<Triangle> shifted_cholesky(const Triangle& a, double shift, const Context& context);
/// Solves L L^T y = x.
std::vector<double> solve_factored(const Triangle& factor, std::vector<double> x);

double estimate_eigenvalue(const Triangle& a, const Context& context);

/// At least the largest eigenvalue. It is within about `tolerance` of a good `estimate`, when the
/// rounding errors allow.
double eigenvalue_bound(const Triangle& a, double estimate, double tolerance,
                        const Context& context);

}  // namespace zeig::core::subdivision
