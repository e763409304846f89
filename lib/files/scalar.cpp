#include "files/scalar.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/limits.hpp"
#include "files/notation.hpp"
#include "files/text.hpp"

namespace zeig::core::files {
namespace {

std::string_view take_digits(std::string_view& text) {
  std::size_t count = 0;
  while (is_digit(char_at(text, count))) ++count;
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

struct Part {
  Decimal decimal;
  bool negative = false;
  bool imaginary = false;

  Number value() const {
    if (decimal.length == 0) return {};
    const Rational size = decimal.value();
    return negative ? -size : size;
  }
};

/// A signed decimal and its imaginary unit, if any. Old NumPy writes "+-" before a negative part.
std::optional<Part> take_part(std::string_view& text) {
  Part part;
  take_prefix(text, "+");
  text = trimmed(text);
  part.negative = take_prefix(text, "-");
  text = trimmed(text);
  part.decimal = scan_decimal(text);
  if (part.decimal.length == 0) return std::nullopt;
  text.remove_prefix(part.decimal.length);
  for (const std::string_view unit : {"im", "j", "i", "J", "I"}) {
    if (!part.imaginary) part.imaginary = take_prefix(text, unit);
  }
  text = trimmed(text);
  return part;
}

struct Literal {
  Part re;
  Part im;
};

std::optional<Literal> scan_literal(std::string_view text) {
  const bool enclosed = text.starts_with('(') && text.ends_with(')');
  if (enclosed) text = trimmed(text.substr(1, text.size() - 2));
  const auto first = take_part(text);
  if (!first) return std::nullopt;
  if (text.empty()) return first->imaginary ? Literal{{}, *first} : Literal{*first, {}};
  const bool pair = enclosed && take_prefix(text, ",");
  if (first->imaginary || !(pair || is_in(text[0], "+-"))) return std::nullopt;
  const auto second = take_part(text);
  if (!second || !text.empty() || second->imaginary == pair) return std::nullopt;
  return Literal{*first, *second};
}

bool is_not_finite(std::string_view text) {
  if (text.size() > 64) return false;
  const std::string lower = lower_case(text);
  for (std::size_t k = 0; k < lower.size(); ++k) {
    const std::size_t start = k;
    while (is_letter(char_at(lower, k))) ++k;
    if (is_one_of(std::string_view(lower).substr(start, k - start),
                  {"nan", "nanj", "nani", "inf", "infj", "infi", "infinity", "indeterminate"})) {
      return true;
    }
  }
  return false;
}

std::optional<long> truth_value(std::string_view text) {
  if (is_one_of(text, {"True", "true", "TRUE"})) return 1;
  if (is_one_of(text, {"False", "false", "FALSE"})) return 0;
  return std::nullopt;
}

/// 2024-01-02 or 1/2/2024, which is what a spreadsheet makes of 1/2, and valid arithmetic.
bool is_date(std::string_view text) {
  const std::size_t first = take_digits(text).size();
  const char mark = char_at(text, 0);
  if (first == 0 || !is_in(mark, "-/.")) return false;
  text.remove_prefix(1);
  const std::size_t second = take_digits(text).size();
  if (second == 0 || second > 2 || !take_prefix(text, {&mark, 1})) return false;
  const std::size_t third = take_digits(text).size();
  return text.empty() && third > 0 && first + third >= 3 && std::max(first, third) <= 4;
}

}  // namespace

Decimal scan_decimal(std::string_view text) {
  std::string_view rest = text;
  Decimal decimal;
  decimal.whole = take_digits(rest);
  if (take_prefix(rest, ".")) decimal.fraction = take_digits(rest);
  if (decimal.whole.empty() && decimal.fraction.empty()) return {};
  if (take_prefix(rest, "`")) {
    take_prefix(rest, "`");
    take_digits(rest);
    if (take_prefix(rest, ".")) take_digits(rest);
  }
  decimal.length = text.size() - rest.size();
  if (!take_prefix(rest, "*^")) {
    if (!is_in(char_at(rest, 0), "eEdD")) return decimal;
    rest.remove_prefix(1);
  }
  const bool negative = take_prefix(rest, "-");
  if (!negative) take_prefix(rest, "+");
  const std::string_view digits = take_digits(rest);
  if (digits.empty()) return decimal;
  constexpr std::uint64_t cap = 1'000'000'000;
  const auto size = static_cast<long>(std::min(whole_number(digits).value_or(cap), cap));
  decimal.exponent = negative ? -size : size;
  decimal.length = text.size() - rest.size();
  return decimal;
}

Rational Decimal::value() const {
  std::string digits = std::string(whole).append(fraction);
  const std::size_t kept = digits.find_last_not_of('0') + 1;
  if (kept == 0) return 0;
  const long power = static_cast<long>(digits.size() - kept) - places();
  digits.resize(kept);
  // A decimal digit takes less than 10/3 bits.
  if ((std::ssize(digits) + std::labs(power)) / 3 * 10 > limits::number_bits) {
    throw InputError(fmt::format("a number is past the limit of {} bits", limits::number_bits));
  }
  const auto small = whole_number(digits);
  const Integer top =
      small ? Integer(static_cast<long>(*small)) : made<Integer>(fmpz_set_str, digits.c_str(), 10);
  const Integer scale = pow(Integer(10), std::labs(power));
  return power >= 0 ? Rational(top * scale) : Rational(top, scale);
}

bool is_literal(std::string_view text) {
  return scan_literal(text) || truth_value(text) || (!holds(text, " ") && is_not_finite(text));
}

Number read_amplitude(std::string_view text) {
  text = trimmed(text);
  if (const auto literal = scan_literal(text)) {
    const Number im = literal->im.value();
    return im.is_plain_zero() ? literal->re.value() : literal->re.value() + im * Number::i();
  }
  if (const auto truth = truth_value(text)) return *truth;
  if (text.empty()) throw InputError("an amplitude is missing; write 0 if it is zero");
  if (starts_with_dots(text) || holds(text, "...")) throw InputError(std::string(dots_advice));
  if (is_not_finite(text)) throw InputError(excerpt(text) + " is not a finite number");
  if (is_date(text)) {
    throw InputError(excerpt(text) +
                     " is a date, as a spreadsheet makes of a fraction; format the column as text");
  }
  // The parser would take these for a comment, and would expand a state before refusing it.
  if (holds(text, "#") || text.starts_with('%') || mentions_state(text)) {
    throw InputError(excerpt(text) + " is not a number");
  }
  try {
    return read_number(text);
  } catch (const InputError& error) {
    std::string_view cause = error.what();
    if (cause.starts_with("line ")) cause.remove_prefix(cause.find(':') + 2);
    throw InputError(fmt::format("{} is not a number: {}", excerpt(text), take_line(cause)));
  }
}

bool is_number_type(std::string_view name) {
  const std::string_view stem = name.substr(0, name.find_first_of("0123456789"));
  if (stem.size() < name.size()) return is_one_of(stem, {"float", "complex", "int", "uint"});
  return is_one_of(name, {"float", "double", "single", "longdouble", "clongdouble", "Decimal"});
}

std::vector<std::string_view> split_at_spaces(std::string_view text) {
  std::vector<std::string_view> pieces;
  text = trimmed(text);
  std::size_t start = 0;
  long depth = 0;
  for (std::size_t k = 0; k < text.size(); ++k) {
    const char c = text[k];
    if (is_digit(c)) continue;
    depth += is_in(c, "([{|") ? 1 : is_in(c, ")]}>") && depth > 0 ? -1 : 0;
    if (depth > 0 || !is_space(c)) continue;
    const std::size_t end = k;
    while (is_space(text[k + 1])) ++k;  // the text does not end in a space
    const bool sign_between = is_in(text[k + 1], "+-") && is_space(char_at(text, k + 2));
    if (is_in(text[end - 1], "+-*/^") || is_in(text[k + 1], "*/^") || sign_between) continue;
    pieces.push_back(text.substr(start, end - start));
    start = k + 1;
  }
  if (start < text.size()) pieces.push_back(text.substr(start));
  return pieces;
}

bool join_padded_complex(std::vector<std::string_view>& pieces) {
  std::vector<std::string_view> joined;
  for (std::size_t k = 0; k < pieces.size(); ++k) {
    std::string_view piece = pieces[k];
    if (!piece.ends_with('j') && k + 1 < pieces.size()) {
      ++k;
      piece = {piece.data(), pieces[k].data() + pieces[k].size()};
    }
    const auto literal = piece.ends_with('j') ? scan_literal(piece) : std::nullopt;
    if (!literal || literal->re.decimal.length <= literal->re.decimal.whole.size()) return false;
    joined.push_back(piece);
  }
  pieces.swap(joined);
  return pieces.size() != joined.size();
}

std::optional<std::vector<Level>> read_ket(std::string_view text) {
  text = trimmed(text);
  // An apostrophe or ="..." is how leading zeros are kept in a spreadsheet.
  constexpr std::pair<std::string_view, std::string_view> wrappers[] = {
      {"'", "'"}, {"'", ""},  {"=\"", "\""}, {"$", "$"},      {"|", ">"},
      {"(", ")"}, {"[", "]"}, {"0b", ""},    {"\\ket{", "}"}, {"|", "\\rangle"}};
  for (const auto& [left, right] : wrappers) {
    if (text.size() > left.size() + right.size() && text.starts_with(left) &&
        text.ends_with(right)) {
      text = trimmed(text.substr(left.size(), text.size() - left.size() - right.size()));
    }
  }
  std::vector<Level> labels;
  if (all_digits(text)) {
    for (const char digit : text) labels.push_back(digit - '0');
    return labels;
  }
  const bool commas = holds(text, ",");
  do {
    const std::string_view digits = take_digits(text);
    const auto label = whole_number(digits);
    // "01 10" could be two labels or four.
    if (!label || *label > limits::dimension || (!commas && digits.size() > 1)) return std::nullopt;
    labels.push_back(static_cast<Level>(*label));
    text = trimmed(text);
    if (commas && !text.empty() && !take_prefix(text, ",")) return std::nullopt;
    text = trimmed(text);
  } while (!text.empty());
  return labels;
}

}  // namespace zeig::core::files
