// The parser gets the text as it is first, so that a plain expression costs nothing here. Only
// what it refuses is translated. No text that it accepts means something else in another spelling.
#include "files/notation.hpp"

#include <cstdio>

#include "files/text.hpp"
#include "files/translator.hpp"
#include "io/expression.hpp"

namespace zeig::core::files {
namespace {

std::size_t offset_of(std::string_view text, std::size_t line, std::size_t column) {
  std::string_view rest = text;
  while (line-- > 1) take_line(rest);
  std::size_t offset = text.size() - rest.size();
  while (column-- > 1) {
    do ++offset;
    while (is_continuation(char_at(text, offset)));
  }
  return offset;
}

template <class Parse>
auto parse_any_spelling(std::string_view text, const Parse& parse) {
  std::string plain;
  try {
    return parse(text);
  } catch (const InputError&) {
    plain = Translator::translation(text);
    if (plain == text) throw;
  }
  try {
    return parse(plain);
  } catch (const InputError& error) {
    std::size_t line = 0;
    std::size_t column = 0;
    int length = 0;
    if (std::sscanf(error.what(), "line %zu, column %zu: %n", &line, &column, &length) != 2) throw;
    std::string_view cause = error.what() + length;
    fail_at(text, Translator::origin(text, offset_of(plain, line, column)), take_line(cause));
  }
}

}  // namespace

Input read_expression(std::string_view text, const ReadOptions& options, const Context& context) {
  return parse_any_spelling(
      text, [&](std::string_view plain) { return parse_state(plain, options, context); });
}

Number read_number(std::string_view text) { return parse_any_spelling(text, parse_number); }

bool mentions_state(std::string_view text) {
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (text[k] == '|') return true;
    const std::size_t start = k;
    while (is_letter(char_at(text, k))) ++k;
    if (k == start) continue;
    const std::string name = lower_case(text.substr(start, k - start));
    const char next = char_at(text, k--);
    const bool command = char_at(text, start - 1) == '\\';
    if (command && is_one_of(name, {"ket", "rangle"})) return true;
    if (is_in(next, "([") && is_one_of(name, {"ket", "ghz", "w", "dicke", "sym"})) return true;
    if (name == "x" && (is_digit(next) || next == '_' || next == '\xE2')) return true;
  }
  return false;
}

bool starts_with_dots(std::string_view text) {
  for (const std::string_view dots :
       {"...", "\u2026", "\u22ef", "\u22ee", "\\ldots", "\\cdots", "\\dots", "\\vdots", "<<"}) {
    if (text.starts_with(dots)) return true;
  }
  return false;
}

}  // namespace zeig::core::files
