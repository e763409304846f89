// Arithmetic modulo the primes of the multimodular kernels. They lie in (7/8 * 2^47, 2^47), where
// a sum of three products needs a single reduction in doubles (lanes.cpp), and they are 1 modulo
// 2^22, so that interpolation is a transform.
#pragma once

#include <cstddef>
#include <cstdint>

namespace zeig::core::modular {

/// In [0, p).
using Residue = std::int64_t;

/// Each prime is above 2^prime_bits.
inline constexpr double prime_bits = 46.8;
inline constexpr int two_adicity = 22;
inline constexpr std::size_t most_primes = std::size_t{1} << 17;

class PrimeField {
 public:
  /// The field of the index-th largest prime of this kind.
  static PrimeField number(std::size_t index);

  std::int64_t prime() const { return prime_; }
  double reciprocal() const { return reciprocal_; }
  /// An element of order 2^log_order.
  Residue root_of_unity(int log_order) const;

  /// The residue of x, for |x| < p.
  Residue lift(std::int64_t x) const { return x + (prime_ & (x >> 63)); }
  Residue add(Residue a, Residue b) const { return lift(a + b - prime_); }
  Residue sub(Residue a, Residue b) const { return lift(a - b); }
  Residue mul(Residue a, Residue b) const {
    const double estimate = static_cast<double>(a) * static_cast<double>(b) * reciprocal_;
    // The quotient is off by less than 1, so the remainder is small and its low 64 bits give it.
    const auto quotient = static_cast<std::int64_t>(estimate + 0.5);  // NOLINT(bugprone-*)
    return lift(static_cast<std::int64_t>(wrapped(a, b) - wrapped(quotient, prime_)));
  }
  Residue pow(Residue base, std::uint64_t exponent) const;
  /// `a` is not zero.
  Residue inverse(Residue a) const;

  /// a * b modulo 2^64.
  static std::uint64_t wrapped(std::int64_t a, std::int64_t b) {
    return static_cast<std::uint64_t>(a) * static_cast<std::uint64_t>(b);
  }

 private:
  explicit PrimeField(std::int64_t prime);

  std::int64_t prime_;
  double reciprocal_;
  Residue root_ = 0;
};

}  // namespace zeig::core::modular
