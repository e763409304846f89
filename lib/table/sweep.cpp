// A sweep writes each value into the text of the state, so that every row of the table stands on
// its own and can be checked without the command that made it.
#include <fmt/core.h>

#include <algorithm>

#include "base/limits.hpp"
#include "files/delimited.hpp"
#include "files/scalar.hpp"
#include "files/text.hpp"
#include "io/decimal.hpp"
#include "io/names.hpp"
#include "table/table.hpp"

namespace zeig::core::table {
namespace {

using namespace files;

struct Value {
  /// In the expression language.
  std::string exact;
  /// The same as a decimal where that is exact, which is what plotting programs read.
  std::string cell;
};

struct Parameter {
  std::string name;
  std::vector<Value> values;
};

[[noreturn]] void refuse_size() {
  throw InputError(fmt::format("the sweep is past the limit of {} rows or {} MiB", most_rows,
                               limits::file_bytes >> 20));
}

void add_value(Parameter& parameter, const Number& number, std::size_t& bytes) {
  Value value{number.str(), number.str()};
  if (const auto rational = number.as_rational()) {
    const long places = rational->denominator().bits();
    if (round_to_places(*rational, places, Rounding::down) == *rational) {
      value.cell = decimal_text(*rational);
    }
  }
  bytes += value.exact.size() + value.cell.size();
  if (bytes > limits::file_bytes / 8) refuse_size();
  parameter.values.push_back(std::move(value));
}

/// The number of whole steps that fit between the ends.
long step_count(const Number& length, const Number& step) {
  if (step.is_zero() != Truth::no) throw InputError("the step is zero");
  const Number ratio = length / step;
  if (ratio.is_nonnegative() != Truth::yes) throw InputError("the step does not lead to the end");
  if ((ratio - static_cast<long>(most_rows)).sign() != Sign::negative) refuse_size();
  const Ball near = ratio.real_ball(64);
  const long steps = arf_get_si(arb_midref(near.raw()), ARF_RND_NEAR);
  const Sign side = (ratio - steps).sign();
  if (side == Sign::unknown) throw InputError("it cannot be decided whether the end is a step");
  const long count = side == Sign::negative ? steps - 1 : steps;
  if (count == 0 && side != Sign::zero) {
    throw InputError("the step is longer than the range; the order is FROM:TO:STEP");
  }
  return count;
}

std::vector<Number> numbers_in(std::string_view text, char separator) {
  Row row;
  RowReader(text, separator).next(row);
  std::vector<Number> numbers;
  for (std::size_t k = 0; k < row.cells.size(); ++k) {
    if (separator == ',') rejoin_brackets(row.cells, k);
    numbers.push_back(read_amplitude(row.cells[k]));
  }
  return numbers;
}

void check_parameter_name(std::string_view name, const Table& table) {
  const auto fits = [](char c) { return is_letter(c) || is_digit(c) || c == '_' || !is_ascii(c); };
  if (name.empty() || is_digit(name[0]) || !std::ranges::all_of(name, fits)) {
    throw InputError("write NAME=FROM:TO:STEP, or NAME=A,B,C");
  }
  const std::string lower = lower_case(name);
  const bool variable = lower[0] == 'x' && all_digits(lower.substr(1));
  if (find_name(lower) != nullptr || variable || name == "\u03c0") {
    throw InputError("this name has a meaning in expressions; choose another");
  }
  if (table.has(name) || is_own_column(name) || is_one_of(lower, {"name", "dims", "expected"})) {
    throw InputError("the table has a column of this name; choose another");
  }
}

Parameter read_parameter(std::string_view text, const Table& table) try {
  const std::size_t equals = text.find('=');
  Parameter parameter{std::string(equals == text.npos ? "" : trimmed(text.substr(0, equals)))};
  check_parameter_name(parameter.name, table);
  const std::string_view values = text.substr(equals + 1);
  const bool range = holds(values, ":");
  const std::vector<Number> numbers = numbers_in(values, range ? ':' : ',');
  if (numbers.empty() || (range && (numbers.size() < 2 || numbers.size() > 3))) {
    throw InputError("write NAME=FROM:TO:STEP, or NAME=A,B,C");
  }
  std::size_t bytes = 0;
  if (!range) {
    for (const Number& number : numbers) add_value(parameter, number, bytes);
    return parameter;
  }
  const Number step = numbers.size() == 3 ? numbers[2] : 1;
  const long steps = step_count(numbers[1] - numbers[0], step);
  for (long k = 0; k <= steps; ++k) add_value(parameter, numbers[0] + k * step, bytes);
  return parameter;
} catch (const InputError& error) {
  throw InputError(fmt::format("--sweep {}: {}", excerpt(text), error.what()));
}

/// `text` with the value for each occurrence of the name as a word.
std::string substituted(std::string_view text, std::string_view name, std::string_view value) {
  const auto in_word = [](char c) { return is_letter(c) || c == '_'; };
  std::string result;
  std::size_t copied = 0;
  for (std::size_t at = text.find(name); at != text.npos; at = text.find(name, at + 1)) {
    const std::size_t end = at + name.size();
    const bool latin = is_ascii(name[0]);
    if (at < copied || (latin && (in_word(char_at(text, at - 1)) || in_word(char_at(text, end)))) ||
        is_digit(char_at(text, end))) {
      continue;
    }
    // A whole number goes without parentheses where it cannot run into its neighbours.
    const std::string_view before = trimmed(text.substr(0, at));
    const std::string_view after = trimmed(text.substr(end));
    const bool bare = all_digits(value) && (before.empty() || is_in(before.back(), "(,+-*/^[{")) &&
                      (after.empty() || is_in(after[0], "),+-*/^]}|"));
    // In a ket with commas a label may have several digits, and in one without it may not.
    const bool label = all_digits(value) && is_in(char_at(before, before.size() - 1), "|,") &&
                       (after.starts_with(',') || before.ends_with(','));
    const bool enclosed = before.ends_with('(') && after.starts_with(')');
    const bool command = at > copied && text[at - 1] == '\\';
    result += text.substr(copied, at - copied - (command ? 1 : 0));
    result += bare || label || enclosed ? std::string(value) : fmt::format("({})", value);
    copied = end;
  }
  return result.append(text.substr(copied));
}

Table swept(const Table& list, const Parameter& parameter) {
  std::size_t bytes = 0;
  bool used = false;
  for (const Line& line : list.lines) {
    const std::string_view state = list.cell(line, "state");
    used = used || substituted(state, parameter.name, "0") != state;
  }
  if (!used) {
    throw InputError(
        fmt::format("the parameter {} does not occur in the state; write it as a word "
                    "of its own, as in 2*{}*pi",
                    excerpt(parameter.name), parameter.name));
  }
  if (list.lines.size() * parameter.values.size() > most_rows) refuse_size();
  Table table{list.columns, {}, list.folder, list.warnings};
  for (const Line& line : list.lines) {
    for (const Value& value : parameter.values) {
      Line row = line;
      const std::string_view name = list.cell(line, "name");
      table.set(
          row, "name",
          fmt::format("{}{}{}={}", name, name.empty() ? "" : " ", parameter.name, value.exact));
      for (const std::string_view column : {"state", "expected"}) {
        if (!list.has(column)) continue;
        std::string text = substituted(list.cell(line, column), parameter.name, value.exact);
        bytes += text.size();
        if (bytes > limits::file_bytes) refuse_size();
        table.set(row, column, std::move(text));
      }
      table.set(row, parameter.name, value.cell);
      table.lines.push_back(std::move(row));
    }
  }
  return table;
}

}  // namespace

Table sweep(const Table& list, const std::vector<std::string>& parameters) {
  Table table = list;
  for (const std::string& text : parameters) table = swept(table, read_parameter(text, table));
  return table;
}

}  // namespace zeig::core::table
