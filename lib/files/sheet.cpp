#include "files/sheet.hpp"

#include <algorithm>

#include "files/notation.hpp"
#include "files/scalar.hpp"
#include "files/text.hpp"
#include "zeig/error.hpp"

namespace zeig::core::files {
namespace {

/// Titles and the header are looked for in this many rows.
constexpr std::size_t head_rows = 48;

bool is_comment_line(std::string_view line) {
  const bool error_value =
      is_one_of(line.substr(0, 4), {"#N/A", "#DIV", "#VAL", "#REF", "#NUM", "#NAM"});
  return (line.starts_with('#') && !error_value) || line.starts_with('%') || line.starts_with("//");
}

/// Whether `sign` occurs in the line outside quotes, brackets and kets.
bool separates(std::string_view line, char sign) {
  long depth = 0;
  bool in_quotes = false;
  for (const char c : line) {
    if (c == '"') in_quotes = !in_quotes;
    if (in_quotes) continue;
    if (c == sign && depth <= 0) return true;
    depth += is_in(c, "([{|") ? 1 : is_in(c, ")]}>") ? -1 : 0;
  }
  return false;
}

/// Whether the commas of these lines are decimal marks, with spaces or nothing between the numbers.
/// It shows when a line has several numbers or no comma, when the header is one word, or when the
/// lines are like 0,7071 and 0,0000: as two cells these would be neither a ket nor an index.
bool commas_are_decimal(const std::vector<std::string_view>& lines, bool narrow_header) {
  bool shown = false;
  bool leading_zeros = false;
  std::size_t below_one = 0;
  for (const std::string_view line : lines) {
    const std::vector<std::string_view> pieces = split_at_spaces(line);
    for (const std::string_view piece : pieces) {
      if (holds(piece, ",") && !has_decimal_comma(piece)) return false;
    }
    leading_zeros = leading_zeros || (line[0] == '0' && is_digit(char_at(line, 1)));
    shown = shown || pieces.size() > 1 || (!holds(line, ",") && is_literal(line) && !leading_zeros);
    const std::string_view size = line.substr(line[0] == '-' ? 1 : 0);
    if (size.starts_with("0,") && size.size() > 3) ++below_one;
  }
  return shown || ((narrow_header || below_one > 1) && !leading_zeros);
}

char find_separator(std::string_view text) {
  if (text.starts_with("sep=") && is_in(char_at(text, 4), ",;\t")) return text[4];
  std::vector<std::string_view> lines;
  std::string_view above;
  for (std::size_t seen = 0; !text.empty() && seen < 2 * head_rows;) {
    const std::string_view line = trimmed(take_line(text)).substr(0, 1024);
    if (line.empty() || is_comment_line(line)) continue;
    ++seen;
    if (has_digit(line)) lines.push_back(line);
    if (!has_digit(line) && lines.empty()) above = line;
  }
  if (lines.empty() && !above.empty()) lines.push_back(above);
  // Titles have no say when there are rows that start like numbers.
  const auto is_prose = [](std::string_view line) {
    return is_letter(line[0]) || !is_ascii(line[0]);
  };
  if (!std::ranges::all_of(lines, is_prose)) std::erase_if(lines, is_prose);
  for (const char sign : {';', '\t', ',', ':'}) {
    const auto count =
        std::ranges::count_if(lines, [&](std::string_view line) { return separates(line, sign); });
    if (2 * count <= std::ssize(lines)) continue;
    const bool narrow_header = !above.empty() && std::ranges::all_of(above, is_letter);
    if (sign != ',' || !commas_are_decimal(lines, narrow_header)) return sign;
  }
  // One column in quotes.
  return !lines.empty() && lines[0].starts_with('"') ? ',' : ' ';
}

Role role_of(std::string_view name) {
  std::vector<std::string> words(1);
  for (const char c : lower_case(name.substr(0, 64))) {
    if (is_letter(c)) words.back() += c;
    if (!is_letter(c) && !words.back().empty()) words.emplace_back();
  }
  std::erase(words, "");
  const auto has = [&](std::initializer_list<std::string_view> wanted) {
    return std::ranges::any_of(words, [&](const std::string& w) { return is_one_of(w, wanted); });
  };
  if (words.size() > 4 || has({"error", "err", "std", "sigma", "uncertainty"})) return Role::other;
  if (has({"probability", "probabilities", "prob", "count", "counts", "squared"}) ||
      name.ends_with("^2")) {
    return Role::probability;
  }
  if (has({"re", "real", "realpart"})) return Role::real;
  if (has({"im", "imag", "imaginary", "imagpart"})) return Role::imaginary;
  if (has({"phase", "arg", "angle"})) {
    return has({"deg", "degree", "degrees"}) || holds(name, "\u00b0") ? Role::degrees
                                                                      : Role::radians;
  }
  if (has({"abs", "modulus", "magnitude", "mag"}) ||
      (name.starts_with('|') && name.ends_with('|'))) {
    return Role::modulus;
  }
  if (has({"amplitude", "amplitudes", "amp", "ampl", "coefficient", "coefficients", "coeff", "coef",
           "value", "values"})) {
    return Role::amplitude;
  }
  if (words.size() == 1 && has({"index", "idx"})) return Role::index;
  if (has({"ket", "kets", "basis", "bitstring", "bits", "state", "label", "configuration"})) {
    return Role::ket;
  }
  return Role::other;
}

bool is_number_cell(std::string_view cell) { return is_literal(cell) || has_decimal_comma(cell); }
bool is_bar_ket(std::string_view cell) { return mentions_state(cell) && read_ket(cell); }

/// The roles that the row names, or none if it is not a header.
std::vector<Role> header_roles(const Row& row, char separator) {
  Row names = row;
  const bool comment = is_comment_line(row.text);
  if (comment) RowReader(row.text.substr(1), separator).next(names);  // savetxt's header
  if (names.cells.size() > 256 || std::ranges::any_of(names.cells, is_number_cell)) return {};
  std::vector<Role> roles;
  for (const std::string& name : names.cells) roles.push_back(role_of(name));
  const auto named = std::ssize(roles) - std::ranges::count(roles, Role::other);
  const bool amplitudes =
      std::ranges::any_of(roles, [](Role role) { return role >= Role::amplitude; });
  // Among comments and words with spaces between them, most are prose.
  const auto is_prose = [&](const std::string& name) {
    return name.size() > 3 && role_of(name) == Role::other;
  };
  if ((comment || separator == ' ') && std::ranges::any_of(names.cells, is_prose)) return {};
  if (!amplitudes &&
      !(named == 1 && roles.size() == 2 && std::ranges::count(roles, Role::ket) == 1)) {
    return {};
  }
  if (!amplitudes) std::ranges::replace(roles, Role::other, Role::amplitude);
  return roles;
}

bool starts_with_amplitude(const Row& row) {
  try {
    read_amplitude(row.cells[0]);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

/// A title, a header with names that are not known, or a row of units.
bool is_wording(const Row& row) {
  if (row.line == 1 && row.text == ",0") return true;  // pandas, above a series with no name
  if (row.text.ends_with(':') && std::ranges::any_of(row.text, is_letter)) return true;
  const auto first =
      std::ranges::find_if(row.cells, [](const auto& cell) { return !cell.empty(); });
  if (is_number_cell(*first) || std::ranges::any_of(row.cells, is_bar_ket)) return false;
  if (is_digit((*first)[0]) || starts_with_dots(*first)) return false;
  if (has_digit(*first) && is_in((*first)[0], "+-.('")) return false;
  return !starts_with_amplitude(row) || (row.cells.size() > 1 && !has_digit(row.text));
}

bool next_row(RowReader& reader, Row& row, char separator) {
  if (!reader.next(row)) return false;
  if (separator == ',' && row.text.find_first_of("([|") != std::string_view::npos) {
    for (std::size_t k = 0; k < row.cells.size(); ++k) rejoin_brackets(row.cells, k);
  }
  return true;
}

/// Whether the rows, which have no header, are numbers and kets rather than terms of an expression.
bool are_data(const std::vector<Row>& rows, char separator) {
  std::size_t cells = 0;
  bool numbers = false;
  for (const Row& row : rows) {
    for (const std::string& cell : row.cells) {
      if (mentions_state(cell) && !read_ket(cell)) return false;
      if (mentions_state(cell) && (rows.size() == 1 || row.cells.size() == 1)) {
        if (!is_in(separator, ",;:")) return false;
      }
      numbers = numbers || is_number_cell(cell) || is_bar_ket(cell);
    }
    cells += row.cells.size();
  }
  return cells > 1 && (numbers || (rows.size() > 1 && starts_with_amplitude(rows[0])));
}

/// With only white space between them, "0.5 |00>" over "-0.5 |11>" may also be a sum that goes on
/// in a form that no table has.
bool is_sum_of_kets(const Sheet& sheet) {
  if (is_in(sheet.separator, ",;:") || !holds(sheet.text, "|")) return false;
  RowReader reader(sheet.text, sheet.separator);
  bool bars = false;
  for (Row row; reader.next(row);) {
    if (row.line < sheet.first_line || is_comment_line(row.text)) continue;
    if (row.line == sheet.first_line) bars = holds(row.text, "|");
    if (!bars && holds(row.text, "|")) return true;
    if (!bars) continue;
    const auto kets = std::ranges::count_if(row.cells, is_bar_ket);
    if (row.text.starts_with('+') || row.text.starts_with("- ")) return true;
    if (kets != 1 || row.cells.size() < 2 || row.cells.size() > 3) return true;
    const auto ends_in_sign = [](std::string_view cell) {
      return !cell.empty() && is_in(cell.back(), "+-*");
    };
    if (std::ranges::any_of(row.cells, ends_in_sign) || holds(row.text, "> +") ||
        holds(row.text, "> - ")) {
      return true;
    }
  }
  return false;
}

}  // namespace

bool has_decimal_comma(std::string_view cell) {
  const std::size_t comma = cell.find(',');
  return comma != std::string_view::npos && is_digit(char_at(cell, comma - 1)) &&
         is_digit(char_at(cell, comma + 1)) && !holds(cell, ".") && !cell.starts_with('(') &&
         is_literal(with_decimal_points(cell));
}

std::string with_decimal_points(std::string_view cell) {
  std::string text(cell);
  std::replace(text.begin(), text.end(), ',', '.');
  return text;
}

void Sheet::for_each_row(const Context& context,
                         const std::function<void(const Row&)>& visit) const {
  RowReader reader(text, separator);
  for (Row row; next_row(reader, row, separator);) {
    if (row.line < first_line || is_comment_line(row.text)) continue;
    context.check();
    try {
      visit(row);
    } catch (const InputError& error) {
      fail_on_line(row.line, error.what());
    }
  }
}

std::optional<Sheet> find_sheet(std::string_view text) {
  const std::string_view body = trimmed(text);
  if (!holds(body, "\n") && mentions_state(body) && !separates(body, ',')) return std::nullopt;
  Sheet sheet{text, find_separator(text)};
  std::vector<Row> rows;
  std::vector<Role> roles;
  std::size_t header_line = 0;
  RowReader reader(text, sheet.separator);
  const auto score = [](const std::vector<Role>& named) {
    return std::ssize(named) - std::ranges::count(named, Role::other);
  };
  for (Row row; rows.size() < head_rows && next_row(reader, row, sheet.separator);) {
    // The header is the row that names most columns; of two such, the one just above the numbers.
    const std::vector<Role> named = header_roles(row, sheet.separator);
    const bool nothing_since = rows.empty() || rows.back().line <= header_line;
    const bool late_comment = is_comment_line(row.text) && !rows.empty();
    if (!late_comment && score(named) >= std::max(1L, score(roles) + (nothing_since ? 0 : 1))) {
      roles = named;
      header_line = row.line;
    }
    if (!is_comment_line(row.text)) rows.push_back(row);
  }
  const auto is_above_data = [&](const Row& row) {
    if (row.line <= header_line) return true;
    return is_wording(row) && (header_line == 0 || (!has_digit(row.text) && roles.size() > 1));
  };
  const auto first = std::ranges::find_if_not(rows, is_above_data);
  if (first == rows.end() && roles.size() > 1 && !mentions_state(text)) {
    fail_on_line(header_line, "there are no amplitudes below this header");
  }
  if (first == rows.end()) return std::nullopt;
  sheet.first_line = first->line;
  // One word above rows of several cells is a title, whatever the word.
  const bool title = roles.size() == 1 && first->cells.size() > 1;
  const bool sure = roles.size() > 1 && is_in(sheet.separator, ",;");
  if (!title) sheet.roles = roles;
  if (sure) return sheet;
  if (first != rows.begin() && first[-1].line > header_line) {
    if (mentions_state(first[-1].text) && !holds(first[-1].text, " ")) return std::nullopt;
    if (has_digit(first[-1].text) && first[-1].text != ",0" && !first[-1].text.ends_with(':') &&
        first[-1].cells.size() <= first->cells.size() + 1) {
      sheet.doubtful_line = first[-1].line;
    }
  }
  rows.erase(rows.begin(), first);
  if (!are_data(rows, sheet.separator) || is_sum_of_kets(sheet)) return std::nullopt;
  return sheet;
}

}  // namespace zeig::core::files
