// Enclosures against an expected value, and against those of a stored table.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "number/number.hpp"
#include "table/table.hpp"

namespace zeig::core::table {

struct Bounds {
  Rational lower;
  Rational upper;
};

/// The bounds in the field `lower` and the next; nothing unless they are two decimals in order.
std::optional<Bounds> bounds_in(const Result& result, Field lower);

/// "2/3" is that number. "0.6667" is any number that rounds to it, and "0.6666..." one that rounds
/// or is cut to it. The value is that of G, unless "G2=", "E_G=" or "log=" comes first.
class Expected {
 public:
  /// Throws InputError.
  explicit Expected(std::string_view text);

  /// `no` is proved. `yes` is proved for decimals, and means "inside the enclosure" for an exact
  /// value. `unknown`: more digits are needed.
  Truth agrees(const Result& result) const;
  /// As many as a decimal needs.
  long digits() const { return digits_; }
  std::string describe_difference(const Result& result) const;

 private:
  std::string text_;
  Field lower_ = overlap_lower;
  std::optional<Number> exact_;
  Bounds rounded_;
  long digits_ = 0;
};

/// Why a new result contradicts a stored one; empty when it does not.
std::string contradiction(const Result& stored, const Result& found);

}  // namespace zeig::core::table
