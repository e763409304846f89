// A state written in rows and columns: its separator, its title and header, and its data rows.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/context.hpp"
#include "files/delimited.hpp"

namespace zeig::core::files {

/// What the header says that a column holds.
enum class Role {
  other,
  ket,
  index,
  amplitude,
  real,
  imaginary,
  modulus,
  radians,
  degrees,
  probability
};

struct Sheet {
  std::string_view text;
  char separator = ' ';
  /// Empty when there is no header that names an amplitude column.
  std::vector<Role> roles;
  std::size_t first_line = 0;
  /// A line that was passed over as a title, although it has a digit and the shape of a row.
  std::size_t doubtful_line = 0;

  /// Calls `visit` for each data row, and gives its errors the row's line.
  void for_each_row(const Context& context, const std::function<void(const Row&)>& visit) const;
};

/// Nothing when the text is not rows of numbers, and so presumably an expression.
std::optional<Sheet> find_sheet(std::string_view text);

/// Whether the cell is a number such as 0,5 or 1,5e-3+2,5i.
bool has_decimal_comma(std::string_view cell);
std::string with_decimal_points(std::string_view cell);

}  // namespace zeig::core::files
