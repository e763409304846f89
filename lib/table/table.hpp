// A list of states, or a table of results, as cells of text. docs/tables.md describes the columns.
#pragma once

#include <array>
#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace zeig::core::table {

inline constexpr std::string_view format_version = "1";
inline constexpr std::size_t most_rows = 500'000;
inline constexpr std::size_t most_columns = 1000;

/// What computing a row gives, in the order of the columns. Each bound is a lower and an upper one.
enum Field {
  status,
  overlap,
  overlap_lower,
  overlap_upper,
  squared_lower,
  squared_upper,
  measure_lower,
  measure_upper,
  log_lower,
  log_upper,
  exact,
  verdict,
  message,
  field_count
};
using Result = std::array<std::string, field_count>;
inline constexpr std::array<std::string_view, field_count> field_names = {
    "status",    "G",         "G_lower",   "G_upper", "G2_lower", "G2_upper", "E_G_lower",
    "E_G_upper", "log_lower", "log_upper", "G_exact", "verdict",  "message"};

/// The columns after those, which say how the row was computed.
inline constexpr std::array<std::string_view, 6> setting_names = {
    "digits", "zeig_options", "zeig_file", "zeig_hash", "zeig_shard", "format_version"};

/// Whether zeig writes this column anew, rather than copying it from the list.
bool is_own_column(std::string_view name);

struct Line {
  /// In the file that it came from, counted from 1; 0 when there is none.
  std::size_t number = 0;
  /// May be fewer than the columns.
  std::vector<std::string> cells;
  /// Why the line is no proper row; empty when it is one.
  std::string defect = {};
};

struct Table {
  std::vector<std::string> columns;
  std::vector<Line> lines;
  /// Relative paths in the cells start here.
  std::filesystem::path folder = {};
  /// Doubts about the file, for standard error.
  std::vector<std::string> warnings = {};

  bool has(std::string_view column) const;
  /// Empty when there is no such column.
  std::string_view cell(const Line& line, std::string_view column) const;
  /// Adds the column if need be.
  void set(Line& line, std::string_view column, std::string text);
  /// Whether the table holds results.
  bool is_stored() const { return has("G_lower") && has("G_upper"); }
  Result stored_result(const Line& line) const;
};

/// CSV or TSV with a column `state`, JSON, or one state on each line, in any encoding.
Table read_table(std::string_view bytes);
/// Errors begin with the file's name.
Table load_table(const std::filesystem::path& file);
/// A list of the given expressions or paths.
Table list_of(const std::vector<std::string>& states);

/// One row for each row of `list` and each choice of values, the last parameter varying fastest.
/// A parameter is "s=0:1:1/100" (from, to, step), "n=3:8" or "t=0,pi/4,1".
Table sweep(const Table& list, const std::vector<std::string>& parameters);

}  // namespace zeig::core::table
