// One amplitude or one ket as text. A decimal is read exactly: 0.1 is 1/10.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "state/form.hpp"

namespace zeig::core::files {

/// An unsigned decimal, with an exponent after e, d (Fortran) or *^ (Mathematica).
struct Decimal {
  /// In bytes; 0 when the text does not start with a decimal.
  std::size_t length = 0;
  std::string_view whole;
  std::string_view fraction;
  /// Saturates far past every limit.
  long exponent = 0;

  /// The value is the digits times 10^-places().
  long places() const { return static_cast<long>(fraction.size()) - exponent; }
  /// Throws InputError past the limit on a number's size.
  Rational value() const;
};

Decimal scan_decimal(std::string_view text);

/// A real or complex number with no arithmetic in it, as programs print them: 1, -2.5e-3,
/// (1+-2j), 1 - 2i, (1,2), True. Also nan and inf, which read_amplitude() refuses by name.
bool is_literal(std::string_view text);
/// A literal, or a number in the expression language in any spelling.
Number read_amplitude(std::string_view text);

/// float64, int8, double: a name that stands around a number or an array and changes nothing.
bool is_number_type(std::string_view name);

/// The numbers of a row that has only spaces between them. "1 + 2i" is one, "1 +2i" is two.
std::vector<std::string_view> split_at_spaces(std::string_view text);
/// NumPy pads a complex number in the middle: "1. +2.j". Joins the halves, provided that all the
/// pieces are then complex numbers as NumPy prints them. The pieces are views of one text.
bool join_padded_complex(std::vector<std::string_view>& pieces);

/// The labels of "011", "|011>", "0,12,3", "(0, 1)" or "0 1 1"; nothing for any other text.
std::optional<std::vector<Level>> read_ket(std::string_view text);

}  // namespace zeig::core::files
