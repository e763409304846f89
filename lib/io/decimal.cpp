#include "io/decimal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/require.hpp"

namespace zeig::core {
namespace {

// Plain notation is used for numbers from 10^-7 up to 10^21.
constexpr long smallest_plain_exponent = -7;
constexpr long largest_plain_exponent = 20;

Rational power_of_ten(long exponent) { return pow(Rational(10), exponent); }

// The e with 10^e <= |value| < 10^(e+1), for a nonzero value.
long decimal_exponent(const Rational& value) {
  const long bits = value.numerator().bits() - value.denominator().bits();
  long exponent = std::lround(std::floor(static_cast<double>(bits - 1) * std::log10(2.0))) - 1;
  const Rational size = abs(value);
  for (Rational next = power_of_ten(exponent + 1); next <= size; next *= 10) ++exponent;
  return exponent;
}

Integer scaled_to_places(const Rational& value, long places, Rounding rounding) {
  Integer top = value.numerator();
  Integer bottom = value.denominator();
  (places >= 0 ? top : bottom) *= pow(Integer(10), std::labs(places));
  if (rounding == Rounding::nearest) {
    top = 2 * top + bottom;
    bottom *= 2;
  }
  return made<Integer>(rounding == Rounding::up ? fmpz_cdiv_q : fmpz_fdiv_q, top, bottom);
}

// The text of scaled * 10^-places, with every digit of `scaled`.
std::string placed_text(const Integer& scaled, long places) {
  const std::string sign = scaled.sign() < 0 ? "-" : "";
  std::string digits = (scaled.sign() < 0 ? -scaled : scaled).str();
  const long exponent = std::ssize(digits) - 1 - places;
  if (exponent < smallest_plain_exponent || exponent > largest_plain_exponent || places < 0) {
    if (digits.size() > 1) digits.insert(1, ".");
    return fmt::format("{}{}e{}", sign, digits, exponent);
  }
  if (exponent < 0) digits.insert(0, -exponent, '0');
  if (places > 0) digits.insert(digits.size() - places, ".");
  return sign + digits;
}

}  // namespace

mpq_class to_gmp(const Rational& value) {
  mpq_class result;
  fmpz_get_mpz(result.get_num_mpz_t(), fmpq_numref(value.raw()));
  fmpz_get_mpz(result.get_den_mpz_t(), fmpq_denref(value.raw()));
  return result;
}

Rational from_gmp(const mpq_class& value) {
  if (value.get_den() == 0) throw InputError("a fraction has denominator zero");
  return {made<Integer>(fmpz_set_mpz, value.get_num_mpz_t()),
          made<Integer>(fmpz_set_mpz, value.get_den_mpz_t())};
}

Rational round_to_places(const Rational& value, long places, Rounding rounding) {
  return scaled_to_places(value, places, rounding) * power_of_ten(-places);
}

Rational round_to_digits(const Rational& value, long digits, Rounding rounding) {
  if (value.is_zero()) return value;
  return round_to_places(value, digits - 1 - decimal_exponent(value), rounding);
}

std::string decimal_text(const Rational& value) {
  if (value.is_zero()) return "0";
  Integer rest = value.denominator();
  const long twos = fmpz_remove(rest.raw(), rest.raw(), Integer(2).raw());
  const long fives = fmpz_remove(rest.raw(), rest.raw(), Integer(5).raw());
  require(rest == 1, "a number is a finite decimal");
  long places = std::max(twos, fives);
  Integer scaled = scaled_to_places(value, places, Rounding::down);
  if (places == 0 && decimal_exponent(value) > largest_plain_exponent) {
    places = -fmpz_remove(scaled.raw(), scaled.raw(), Integer(10).raw());
  }
  return placed_text(scaled, places);
}

std::string bracket_text(const Interval& interval, long digits) {
  const Rational lower = from_gmp(interval.lower);
  const Rational upper = from_gmp(interval.upper);
  const auto end_text = [&](const Rational& end, Rounding rounding) {
    if (end.is_zero()) return std::string("0");
    const long useful =
        lower == upper ? digits : decimal_exponent(end) - decimal_exponent(upper - lower) + 3;
    return decimal_text(round_to_digits(end, std::min(std::max(useful, 3L), digits), rounding));
  };
  return fmt::format("[{}, {}]", end_text(lower, Rounding::down), end_text(upper, Rounding::up));
}

std::string proved_text(const Interval& interval, long digits) {
  const Rational lower = from_gmp(interval.lower);
  const Rational upper = from_gmp(interval.upper);
  if (lower == upper && round_to_digits(lower, digits, Rounding::down) == lower) {
    return decimal_text(lower);
  }
  // A value near a rounding boundary at one place is far from those of the places before it.
  constexpr long places_to_spare = 3;
  const Rational size = std::max(abs(lower), abs(upper));
  const long wanted = digits - 1 - decimal_exponent(size);
  const bool narrow = upper - lower <= power_of_ten(-digits) * std::max(size, Rational(1));
  const long start = lower == upper ? wanted : std::min(wanted, -decimal_exponent(upper - lower));
  for (long places = start; narrow && places >= start - places_to_spare; --places) {
    const Integer scaled = scaled_to_places(lower, places, Rounding::nearest);
    if (!scaled.is_zero() && scaled == scaled_to_places(upper, places, Rounding::nearest)) {
      return placed_text(scaled, places);
    }
  }
  return bracket_text(interval, digits + places_to_spare);
}

}  // namespace zeig::core
