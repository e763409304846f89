// A polynomial and its gradient in hardware floats, with proved errors. Binomials and high powers
// leave the range of doubles although their products do not, so each carries an exponent.
#pragma once

#include <cmath>
#include <complex>
#include <span>
#include <vector>

#include "subdivision/vectors.hpp"
#include "symmetric/polynomial.hpp"

namespace zeig::core::symmetric {

using Complex = std::complex<double>;

/// The arithmetic that `double` and `Complex` share. None calls the mathematical library, whose
/// errors have no stated bound.
using subdivision::modulus;
using subdivision::square;
using subdivision::times;
inline double times(double a, double b) { return a * b; }
inline double conjugate(double a) { return a; }
inline Complex conjugate(Complex a) { return std::conj(a); }
inline double modulus(double a) { return std::abs(a); }

template <class Scalar>
Scalar scalar_of(Complex z) {
  if constexpr (std::is_same_v<Scalar, double>) {
    return z.real();
  } else {
    return z;
  }
}

/// Evaluates P / 2^scale(), whose norm is at most 1.
template <class Scalar>
class Evaluator {
 public:
  struct Scaled {
    Scalar mantissa;
    long exponent;
  };
  struct Value {
    Scalar value;
    /// At least the sum of the terms' sizes, up to rounding.
    double size;
    double error;
  };

  /// A real Scalar takes the coefficients' real parts.
  explicit Evaluator(const Polynomial& p);

  long scale() const { return scale_; }
  /// The error of a value whose terms have sizes that add up to `size`.
  double error(double size) const { return rounding_ * size + slack_; }

  /// P at the unit vector that x stands for: x has no zero, and is the result of normalise().
  /// moments[i] becomes x_i dP/dx_i, with an error of at most |x_i| m error(1) if |x_i| > 2^-100.
  Value evaluate(std::span<const Scalar> x, std::span<Scalar> moments) const;

 private:
  struct Factor {
    Level level;
    /// Its place in `powers_`.
    std::uint32_t power;
    double count;
  };
  struct Row {
    Scaled coefficient;
    std::size_t end;
  };
  void tabulate(std::span<const Scalar> x, std::vector<Scaled>& table) const;

  /// The distinct powers that occur, in rising order.
  std::vector<Power> powers_;
  std::vector<Factor> factors_;
  std::vector<Row> rows_;
  long scale_ = 0;
  double rounding_ = 0;
  double slack_ = 0;
};

/// Divides x by its length and returns that. Each has a relative error below (n + 3) 2^-53.
template <class Scalar>
double normalise(std::span<Scalar> x) {
  double sum = 0;
  for (const Scalar& entry : x) sum += square(entry);
  const double norm = std::sqrt(sum);
  const double inverse = 1 / norm;
  for (Scalar& entry : x) entry *= inverse;
  return norm;
}

}  // namespace zeig::core::symmetric
