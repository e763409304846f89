// Vectors of complex doubles.
#pragma once

#include <algorithm>
#include <complex>
#include <span>
#include <vector>

#include "subdivision/rounding.hpp"

namespace zeig::core::subdivision {

using Complex = std::complex<double>;
using Vector = std::vector<Complex>;
/// A product state in doubles: one unit vector for each party.
using Factors = std::vector<Vector>;

/// The schoolbook product. Its relative error is under that of three roundings.
inline Complex times(Complex a, Complex b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

inline double square(double x) { return x * x; }
inline double square(Complex z) { return square(z.real()) + square(z.imag()); }
/// Within two roundings.
inline double modulus(Complex z) { return std::sqrt(square(z)); }

/// A compensated sum, which errs like two roundings of each term.
class ComplexSum {
 public:
  void add(Complex z) {
    re_.add(z.real());
    im_.add(z.imag());
  }
  Complex value() const { return {re_.value(), im_.value()}; }

 private:
  AccurateSum re_;
  AccurateSum im_;
};

/// Within four roundings.
inline double squared_length(std::span<const Complex> x) {
  AccurateSum sum;
  for (const Complex z : x) sum.add(square(z));
  return sum.value();
}
inline double length(std::span<const Complex> x) { return std::sqrt(squared_length(x)); }

/// The sum of conj(a) b.
inline Complex inner(std::span<const Complex> a, std::span<const Complex> b) {
  Complex sum;
  for (std::size_t k = 0; k < a.size(); ++k) sum += times(std::conj(a[k]), b[k]);
  return sum;
}

/// Scales x to length 1 and returns the length that it had, or 0 when x is too small to scale.
inline double normalize(std::span<Complex> x) {
  double largest = 0;
  for (const Complex z : x) largest = std::max({largest, std::abs(z.real()), std::abs(z.imag())});
  if (!(largest > 1e-290)) return 0;
  const double boost = largest < 1e-100 ? 1 / largest : 1;
  for (Complex& z : x) z *= boost;
  const double size = length(x);
  for (Complex& z : x) z /= size;
  return size / boost;
}

/// The position of the entry of largest modulus.
inline std::size_t largest_entry(std::span<const Complex> x) {
  const auto smaller = [](Complex a, Complex b) { return square(a) < square(b); };
  return std::max_element(x.begin(), x.end(), smaller) - x.begin();
}

/// The sine of the angle between the lines of x and of a unit vector, to about 1e-15.
inline double sine_between(std::span<const Complex> unit, std::span<const Complex> x) {
  const Complex along = inner(unit, x);
  double across = 0;
  for (std::size_t k = 0; k < x.size(); ++k) across += square(x[k] - times(along, unit[k]));
  return std::sqrt(across / (across + square(along)));
}

}  // namespace zeig::core::subdivision
