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

/// "[lower, upper]", rounded outward to the first digits that differ, and to at most `digits`.
std::string bracket_text(const Interval& interval, long digits);

/// The value to at most `digits` significant digits, all of them proved: the text is what every
/// point of the interval rounds to. Where that leaves none, or the interval is wider than
/// `digits` allow, it is bracket_text().
std::string proved_text(const Interval& interval, long digits);

}  // namespace zeig::core
