#include "files/translator.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/limits.hpp"
#include "files/notation.hpp"
#include "files/scalar.hpp"
#include "files/text.hpp"

namespace zeig::core::files {
namespace {

constexpr std::string_view superscript_digits[] = {"\u2070", "\u00b9", "\u00b2", "\u00b3",
                                                   "\u2074", "\u2075", "\u2076", "\u2077",
                                                   "\u2078", "\u2079"};

constexpr std::pair<std::string_view, std::string_view> respelled_signs[] = {
    {"\u00bd", "(1/2)"}, {"\u2153", "(1/3)"}, {"\u2154", "(2/3)"}, {"\u00bc", "(1/4)"},
    {"\u00be", "(3/4)"}, {"\u2159", "(1/6)"}, {"\u215b", "(1/8)"}, {"\u00f7", "/"},
    {"\u2219", "*"},     {".*", "*"},         {"./", "/"},         {"$", " "},
    {"&", " "},          {"~", " "}};

}  // namespace

std::string Translator::translation(std::string_view text) {
  return Translator(text, std::string::npos).out_;
}

std::size_t Translator::origin(std::string_view text, std::size_t offset) {
  return Translator(text, offset).origin_;
}

Translator::Translator(std::string_view text, std::size_t watched)
    : text_(text), latex_(holds(text, "\\")), watched_(watched), origin_(text.size()) {
  skip_left_side();
  while (position_ < text_.size()) token();
  // The punctuation of the sentence or statement that held the formula.
  const std::size_t last = out_.find_last_not_of(" \t\n");
  if (last != std::string::npos && is_in(out_[last], ".,;")) out_.resize(last);
}

char Translator::peek(std::size_t ahead) const { return char_at(text_, position_ + ahead); }

bool Translator::accept(std::string_view sign) {
  if (!text_.substr(position_).starts_with(sign)) return false;
  position_ += sign.size();
  return true;
}

std::string_view Translator::take_while(bool (*belongs)(char)) {
  const std::size_t start = position_;
  while (position_ < text_.size() && belongs(text_[position_])) ++position_;
  return text_.substr(start, position_ - start);
}

void Translator::skip_to(std::string_view end) {
  position_ = std::min(text_.find(end, position_), text_.size());
}

void Translator::emit(std::string_view piece) {
  if (out_.size() <= watched_ && watched_ - out_.size() < piece.size()) origin_ = token_start_;
  out_ += piece;
}

/// Whether the output ends with a name or a closing parenthesis.
bool Translator::follows_factor() const {
  const char last = char_at(out_, out_.find_last_not_of(' '));
  return is_letter(last) || last == ')';
}

void Translator::fail(std::string_view cause) const { fail_at(text_, token_start_, cause); }

bool Translator::skip_comment() {
  const bool starts_line = position_ == 0 || text_[position_ - 1] == '\n';
  if (peek() == '#' || (peek() == '%' && (latex_ || starts_line))) {
    skip_to("\n");
    return true;
  }
  if (!accept("(*")) return false;
  skip_to("*)");
  if (!accept("*)")) fail("this comment is never closed");
  return true;
}

/// Passes over "|psi> =" or "P(x) :=": a name and an equals sign, with no arithmetic before it.
void Translator::skip_left_side() {
  bool in_ket = false;
  long braces = 0;
  while (position_ < text_.size()) {
    token_start_ = position_;
    if (skip_comment()) continue;
    if (!in_ket && braces == 0 && (accept("=") || accept("\\equiv") || accept("\u2261"))) return;
    if (accept("\\rangle") || accept(">")) {
      in_ket = false;
    } else if (accept("\\vert") || accept("\\lvert") || accept("|")) {
      in_ket = true;
    } else {
      const char c = text_[position_++];
      braces += c == '{' ? 1 : c == '}' ? -1 : 0;
      if (!in_ket && braces == 0 && is_in(c, "+-*/^")) break;
    }
  }
  position_ = 0;
}

void Translator::token() {
  token_start_ = position_;
  if (++depth_ > limits::nesting) {
    fail(fmt::format("the nesting is past the limit of {}", limits::nesting));
  }
  const char c = peek();
  if (skip_comment() || accept("{}")) {
    // Nothing is left of these.
  } else if (starts_with_dots(text_.substr(position_))) {
    fail(dots_advice);
  } else if (is_digit(c) || (c == '.' && is_digit(peek(1)))) {
    number();
  } else if (is_letter(c)) {
    word();
  } else if (c == '\\') {
    command();
  } else if (accept("|")) {
    ket('\0');
  } else if (c == '{') {
    argument();
  } else if (is_in(c, "([")) {
    ++position_;
    ++open_brackets_;
    emit("(");
  } else if (is_in(c, ")]")) {
    ++position_;
    --open_brackets_;
    emit(")");
  } else {
    other_sign();
  }
  --depth_;
}

void Translator::tokens_until(std::string_view stops) {
  const std::size_t opened = token_start_;
  const long level = open_brackets_;
  while (!is_in(peek(), stops) || (peek() != '}' && open_brackets_ > level)) {
    if (position_ == text_.size()) fail_at(text_, opened, "a bracket here is never closed");
    token();
  }
  token_start_ = position_++;
}

void Translator::number() {
  if (latex_ && follows_factor()) emit("*");  // as in e^{i2\pi/3}
  const std::size_t length = scan_decimal(text_.substr(position_)).length;
  const std::string_view digits = text_.substr(position_, length);
  position_ += length;
  if (peek() == '.' && digits.ends_with('.')) fail(dots_advice);
  // Mathematica marks the precision with ` and writes the exponent as *^.
  std::string plain(digits.substr(0, digits.find_first_of("`*")));
  std::replace(plain.begin(), plain.end(), 'd', 'e');
  std::replace(plain.begin(), plain.end(), 'D', 'e');
  if (const std::size_t mark = digits.find("*^"); mark != std::string_view::npos) {
    plain += fmt::format("e{}", digits.substr(mark + 2));
  }
  emit(plain);
}

void Translator::word() {
  const std::string_view name = take_while(is_letter);
  const std::size_t end = position_;
  if (is_one_of(name, {"np", "numpy", "math", "cmath", "sp", "sympy"}) && accept(".")) return;
  take_while(is_digit);
  if (is_number_type(text_.substr(token_start_, position_ - token_start_)) && peek() == '(') return;
  position_ = end;
  if (is_one_of(name, {"Complex", "complex"}) && is_in(peek(), "([")) return two_arguments("+i*");
  if (is_one_of(name, {"Rational", "Fraction"}) && is_in(peek(), "([")) return two_arguments("/");
  if (name == "Ket" && accept("[")) return ket(']');
  emit(name == "im" ? "i" : name);
  if (!name.ends_with('x') && !name.ends_with('X')) return;
  if (accept("_{")) {
    emit(take_while(is_digit));
    if (!accept("}")) fail("the index of a variable is a number");
    return;
  }
  if (accept("_")) emit("_");
  emit(take_while(is_digit));
  // The subscript digits are U+2080 to U+2089.
  while (is_continuation(peek(2)) && (peek(2) & 0x3F) < 10 && accept("\xE2\x82")) {
    emit(std::to_string(text_[position_++] & 0x3F));
  }
}

void Translator::two_arguments(std::string_view between) {
  ++position_;
  emit("((");
  tokens_until(",");
  emit(fmt::format("){}(", between));
  tokens_until(")]");
  emit("))");
}

void Translator::other_sign() {
  for (const auto& [sign, plain] : respelled_signs) {
    if (accept(sign)) return emit(plain);
  }
  const auto accepts = [&](std::string_view sign) { return accept(sign); };
  std::string exponent = accept("\u207b") ? "-" : "";
  for (;;) {  // each round takes a digit
    const auto* digit = std::ranges::find_if(superscript_digits, accepts);
    if (digit == std::end(superscript_digits)) break;
    exponent += static_cast<char>('0' + (digit - superscript_digits));
  }
  if (!exponent.empty()) return emit(fmt::format("^({})", exponent));
  if (accept("^{\\otimes") || accept("^{\u2297")) {
    emit("^(");
    tokens_until("}");
    return emit(")");
  }
  const char c = text_[position_++];
  if (c == '+' || c == '-') after_ket_ = false;
  // To the parser a line end parts two terms; in LaTeX it means nothing.
  emit(latex_ && c == '\n' ? " " : std::string_view(&c, 1));
}

}  // namespace zeig::core::files
