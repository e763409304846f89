#include "table/table.hpp"

#include <algorithm>

namespace zeig::core::table {

bool is_own_column(std::string_view name) {
  return std::ranges::count(field_names, name) + std::ranges::count(setting_names, name) > 0;
}

bool Table::has(std::string_view column) const { return std::ranges::count(columns, column) > 0; }

std::string_view Table::cell(const Line& line, std::string_view column) const {
  const auto found = std::ranges::find(columns, column);
  const auto index = static_cast<std::size_t>(found - columns.begin());
  if (found == columns.end() || index >= line.cells.size()) return {};
  return line.cells[index];
}

void Table::set(Line& line, std::string_view column, std::string text) {
  const auto index = static_cast<std::size_t>(std::ranges::find(columns, column) - columns.begin());
  if (index == columns.size()) columns.emplace_back(column);
  if (line.cells.size() <= index) line.cells.resize(index + 1);
  line.cells[index] = std::move(text);
}

Result Table::stored_result(const Line& line) const {
  Result result;
  for (std::size_t k = 0; k < field_count; ++k) result[k] = cell(line, field_names[k]);
  return result;
}

Table list_of(const std::vector<std::string>& states) {
  Table list{{"state"}};
  for (const std::string& state : states) list.lines.push_back({0, {state}});
  return list;
}

}  // namespace zeig::core::table
