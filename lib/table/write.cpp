#include "table/write.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/limits.hpp"
#include "files/scalar.hpp"
#include "files/text.hpp"
#include "files/tree.hpp"
#include "io/decimal.hpp"
#include "table/compare.hpp"

namespace zeig::core::table {
namespace {

using namespace files;

/// A cell that already has apostrophes there gets one more, so that unguarded() is the inverse.
bool needs_guard(std::string_view cell) {
  const std::size_t first = cell.find_first_not_of('\'');
  const bool number = first == 0 && cell.starts_with('-') && cell.size() > 1 &&
                      scan_decimal(cell.substr(1)).length + 1 == cell.size();
  return is_in(char_at(cell, first), "=+-@\t\r") && !number;
}

std::string delimited_cell(std::string_view cell) {
  std::string text = needs_guard(cell) ? "'" : "";
  // For every separator: a spreadsheet in another language splits there.
  const bool quote = cell.find_first_of("\",;\t\n\r") != std::string_view::npos ||
                     cell.starts_with('#') || trimmed(cell) != cell;
  if (!quote) return text.append(cell);
  for (const char c : cell) text.append(c == '"' ? 2 : 1, c);
  return '"' + text + '"';
}

std::string markdown_text(std::string_view cell) {
  std::string text;
  for (const char c : cell) {
    if (is_in(c, "\\`*_[]<>|~$&#@")) text += '\\';
    text += is_space(c) ? ' ' : c;
  }
  return text;
}

/// The ligatures of -- !` ?` and two quotes are broken as well.
std::string latex_text(std::string_view cell) {
  constexpr std::pair<std::string_view, std::string_view> escapes[] = {{"\\", "\\textbackslash{}"},
                                                                       {"~", "\\textasciitilde{}"},
                                                                       {"^", "\\textasciicircum{}"},
                                                                       {"|", "\\textbar{}"},
                                                                       {"<", "\\textless{}"},
                                                                       {">", "\\textgreater{}"},
                                                                       {"`", "\\textasciigrave{}"},
                                                                       {"[", "{[}"},
                                                                       {"]", "{]}"},
                                                                       {"\u27e9", "$\\rangle$"},
                                                                       {"\u221a", "$\\surd$"},
                                                                       {"\u2212", "$-$"},
                                                                       {"\u03c0", "$\\pi$"},
                                                                       {"\u2297", "$\\otimes$"},
                                                                       {"\u03c8", "$\\psi$"},
                                                                       {"\u03b8", "$\\theta$"},
                                                                       {"\u03c6", "$\\varphi$"},
                                                                       {"\u03b1", "$\\alpha$"},
                                                                       {"\u03a8", "$\\Psi$"},
                                                                       {"\u03a6", "$\\Phi$"},
                                                                       {"\u03c7", "$\\chi$"}};
  // A star at the start of a row would belong to the \\ before it.
  std::string text = cell.starts_with('*') ? "{}" : "";
  while (!cell.empty()) {
    const auto* escape = std::ranges::find_if(
        escapes, [&](const auto& entry) { return cell.starts_with(entry.first); });
    if (escape != std::end(escapes)) {
      text += escape->second;
      cell.remove_prefix(escape->first.size());
      continue;
    }
    if (is_in(cell[0], "#$%&_{}")) text += '\\';
    text += is_space(cell[0]) ? ' ' : cell[0];
    if (is_in(cell[0], "-',") && char_at(cell, 1) == cell[0]) text += "{}";
    cell.remove_prefix(1);
  }
  return text;
}

/// 1.5e-9, or an interval of such numbers, in mathematics.
std::string latex_number(std::string_view number) {
  std::string text;
  bool in_exponent = false;
  for (const char c : number) {
    if (in_exponent && is_in(c, ",]")) text += '}';
    in_exponent = c == 'e' || (in_exponent && !is_in(c, ",]"));
    text += c == 'e' ? std::string_view(" \\times 10^{") : std::string_view(&c, 1);
  }
  return text.empty() ? text : fmt::format("${}{}$", text, in_exponent ? "}" : "");
}

struct ShownValue {
  std::string_view column;
  Field lower;
  std::string_view markdown;
  std::string_view latex;
};

constexpr ShownValue shown_values[] = {
    {"G_lower", overlap_lower, "G", "$G$"},
    {"G2_lower", squared_lower, "G\u00b2", "$G^2$"},
    {"E_G_lower", measure_lower, "E\\_G", "$E_G$"},
    {"log_lower", log_lower, "\u2212log\u2082 G\u00b2", "$-\\log_2 G^2$"}};

const ShownValue* shown_value(std::string_view column) {
  const auto* found = std::ranges::find(shown_values, column, &ShownValue::column);
  return found == std::end(shown_values) ? nullptr : found;
}

std::string joined(const std::vector<std::string>& parts, std::string_view between) {
  std::string text;
  for (std::size_t k = 0; k < parts.size(); ++k)
    text.append(k == 0 ? "" : between).append(parts[k]);
  return text;
}

std::string typeset_row(const std::vector<std::string>& cells, Format format) {
  return format == Format::markdown ? "| " + joined(cells, " | ") + " |\n"
                                    : joined(cells, " & ") + " \\\\\n";
}

}  // namespace

std::string_view unguarded(std::string_view cell) {
  return cell.starts_with('\'') && needs_guard(cell.substr(1)) ? cell.substr(1) : cell;
}

Format format_of(const std::filesystem::path& file) {
  const std::string extension = lower_case(file.extension().string());
  if (extension == ".tsv") return Format::tsv;
  if (extension == ".json") return Format::json;
  if (extension == ".md" || extension == ".markdown") return Format::markdown;
  return extension == ".tex" ? Format::latex : Format::csv;
}

Writer::Writer(Format format, std::vector<std::string> columns)
    : format_(format), layout_{std::move(columns)} {
  for (const std::string& column : layout_.columns) {
    if (!is_own_column(column) || shown_value(column) != nullptr ||
        is_one_of(column, {"G_exact", "verdict"})) {
      shown_.push_back(column);
    }
  }
  shown_.emplace_back("status");
}

std::string Writer::head() const {
  std::vector<std::string> names;
  if (format_ == Format::json) {
    for (const std::string& column : layout_.columns) names.push_back(json_string(column));
    return fmt::format(
        "{{\n  \"schema\": 1,\n  \"command\": \"table\",\n  \"format_version\": {},\n"
        "  \"columns\": [{}],\n  \"rows\": [",
        format_version, joined(names, ", "));
  }
  if (is_readable(format_)) return row({0, layout_.columns}, true);
  const bool markdown = format_ == Format::markdown;
  for (const std::string& column : shown_) {
    const ShownValue* value = shown_value(column);
    if (value != nullptr) names.emplace_back(markdown ? value->markdown : value->latex);
    if (value == nullptr) names.push_back(markdown ? markdown_text(column) : latex_text(column));
  }
  if (markdown) {
    return fmt::format("<!-- zeig table, format version {} -->\n\n{}{}", format_version,
                       typeset_row(names, format_),
                       typeset_row(std::vector<std::string>(names.size(), "---"), format_));
  }
  return fmt::format(
      "% zeig table, format version {}\n\\begin{{tabular}}{{{}}}\n\\hline\n{}\\hline\n",
      format_version, std::string(names.size(), 'l'), typeset_row(names, format_));
}

std::vector<std::string> Writer::shown_cells(const Line& line) const {
  const bool markdown = format_ == Format::markdown;
  const Result result = layout_.stored_result(line);
  const long digits =
      std::clamp(static_cast<long>(whole_number(layout_.cell(line, "digits")).value_or(12)), 1L,
                 limits::digits);
  std::vector<std::string> cells;
  for (const std::string& column : shown_) {
    if (const ShownValue* value = shown_value(column)) {
      const auto bounds = bounds_in(result, value->lower);
      const std::string text =
          bounds ? proved_text({to_gmp(bounds->lower), to_gmp(bounds->upper)}, digits) : "";
      cells.push_back(markdown ? text : latex_number(text));
      continue;
    }
    std::string text(layout_.cell(line, column));
    if (column == "status" && text == "error") text += ": " + result[message];
    cells.push_back(markdown ? markdown_text(text) : latex_text(text));
  }
  return cells;
}

std::string Writer::row(const Line& line, bool first) const {
  if (!is_readable(format_)) return typeset_row(shown_cells(line), format_);
  const char separator = format_ == Format::tsv ? '\t' : ',';
  std::vector<std::string> cells;
  for (std::size_t k = 0; k < layout_.columns.size(); ++k) {
    const std::string_view cell = k < line.cells.size() ? std::string_view(line.cells[k]) : "";
    cells.push_back(format_ == Format::json
                        ? json_string(layout_.columns[k]) + ": " + json_string(cell)
                        : delimited_cell(cell));
  }
  if (format_ != Format::json) return joined(cells, {&separator, 1}) + "\n";
  return fmt::format("{}\n    {{{}}}", first ? "" : ",", joined(cells, ", "));
}

std::string Writer::tail() const {
  if (format_ == Format::json) return "\n  ]\n}\n";
  return format_ == Format::latex ? "\\hline\n\\end{tabular}\n" : "";
}

}  // namespace zeig::core::table
