#include "io/lexer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "zeig/error.hpp"

namespace zeig::core {
namespace {

using TokenKind = Token::Kind;

constexpr auto operator_signs = std::to_array<std::pair<std::string_view, TokenKind>>({
    {"+", TokenKind::plus},       {"-", TokenKind::minus},       {"\u2212", TokenKind::minus},
    {"\u2013", TokenKind::minus}, {"**", TokenKind::power},      {"^", TokenKind::power},
    {"*", TokenKind::times},      {"\u00d7", TokenKind::times},  {"\u00b7", TokenKind::times},
    {"\u22c5", TokenKind::times}, {"\u2297", TokenKind::times},  {"\u2217", TokenKind::times},
    {"/", TokenKind::divide},     {"\u2044", TokenKind::divide}, {"\u2215", TokenKind::divide},
    {"\u221a", TokenKind::root},  {"(", TokenKind::open},        {")", TokenKind::close},
    {",", TokenKind::comma},
});
constexpr auto ket_ends =
    std::to_array<std::string_view>({">", "\u27e9", "\u232a", "\u3009", "\u203a"});
constexpr auto blank_signs = std::to_array<std::string_view>(
    {" ", "\t", "\u00a0", "\u2009", "\u202f", "\u200b", "\ufeff", "\f"});

constexpr std::size_t longest_name = 8;
constexpr std::size_t excerpt_bytes = 30;

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
bool continues_character(char c) { return (static_cast<unsigned char>(c) & 0xc0) == 0x80; }

std::size_t characters_in(std::string_view text) {
  return text.size() - std::count_if(text.begin(), text.end(), continues_character);
}

std::string lower_case(std::string_view letters) {
  std::string lower(letters);
  for (char& c : lower) c = static_cast<char>(c | 0x20);
  return lower;
}

}  // namespace

Lexer::Lexer(std::string_view text, bool (*is_name)(std::string_view))
    : text_(text), is_name_(is_name) {
  next_ = scan();
}

Token Lexer::take() { return std::exchange(next_, scan()); }

void Lexer::fail(std::size_t offset, const std::string& message) const {
  const std::string_view before = text_.substr(0, offset);
  const std::size_t line_start = before.find_last_of("\r\n") + 1;
  const std::size_t line_end = std::min(text_.find_first_of("\r\n", offset), text_.size());
  std::size_t from = std::max(line_start, offset - std::min(offset, excerpt_bytes));
  std::size_t to = std::min(line_end, offset + excerpt_bytes);
  while (from < offset && continues_character(text_[from])) ++from;
  while (to > offset && to < text_.size() && continues_character(text_[to])) --to;
  std::string excerpt(text_.substr(from, to - from));
  std::replace_if(
      excerpt.begin(), excerpt.end(),
      [](char c) { return static_cast<unsigned char>(c) < ' ' || c == 0x7f; }, ' ');
  throw InputError(fmt::format("line {}, column {}: {}\n    {}\n    {}^",
                               std::count(before.begin(), before.end(), '\n') + 1,
                               characters_in(before.substr(line_start)) + 1, message, excerpt,
                               std::string(characters_in(before.substr(from)), ' ')));
}

bool Lexer::accept(std::string_view sign) {
  if (position_ >= text_.size() || text_[position_] != sign[0] ||
      !text_.substr(position_).starts_with(sign)) {
    return false;
  }
  position_ += sign.size();
  return true;
}

// Returns whether a line ended.
bool Lexer::skip_blanks() {
  const auto accepts = [&](std::string_view sign) { return accept(sign); };
  for (bool line_ended = false;;) {
    if (accept("\n") || accept("\r")) {
      line_ended = true;
    } else if (accept("#")) {
      position_ = std::min(text_.find_first_of("\r\n", position_), text_.size());
    } else if (std::none_of(blank_signs.begin(), blank_signs.end(), accepts)) {
      return line_ended;
    }
  }
}

std::string_view Lexer::digits() {
  const std::size_t start = position_;
  while (position_ < text_.size() && is_digit(text_[position_])) ++position_;
  return text_.substr(start, position_ - start);
}

void Lexer::scan_number(Token& token) {
  token.kind = TokenKind::number;
  bool has_digits = !digits().empty();
  if (accept(".")) has_digits = !digits().empty() || has_digits;
  if (!has_digits) fail(token.offset, "a point without digits");
  const std::size_t mantissa_end = position_;
  token.text = text_.substr(token.offset, position_ - token.offset);
  if (!accept("e") && !accept("E")) return;
  const bool negative = std::any_of(
      operator_signs.begin(), operator_signs.end(),
      [&](const auto& entry) { return entry.second == TokenKind::minus && accept(entry.first); });
  if (!negative) accept("+");
  const std::string_view exponent = digits();
  if (exponent.empty()) {
    position_ = mantissa_end;
  } else {
    token.text += fmt::format("e{}{}", negative ? "-" : "", exponent);
  }
}

void Lexer::scan_name(Token& token) {
  if (accept("x") || accept("X")) {
    accept("_");
    token.kind = TokenKind::variable;
    token.text = digits();
    if (token.text.empty()) fail(token.offset, "the variables of a form are x1, x2, x3 and so on");
    return;
  }
  std::size_t end = position_;
  while (end < text_.size() && end - position_ < 32 && is_letter(text_[end])) ++end;
  const std::string run = lower_case(text_.substr(position_, end - position_));
  // The longest name after which the run goes on with a name or a variable, or ends.
  const auto name_length = [&](std::string_view letters, const auto& next) -> std::size_t {
    for (std::size_t length = std::min(letters.size(), longest_name); length > 0; --length) {
      const std::string_view rest = letters.substr(length);
      if (is_name_(letters.substr(0, length)) &&
          (rest.empty() || rest == "x" || next(rest, next) > 0)) {
        return length;
      }
    }
    return 0;
  };
  const std::size_t length = name_length(run, name_length);
  if (length == 0) {
    fail(token.offset, fmt::format("unknown name '{}'", text_.substr(position_, run.size())));
  }
  token.kind = TokenKind::name;
  token.text = run.substr(0, length);
  position_ += length;
}

void Lexer::scan_ket(Token& token) {
  token.kind = TokenKind::ket;
  const auto accepts = [&](std::string_view sign) { return accept(sign); };
  for (;;) {
    token.text += digits();
    if (accept(",")) {
      token.text += ',';
    } else if (std::any_of(ket_ends.begin(), ket_ends.end(), accepts)) {
      return;
    } else if (std::any_of(blank_signs.begin(), blank_signs.end(), accepts)) {
      token.text += ' ';
    } else {
      fail(position_, "a ket holds digits, or numbers with commas, and ends with '>'");
    }
  }
}

Token Lexer::scan() {
  Token token;
  token.starts_line = skip_blanks();
  token.offset = position_;
  if (position_ == text_.size()) return token;
  const char first = text_[position_];
  if (is_digit(first) || first == '.') {
    scan_number(token);
  } else if (is_letter(first)) {
    scan_name(token);
  } else if (accept("|") || accept("\u2223")) {
    scan_ket(token);
  } else if (accept("\u03c0")) {
    token.kind = TokenKind::name;
    token.text = "pi";
  } else {
    const auto* const sign = std::find_if(operator_signs.begin(), operator_signs.end(),
                                          [&](const auto& entry) { return accept(entry.first); });
    if (sign == operator_signs.end()) fail(position_, "unexpected character");
    token.kind = sign->second;
  }
  return token;
}

}  // namespace zeig::core
