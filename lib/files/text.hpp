// Bytes to text, and the small operations on text that the readers share.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

namespace zeig::core::files {

struct Text {
  /// Valid UTF-8 with no byte-order mark, and '\n' for each line end.
  std::string utf8;
  /// Some bytes were not Unicode, and were taken as Windows-1252.
  bool guessed_code_page = false;
};

/// Reads UTF-8, UTF-16, UTF-32 and legacy code pages. Throws InputError for binary data.
Text decode(std::string_view bytes);
/// Replaces full-width and typographic forms of ASCII characters, one for one, and blanks the
/// lines of a Markdown code fence.
std::string plain_characters(std::string_view text);

/// Whether the bytes are ASCII text that the two functions above would leave as it is.
bool is_plain_ascii(std::string_view bytes);

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
/// A byte of UTF-8 that does not begin a character.
constexpr bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xC0) == 0x80; }
constexpr bool is_in(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }
constexpr bool holds(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}
/// The character at `position`, or '\0' outside the text.
constexpr char char_at(std::string_view text, std::size_t position) {
  return position < text.size() ? text[position] : '\0';
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words);
bool all_digits(std::string_view text);
bool has_digit(std::string_view text);
std::string_view trimmed(std::string_view text);
std::string lower_case(std::string_view text);
/// Removes the first line from `text`, and returns it without its line end.
std::string_view take_line(std::string_view& text);
/// Nothing unless the text is digits alone, of a value below 2^63.
std::optional<std::uint64_t> whole_number(std::string_view text);

/// The start of the text in quotes, on one line, for a message.
std::string excerpt(std::string_view text);
/// "line L, column C" of a byte of the text.
std::string place(std::string_view text, std::size_t offset);
/// Throws InputError: "line L: cause".
[[noreturn]] void fail_on_line(std::size_t line, std::string_view cause);
/// Throws InputError: "line L, column C: cause".
[[noreturn]] void fail_at(std::string_view text, std::size_t offset, std::string_view cause);

}  // namespace zeig::core::files
