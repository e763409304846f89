// What the columns of a sheet mean: kets and amplitudes, indices and values (FROSTT), a flat
// vector, or a matrix. One pass surveys the columns, and a second reads them. Where the survey
// leaves two readings, the user is asked.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "files/formats.hpp"
#include "files/notation.hpp"
#include "files/scalar.hpp"
#include "files/sheet.hpp"
#include "files/text.hpp"

namespace zeig::core::files {
namespace {

constexpr std::size_t no_column = std::string::npos;

struct Column {
  bool used = false;
  /// Digits alone in every row.
  bool whole = true;
  /// Some cell is a ket and no number: it has bars, commas or a leading zero.
  bool marked_ket = false;
  /// 0, 1, 2, ... or 1, 2, 3, ...
  bool counting = true;
  std::uint64_t first = 0;
  std::size_t shortest = std::string::npos;
  std::size_t longest = 0;

  void note(std::string_view cell, std::uint64_t row) {
    const bool digits = all_digits(cell);
    const auto value = whole_number(cell);
    if (row == 0) first = value.value_or(2);
    used = used || !cell.empty();
    whole = whole && digits;
    counting = counting && first <= 1 && value == first + row;
    shortest = std::min(shortest, cell.size());
    longest = std::max(longest, cell.size());
    const bool leading_zero = digits && cell.size() > 1 && cell[0] == '0';
    marked_ket = marked_ket || leading_zero ||
                 (!digits && !is_literal(cell) && !has_decimal_comma(cell) && read_ket(cell));
  }
};

class SheetReader {
 public:
  SheetReader(const Sheet& sheet, const Request& request)
      : sheet_(sheet), request_(request), options_(request.options) {}

  Input read() {
    survey();
    Input input = sheet_.roles.empty() ? read_without_header() : read_under_header();
    if (sheet_.doubtful_line != 0) {
      warnings_.push_back(fmt::format("line {} is taken for a title", sheet_.doubtful_line));
    }
    input.warnings.insert(input.warnings.end(), warnings_.begin(), warnings_.end());
    return input;
  }

 private:
  void survey() {
    std::size_t width = sheet_.roles.size();
    sheet_.for_each_row(request_.context, [&](const Row& row) {
      if (std::ranges::any_of(row.cells, starts_with_dots))
        throw InputError(std::string(dots_advice));
      if (width == 0) width = row.cells.size();
      if (row.cells.size() > width || (sheet_.roles.empty() && row.cells.size() < width)) {
        throw InputError(fmt::format("this row has {} cells where {} are expected{}",
                                     row.cells.size(), width,
                                     sheet_.separator == ',' && row.cells.size() > width
                                         ? "; with decimal commas, put semicolons between the cells"
                                         : ""));
      }
      columns_.resize(width);
      for (std::size_t k = 0; k < width; ++k) columns_[k].note(row.cell(k), rows_);
      ++rows_;
    });
    for (std::size_t k = 0; k < width; ++k) {
      if (columns_[k].used) used_.push_back(k);
    }
  }

  /// A file has one decimal mark, and 1,234 alone does not show that it is the comma.
  void settle_decimal_mark(const std::vector<std::size_t>& columns) const {
    std::size_t comma_line = 0;
    std::size_t point_line = 0;
    bool may_be_thousands = sheet_.separator != ';';
    sheet_.for_each_row(request_.context, [&](const Row& row) {
      for (const std::size_t column : columns) {
        const std::string_view cell = row.cell(column);
        if (point_line == 0 && holds(cell, ".") && is_literal(cell)) point_line = row.line;
        if (!has_decimal_comma(cell)) continue;
        if (comma_line == 0) comma_line = row.line;
        const std::string_view digits = cell.substr(cell.starts_with('-') ? 1 : 0);
        may_be_thousands = may_be_thousands && digits[0] != '0' && digits.size() <= 7 &&
                           digits.find(',') + 4 == digits.size();
      }
    });
    if (comma_line != 0 && point_line != 0) {
      fail_on_line(comma_line, fmt::format("a number here has a comma, but line {} has a decimal "
                                           "point; use one decimal mark, and none for thousands",
                                           point_line));
    }
    if (comma_line != 0 && may_be_thousands) {
      fail_on_line(comma_line, "a comma here may mark decimals or thousands; use a decimal point");
    }
  }

  Number number(const Row& row, std::size_t column) const {
    const std::string_view cell = row.cell(column);
    if (has_decimal_comma(cell)) return read_amplitude(with_decimal_points(cell));
    if (cell.starts_with('(') && scan_decimal(cell.substr(1)).length + 2 == cell.size()) {
      throw InputError(excerpt(cell) + " may be a negative number; write it with a sign or plain");
    }
    return read_amplitude(cell);
  }

  Number amplitude(const Row& row) const {
    Number value = number(row, value_);
    if (second_ == no_column) return value;
    const Number other = number(row, second_);
    if (second_role_ == Role::imaginary) return value + other * Number::i();
    const Number angle = second_role_ == Role::degrees ? other * Number::pi() / 180 : other;
    return value * exp(angle * Number::i());
  }

  void use_values(std::size_t value, std::size_t second = no_column, Role role = Role::imaginary) {
    value_ = value;
    second_ = second;
    second_role_ = role;
    if (holds(sheet_.text, ",")) settle_decimal_mark({value, second});
  }

  Input flat_vector() const {
    Array array;
    array.source = "a column";
    array.shape = {rows_};
    sheet_.for_each_row(request_.context, [&](const Row& row) { array.append(amplitude(row)); });
    return state_of(std::move(array), options_);
  }

  Input matrix() const {
    if (std::ranges::any_of(columns_, &Column::marked_ket)) {
      throw InputError(
          "there are kets, but it is not plain where their amplitudes are; add the header "
          "ket,amplitude");
    }
    if (holds(sheet_.text, ",")) settle_decimal_mark(used_);
    Array array;
    array.source = rows_ == 1 ? "a row" : used_.size() == 1 ? "a column" : "rows of numbers";
    array.shape = {rows_, used_.size()};
    sheet_.for_each_row(request_.context, [&](const Row& row) {
      for (const std::size_t column : used_) array.append(number(row, column));
    });
    return state_of(std::move(array), options_);
  }

  Input ket_list(std::size_t column) const {
    const Column& survey = columns_[column];
    // Only the number of parties says how many zeros a spreadsheet has dropped.
    const bool shortened = survey.whole && !survey.marked_ket;
    const std::size_t parties = shortened && options_.dims.size() > 1 ? options_.dims.size() : 0;
    KetList kets;
    kets.source = "a list";
    sheet_.for_each_row(request_.context, [&](const Row& row) {
      const std::string_view cell = row.cell(column);
      auto labels = read_ket(cell);
      if (labels && labels->size() < parties)
        labels->insert(labels->begin(), parties - labels->size(), 0);
      if ((!labels && is_literal(with_decimal_points(cell))) ||
          (shortened && parties == 0 && (cell.size() < survey.longest || survey.longest == 1))) {
        throw InputError(fmt::format(
            "the ket {} looks as if a spreadsheet turned it into a number and dropped its leading "
            "zeros; write kets as |001>, format the column as text, or give every party's "
            "dimension, as in --dims 2,2,2",
            excerpt(cell)));
      }
      if (!labels) throw InputError(excerpt(cell) + " is not a ket, such as 011 or |0,12,3>");
      kets.add(*labels, amplitude(row));
    });
    return state_of(std::move(kets), options_);
  }

  KetList index_list(const std::vector<std::size_t>& columns) const {
    KetList kets;
    kets.source = "a list";
    kets.indices = true;
    std::vector<Level> indices;
    sheet_.for_each_row(request_.context, [&](const Row& row) {
      indices.clear();
      for (const std::size_t column : columns) {
        const auto index = whole_number(row.cell(column));
        if (!index) throw InputError(excerpt(row.cell(column)) + " is not an index");
        indices.push_back(checked_level(*index));
      }
      kets.add(indices, amplitude(row));
    });
    return kets;
  }

  std::size_t column_of(Role role) const {
    std::size_t found = no_column;
    for (std::size_t k = 0; k < sheet_.roles.size(); ++k) {
      if (sheet_.roles[k] != role || !columns_[k].used) continue;
      const bool decided = role == Role::ket && found != no_column &&
                           columns_[k].marked_ket != columns_[found].marked_ket;
      if (found != no_column && !decided && role != Role::probability && role != Role::index) {
        throw InputError(fmt::format("columns {} and {} have names for the same thing; keep one",
                                     found + 1, k + 1));
      }
      if (found == no_column || columns_[k].marked_ket) found = k;
    }
    return found;
  }

  void use_named_values() {
    const std::size_t plain = column_of(Role::amplitude);
    const std::size_t re = column_of(Role::real);
    const std::size_t im = column_of(Role::imaginary);
    const std::size_t modulus = column_of(Role::modulus);
    if (im == no_column && std::ranges::count(sheet_.roles, Role::imaginary) > 0) {
      warnings_.emplace_back("the imaginary parts are all empty, and are taken as 0");
    }
    if (re != no_column && (im != no_column || plain == no_column)) return use_values(re, im);
    if (plain != no_column && im != no_column) return use_values(plain, im);
    // Beside a modulus, "amplitude" is the complex number; beside a phase alone, it is the modulus.
    if (plain != no_column && modulus != no_column) return use_values(plain);
    for (const Role angle : {Role::radians, Role::degrees}) {
      if (column_of(angle) == no_column || std::min(plain, modulus) == no_column) continue;
      return use_values(std::min(plain, modulus), column_of(angle), angle);
    }
    if (plain != no_column) return use_values(plain);
    throw InputError(
        "no column holds amplitudes; probabilities, counts or moduli alone do not determine a "
        "state, so give amplitude, or re and im, or modulus and phase");
  }

  Input read_under_header() {
    use_named_values();
    if (const std::size_t ket = column_of(Role::ket); ket != no_column) return ket_list(ket);
    std::vector<std::size_t> rest;
    for (const std::size_t k : used_) {
      if (sheet_.roles[k] >= Role::amplitude) continue;
      if (columns_[k].marked_ket) return ket_list(k);
      rest.push_back(k);
    }
    if (rest.size() > 1) return state_of(index_list(rest), options_);
    if (rest.empty() || columns_[rest[0]].counting) return flat_vector();
    if (sheet_.roles[rest[0]] == Role::index) {
      throw InputError("the index column does not count 0, 1, 2, ...; list kets, such as 011");
    }
    return ket_list(rest[0]);
  }

  /// Whole numbers in every column are both a matrix and a list of indices with their values.
  Input whole_numbers(const std::vector<std::size_t>& indices) {
    std::set<std::string> levels;
    bool zero_value = false;
    sheet_.for_each_row(request_.context, [&](const Row& row) {
      for (const std::size_t column : indices) {
        if (row.cell(column).size() > 6) levels.insert("large");
        if (levels.size() <= 1000) levels.emplace(row.cell(column));
      }
      zero_value = zero_value || row.cell(value_) == "0";
    });
    const std::string as_matrix = fmt::format("--dims {},{}", rows_, used_.size());
    const std::size_t top = levels.size() - (levels.contains("0") ? 1 : 0);
    const bool gapless = std::ranges::all_of(levels, [&](const std::string& level) {
      return whole_number(level).value_or(top + 1) <= top;
    });
    const bool square = rows_ == used_.size();
    const bool only_values_have_points = whole_values() < rows_ && !zero_value;
    if (only_values_have_points || (gapless && indices.size() > 2 && !(square && zero_value))) {
      KetList kets = index_list(indices);
      if (!kets.repeats()) {
        warnings_.push_back(
            fmt::format("each row is read as indices and a value (--base confirms "
                        "it); for a matrix, give {}",
                        as_matrix));
        return state_of(std::move(kets), options_);
      }
    }
    if (!square && !zero_value) {
      throw InputError(
          fmt::format("these whole numbers may be a matrix, or indices and values; "
                      "give {} for the former, --base 0 or --base 1 for the latter",
                      as_matrix));
    }
    warnings_.push_back(
        fmt::format("the rows are read as a matrix ({} confirms it); for indices "
                    "and values, give --base",
                    as_matrix));
    return matrix();
  }

  Input read_without_header() {
    const std::size_t width = used_.size();
    const bool named_tns = request_.file.extension() == ".tns";
    if (options_.dims.size() == 2 && options_.dims[0] == rows_ && options_.dims[1] == width &&
        std::ranges::none_of(columns_, &Column::marked_ket)) {
      return matrix();
    }
    for (const std::size_t k : {used_.front(), used_.back()}) {
      if (!columns_[k].marked_ket || width < 2 || named_tns) continue;
      if (width > 3) throw InputError("there are several columns beside the kets; add a header");
      std::erase(used_, k);
      use_values(used_[0], width == 3 ? used_[1] : no_column);
      return ket_list(k);
    }
    const std::vector<std::size_t> indices(used_.begin(), used_.end() - 1);
    const bool indexed =
        width > 1 && std::ranges::all_of(indices, [&](std::size_t k) { return columns_[k].whole; });
    if (width == 1 || (rows_ == 1 && !(indexed && named_tns))) return matrix();
    const Column& first = columns_[used_[0]];
    if (indexed && width > 2) {
      use_values(used_.back());
      const bool confirmed = named_tns || options_.base || options_.dims.size() == indices.size();
      if (!confirmed && whole_values() > 0) return whole_numbers(indices);
      return state_of(index_list(indices), options_);
    }
    if (first.whole && width <= 3 && (first.longest > 1 || rows_ > width) &&
        (first.counting || looks_like_kets(first))) {
      use_values(used_[1], width == 3 ? used_[2] : no_column);
      return first.counting && rows_ > 2 ? flat_vector() : ket_list(used_[0]);
    }
    if (width == 2 && is_register_length(rows_) && !dims_fit_length(options_, rows_)) {
      throw InputError(fmt::format(
          "two columns may be real and imaginary parts, or a matrix; put the header 're im' above "
          "the former, or give --dims {},2 for the latter{}",
          rows_,
          sheet_.separator == ','
              ? "; for one column with decimal commas, put the header 'amplitude'"
              : ""));
    }
    return matrix();
  }

  std::uint64_t whole_values() const {
    std::uint64_t count = 0;
    sheet_.for_each_row(request_.context, [&](const Row& row) {
      const std::string_view cell = row.cell(value_);
      count += all_digits(cell.substr(cell.starts_with('-') ? 1 : 0)) ? 1 : 0;
    });
    return count;
  }

  /// Whole numbers of several digits beside numbers that are not whole, or made of few levels.
  bool looks_like_kets(const Column& column) const {
    if (column.longest < 2) return false;
    bool few_levels = true;
    sheet_.for_each_row(request_.context, [&](const Row& row) {
      few_levels = few_levels && row.cell(used_[0]).find_first_not_of("012") == std::string::npos;
    });
    return few_levels || !columns_[used_[1]].whole;
  }

  const Sheet& sheet_;
  const Request& request_;
  const ReadOptions& options_;
  std::vector<Column> columns_;
  /// The columns that are not empty throughout.
  std::vector<std::size_t> used_;
  std::uint64_t rows_ = 0;
  /// An amplitude is a value, or a value and its imaginary part or phase.
  std::size_t value_ = no_column;
  std::size_t second_ = no_column;
  Role second_role_ = Role::imaginary;
  std::vector<std::string> warnings_;
};

}  // namespace

std::optional<Input> read_columns(std::string_view text, const Request& request) {
  const std::optional<Sheet> sheet = find_sheet(text);
  if (!sheet) return std::nullopt;
  check_entry_count(text, '\n');
  return SheetReader(*sheet, request).read();
}

}  // namespace zeig::core::files
