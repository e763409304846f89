// A table as text, row by row.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "table/table.hpp"

namespace zeig::core::table {

enum class Format { csv, tsv, json, markdown, latex };

/// By the file's extension; CSV for one that is not known.
Format format_of(const std::filesystem::path& file);
/// Whether read_table() reads the format back.
constexpr bool is_readable(Format format) { return format <= Format::json; }

class Writer {
 public:
  Writer(Format format, std::vector<std::string> columns);

  std::string head() const;
  /// `first` tells whether the row follows the head.
  std::string row(const Line& line, bool first) const;
  std::string tail() const;

 private:
  /// The cells of Markdown and LaTeX, which show values rather than bounds.
  std::vector<std::string> shown_cells(const Line& line) const;

  Format format_;
  Table layout_;
  std::vector<std::string> shown_;
};

/// A spreadsheet runs a cell that starts with = + - or @. Such a cell is written after an
/// apostrophe, which this takes off again.
std::string_view unguarded(std::string_view cell);

}  // namespace zeig::core::table
