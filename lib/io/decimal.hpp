// Decimal numbers, exactly.
#pragma once

#include <gmpxx.h>

#include <string>

#include "arith/ball.hpp"
#include "zeig/results.hpp"

namespace zeig::core {

mpq_class to_gmp(const Rational& value);
Rational from_gmp(const mpq_class& value);

enum class Rounding { down, nearest, up };

/// To a multiple of 10^-places.
Rational round_to_places(const Rational& value, long places, Rounding rounding);
/// To `digits` significant digits.
Rational round_to_digits(const Rational& value, long digits, Rounding rounding);

/// The exact text of a finite decimal, with an exponent when it is very large or small.
std::string decimal_text(const Rational& value);

/// The value to at most `digits` significant digits, all of them proved: the text is what every
/// point of the interval rounds to. Where that leaves none, or falls short of `digits` for a wide
/// interval, the text is "[lower, upper]".
std::string proved_text(const Interval& interval, long digits);

}  // namespace zeig::core
