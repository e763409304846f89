// Lists and stored tables, as zeig writes them and as people and spreadsheets do.
#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "files/delimited.hpp"
#include "files/read.hpp"
#include "files/text.hpp"
#include "files/tree.hpp"
#include "table/table.hpp"
#include "table/write.hpp"

namespace zeig::core::table {
namespace {

using namespace files;

/// Letter case, spaces and punctuation do not matter in a column's name.
std::string bare_name(std::string_view name) {
  std::string bare = lower_case(plain_characters(name));
  std::erase_if(bare, [](char c) { return is_ascii(c) && !is_letter(c) && !is_digit(c); });
  return bare;
}

/// The name as zeig spells it; empty for a column of the user's own. A `g` is a coupling.
std::string_view known_name(std::string_view name) {
  constexpr std::string_view list_names[] = {"name", "state", "dims", "expected"};
  const std::string bare = name == "g" ? "" : bare_name(name.substr(0, 64));
  const auto same = [&](std::string_view known) { return bare_name(known) == bare; };
  for (const std::span<const std::string_view> names :
       {std::span<const std::string_view>(list_names), {field_names}, {setting_names}}) {
    if (const auto found = std::ranges::find_if(names, same); found != names.end()) return *found;
  }
  return {};
}

std::vector<std::string> column_names(const std::vector<std::string>& written) {
  if (written.size() > most_columns) {
    throw InputError(fmt::format("there are more than the limit of {} columns", most_columns));
  }
  const auto present = [&](std::string_view known) {
    return std::ranges::any_of(written,
                               [&](const auto& name) { return known_name(name) == known; });
  };
  const bool stored = present("G_lower") && present("G_upper");
  std::vector<std::string> names;
  for (const std::string& given : written) {
    const std::string_view known = known_name(given);
    std::string name(known.empty() ? unguarded(given) : known);
    // A list's own `status` or `message` is kept beside the one that zeig writes.
    if (!stored && is_own_column(name) && !is_one_of(name, {"digits", "zeig_options"})) {
      name = "input_" + given;
    }
    if (name.empty()) name = fmt::format("column_{}", names.size() + 1);
    if (std::ranges::count(names, name) > 0) {
      throw InputError(fmt::format("the column {} occurs twice", excerpt(name)));
    }
    names.push_back(std::move(name));
  }
  return names;
}

void add_line(Table& table, Line line) {
  if (table.lines.size() == most_rows) {
    throw InputError(fmt::format("there are more than the limit of {} rows", most_rows));
  }
  table.lines.push_back(std::move(line));
}

/// The reader stands after the header, or gives nothing.
bool find_header(RowReader& reader, Row& header) {
  for (int tried = 0; tried < 32 && reader.next(header); ++tried) {
    const auto is_state = [](std::string_view name) {
      return name.size() < 64 && bare_name(name) == "state";
    };
    if (header.text.starts_with('#')) continue;
    if (header.cells.size() <= most_columns && std::ranges::any_of(header.cells, is_state))
      return true;
  }
  return false;
}

void read_rows(Table& table, RowReader& reader, char separator) {
  const auto state =
      static_cast<std::size_t>(std::ranges::find(table.columns, "state") - table.columns.begin());
  const bool stored = table.is_stored();
  for (Row row; reader.next(row);) {
    if (row.text.starts_with("```") && row.cells.size() == 1) continue;  // the end of a code fence
    if (row.text.starts_with("# ") || (row.text.starts_with('#') && row.cell(state).empty()))
      continue;
    if (separator == ',' && !(stored && row.cells.size() == table.columns.size())) {
      rejoin_brackets(row.cells, state);
    }
    Line line{row.line, std::move(row.cells)};
    if (line.cells.size() > table.columns.size()) {
      line.defect = fmt::format(
          "the row has {} cells and the header {}; put quotes around a cell "
          "that holds the separator",
          line.cells.size(), table.columns.size());
      line.cells.resize(table.columns.size());
    }
    for (std::string& cell : line.cells) {
      if (stored) cell = std::string(unguarded(cell));
    }
    add_line(table, std::move(line));
  }
}

Table read_lines(std::string_view text) {
  Table list = list_of({});
  RowReader reader(text, '\n');
  for (Row row; reader.next(row);) {
    if (row.text.starts_with('#') || row.text.starts_with("```")) continue;
    if (list.lines.empty()) {
      Row split;
      RowReader(row.text, ',').next(split);
      rejoin_brackets(split.cells, 0);
      if (split.cells.size() > 1 || (!row.text.starts_with('[') && holds(row.text, ";"))) {
        fail_on_line(row.line, "a list needs a header with the column `state`, as in name,state");
      }
    }
    add_line(list, {row.line, std::move(row.cells)});
  }
  return list;
}

Table read_delimited(std::string_view text) {
  // Under the right separator the header has most columns.
  char separator = '\0';
  Row best;
  for (const char sign : {'\n', ',', ';', '\t'}) {
    RowReader reader(text, sign);
    if (Row header; find_header(reader, header) && header.cells.size() > best.cells.size()) {
      separator = sign;
      best = header;
    }
  }
  if (separator == '\0') return read_lines(text);
  RowReader reader(text, separator);
  find_header(reader, best);
  Table table{column_names(best.cells)};
  read_rows(table, reader, separator);
  return table;
}

/// A string, a number as written, or a list such as dims or amplitudes.
std::string json_cell(const Node& node) {
  if (node.kind == Node::Kind::string) return json_unescaped(node.text);
  if (node.kind == Node::Kind::scalar) return std::string(node.text == "null" ? "" : node.text);
  const bool keyed = node.kind == Node::Kind::dictionary;
  std::string text = keyed ? "{" : "[";
  for (const Node& child : node.children) {
    if (text.size() > 1) text += ", ";
    if (keyed) text += fmt::format("\"{}\": ", child.key);
    text += child.kind == Node::Kind::string ? json_string(json_cell(child)) : json_cell(child);
  }
  return text + (keyed ? "}" : "]");
}

Table read_json(std::string_view text) {
  const Node tree = parse_tree(text, {});
  const Node* rows = tree.kind == Node::Kind::list ? &tree : tree.find({"rows", "states"});
  if (rows == nullptr || rows->kind != Node::Kind::list) {
    fail_at(text, tree, "expected a list of rows, or an object with one as \"rows\"");
  }
  Table table;
  if (const Node* columns = tree.find({"columns"})) {
    for (const Node& column : columns->children) table.columns.push_back(json_cell(column));
  }
  for (const Node& row : rows->children) {
    Line line;
    if (row.kind != Node::Kind::dictionary) table.set(line, "state", json_cell(row));
    for (const Node& member : row.children) {
      if (row.kind != Node::Kind::dictionary || table.columns.size() > most_columns) break;
      table.set(line, json_unescaped(member.key), json_cell(member));
    }
    add_line(table, std::move(line));
  }
  table.columns = column_names(table.columns);
  if (!table.has("state")) fail_at(text, *rows, "the rows have no \"state\"");
  return table;
}

bool is_json_table(std::string_view text) {
  const std::size_t start = skip_blanks(text, 0);
  return is_in(char_at(text, start), "[{") &&
         is_in(char_at(text, skip_blanks(text, start + 1)), "\"{");
}

}  // namespace

Table read_table(std::string_view bytes) {
  const Text text = decode(bytes);
  if (text.utf8.starts_with("<!-- zeig table") || text.utf8.starts_with("% zeig table")) {
    throw InputError("Markdown and LaTeX tables are not read back; keep the table as CSV or JSON");
  }
  Table table = is_json_table(text.utf8) ? read_json(text.utf8) : read_delimited(text.utf8);
  for (const Line& line : table.lines) {
    const std::string_view version = table.cell(line, "format_version");
    if (has_digit(version) && version != format_version && version != "1.0") {
      throw InputError(
          fmt::format("the table has format version {}, and this zeig reads version {}",
                      excerpt(version), format_version));
    }
  }
  if (text.guessed_code_page) {
    table.warnings.emplace_back(
        "the list is not Unicode and is read as Windows-1252; if names look wrong, save it as "
        "UTF-8");
  }
  return table;
}

Table load_table(const std::filesystem::path& file) {
  const std::string bytes = read_file(file);
  try {
    Table table = read_table(bytes);
    table.folder = file.parent_path();
    return table;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", file.string(), error.what()));
  }
}

}  // namespace zeig::core::table
