// Rows and cells of CSV and its relatives, for state files and for tables.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace zeig::core::files {

struct Row {
  /// Where the row starts, counted from 1.
  std::size_t line = 0;
  /// The row as written.
  std::string_view text;
  /// Without their quotes, or else trimmed. Empty cells at the end are left off.
  std::vector<std::string> cells;

  /// Empty past the last cell.
  std::string_view cell(std::size_t column) const {
    return column < cells.size() ? std::string_view(cells[column]) : std::string_view();
  }
};

/// Quotes follow RFC 4180. The separator ' ' stands for any run of spaces between numbers, and
/// '\n' for none: each line is one cell.
class RowReader {
 public:
  RowReader(std::string_view text, char separator) : rest_(text), separator_(separator) {}

  /// Passes over blank rows, and over Excel's "sep=;" line. False at the end.
  bool next(Row& row);

 private:
  bool take_quoted(std::string& cell);
  void take_cells(Row& row);

  std::string_view rest_;
  char separator_;
  std::size_t line_ = 1;
  /// No quote is closed from here on, so none needs to be searched for.
  bool quotes_exhausted_ = false;
};

/// Undoes the split of an unquoted dicke(4,2) or |0,12> that begins in `column`, provided that
/// its brackets close within the row.
void rejoin_brackets(std::vector<std::string>& cells, std::size_t column);

}  // namespace zeig::core::files
