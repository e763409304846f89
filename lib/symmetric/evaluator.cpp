#include "symmetric/evaluator.hpp"

#include <algorithm>
#include <bit>

#include "subdivision/rounding.hpp"

namespace zeig::core::symmetric {
namespace {

/// Terms below 2^negligible_exponent are left out; `slack_` covers them.
constexpr long negligible_exponent = -400;

double taxicab(double a) { return std::abs(a); }
double taxicab(Complex a) { return std::abs(a.real()) + std::abs(a.imag()); }

double power_of_two(long exponent) {
  return std::bit_cast<double>(static_cast<std::uint64_t>(exponent + 1023) << 52);
}

/// Brings a mantissa of size at most 1 into [2^-64, 1], exactly.
template <class Scaled>
Scaled lifted(Scaled a) {
  while (taxicab(a.mantissa) < 0x1p-64 && taxicab(a.mantissa) > 0) {
    a.mantissa *= 0x1p64;
    a.exponent -= 64;
  }
  return a;
}

template <class Scaled>
Scaled scaled_product(Scaled a, Scaled b) {
  return lifted(Scaled{times(a.mantissa, b.mantissa), a.exponent + b.exponent});
}

template <class Scaled>
Scaled scaled_power(Scaled base, std::uint32_t count) {
  Scaled result = base;
  for (int bit = static_cast<int>(std::bit_width(count)) - 2; bit >= 0; --bit) {
    result = scaled_product(result, result);
    if (((count >> bit) & 1) != 0) result = scaled_product(result, base);
  }
  return result;
}

}  // namespace

template <class Scalar>
Evaluator<Scalar>::Evaluator(const Polynomial& p) : scale_(exponent_above(frobenius_norm(p))) {
  for (const Summand& term : p.terms) {
    powers_.insert(powers_.end(), term.monomial.begin(), term.monomial.end());
  }
  std::sort(powers_.begin(), powers_.end());
  powers_.erase(std::unique(powers_.begin(), powers_.end()), powers_.end());

  Ball moved;
  for (const Summand& term : p.terms) {
    for (const Power& power : term.monomial) {
      const auto place = std::lower_bound(powers_.begin(), powers_.end(), power) - powers_.begin();
      factors_.push_back({power.level, static_cast<std::uint32_t>(place), 1.0 * power.count});
    }
    const long exponent = exponent_above(abs(term.coefficient, rough));
    const auto exact = made<ComplexBall>(acb_mul_2exp_si, term.coefficient, -exponent);
    const auto mantissa = scalar_of<Scalar>(exact.approximate());
    rows_.push_back({{mantissa, exponent - scale_}, factors_.size()});
    const ComplexBall change = sub(exact, ComplexBall::from_double(mantissa), rough);
    add_norm(moved, div(change, shifted(term.weight, scale_ - exponent), rough), rough);
  }
  // Rounding the coefficients moves each value by at most the distance between the two states.
  slack_ = 1.01 * sqrt(moved, rough).upper_double() + 0x1p-240;
  // A term is a product of m coordinates, each with (n + 3) roundings and a multiplication worth 3
  // more. The sum has one rounding for each term, and 16 are left for the caller's use of it.
  const double roundings = p.order * (p.dimension + 6.0) + static_cast<double>(rows_.size()) + 16;
  rounding_ = subdivision::relative_error(roundings);
}

template <class Scalar>
void Evaluator<Scalar>::tabulate(std::span<const Scalar> x, std::vector<Scaled>& table) const {
  table.resize(powers_.size());
  Scaled base{};
  for (std::size_t k = 0; k < powers_.size(); ++k) {
    const Power power = powers_[k];
    if (k == 0 || powers_[k - 1].level != power.level) {
      base = lifted(Scaled{x[power.level], 0});
      table[k] = scaled_power(base, power.count);
    } else {
      const std::uint32_t gap = power.count - powers_[k - 1].count;
      table[k] = scaled_product(table[k - 1], gap == 1 ? base : scaled_power(base, gap));
    }
  }
}

template <class Scalar>
auto Evaluator<Scalar>::evaluate(std::span<const Scalar> x, std::span<Scalar> moments) const
    -> Value {
  thread_local std::vector<Scaled> storage;
  tabulate(x, storage);
  const Scaled* table = storage.data();
  std::fill(moments.begin(), moments.end(), Scalar{});
  Scalar sum{};
  double size = 0;
  std::size_t end = 0;
  for (const Row& row : rows_) {
    const std::size_t begin = std::exchange(end, row.end);
    Scalar term = row.coefficient.mantissa;
    long exponent = row.coefficient.exponent;
    for (std::size_t k = begin; k < end; ++k) {
      term = times(term, table[factors_[k].power].mantissa);
      exponent += table[factors_[k].power].exponent;
      if (taxicab(term) < 0x1p-512) [[unlikely]] {
        term *= 0x1p512;
        exponent -= 512;
      }
    }
    // No term exceeds the norm, so one with a huge exponent has a mantissa of exactly zero.
    if (exponent < negligible_exponent || exponent > 1000) continue;
    term *= power_of_two(exponent);
    sum += term;
    size += taxicab(term);
    for (std::size_t k = begin; k < end; ++k)
      moments[factors_[k].level] += factors_[k].count * term;
  }
  // By Cauchy-Schwarz the sizes add up to at most the norm.
  return {sum, size, error(std::min(size, 1.0))};
}

template class Evaluator<double>;
template class Evaluator<Complex>;

}  // namespace zeig::core::symmetric
