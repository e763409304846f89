// The checker reads numbers in ball arithmetic, so it must be able to see that an argument is
// whole, or on which side of a branch cut it lies. These tests err on the side of no.
#include "certificate/state_text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/expression.hpp"
#include "io/lexer.hpp"
#include "io/names.hpp"

namespace zeig::core::certify {
namespace {

constexpr std::size_t most_state_bytes = 4'000'000;
constexpr std::size_t most_number_length = 20'000;
constexpr long most_power_of_sum = 12;

bool is_among(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

class Reading {
 public:
  Reading(std::string_view text, bool expands) : text_(text), expands_(expands) {
    Lexer lexer(text, [](std::string_view name) { return find_name(name) != nullptr; });
    do {
      tokens_.push_back(lexer.take());
    } while (tokens_.back().kind != Kind::end);
  }

  // What the checker cannot read, or nothing.
  std::string obstacle() const {
    if (text_.size() > most_state_bytes) return "an expression this long";
    for (std::size_t k = 0; k < tokens_.size(); ++k) {
      if (std::string found = obstacle_at(k); !found.empty()) return found;
    }
    return "";
  }

 private:
  using Kind = Token::Kind;

  // Just past the number, name, call or bracket that starts at k.
  std::size_t end_of(std::size_t k) const {
    while (tokens_[k].kind == Kind::root || tokens_[k].kind == Kind::minus ||
           tokens_[k].kind == Kind::plus) {
      ++k;
    }
    if (tokens_[k].kind == Kind::name && find_name(tokens_[k].text)->most_arguments > 0) ++k;
    for (long depth = 0;;) {
      depth += (tokens_[k].kind == Kind::open) - (tokens_[k].kind == Kind::close);
      ++k;
      if (depth == 0) return k;
    }
  }

  Number number_at(std::size_t k) const {
    return parse_number(
        text_.substr(tokens_[k].offset, tokens_[end_of(k)].offset - tokens_[k].offset));
  }

  bool holds_any(std::size_t k, std::initializer_list<Kind> kinds) const {
    return std::any_of(tokens_.begin() + k, tokens_.begin() + end_of(k), [&](const Token& token) {
      return std::find(kinds.begin(), kinds.end(), token.kind) != kinds.end();
    });
  }

  bool is_plain(std::size_t k) const {
    return !holds_any(k, {Kind::name, Kind::root, Kind::power});
  }

  // Whole numbers with no rounding on the way.
  bool is_exact(std::size_t k) const {
    return is_plain(k) && !holds_any(k, {Kind::divide}) &&
           std::all_of(tokens_.begin() + k, tokens_.begin() + end_of(k), [](const Token& token) {
             return token.text.size() < 10 && token.text.find_first_of(".e") == std::string::npos;
           });
  }

  bool has_root(std::size_t k) const {
    if (is_plain(k)) return true;
    const Number argument = number_at(k);
    return argument.is_nonnegative() == Truth::yes || argument.is_real() == Truth::no;
  }

  // The start of the base of the power whose sign is at k.
  std::size_t base_of(std::size_t k) const {
    for (long depth = 0;;) {
      --k;
      depth += (tokens_[k].kind == Kind::close) - (tokens_[k].kind == Kind::open);
      if (depth == 0) return k;
    }
  }

  bool has_power(std::size_t k) const {
    const std::size_t end = end_of(k + 1);
    const std::size_t base = base_of(k);
    if (tokens_[end].kind == Kind::power) return false;
    const bool applied =
        base > 0 && (tokens_[base - 1].kind == Kind::name || tokens_[base - 1].kind == Kind::root);
    if (!is_exact(k + 1)) {
      std::string exponent;
      for (std::size_t at = k + 1; at < end; ++at) {
        exponent += tokens_[at].kind == Kind::divide ? "/" : tokens_[at].text;
      }
      return is_among(exponent, {"1/2", "3/2", "0.5", ".5", "1.5"}) &&
             number_at(k + 1).as_rational().value_or(0).denominator() == 2 && !applied &&
             is_plain(base);
    }
    return !holds_any(base, {Kind::variable}) || !holds_any(base, {Kind::plus, Kind::minus}) ||
           number_at(k + 1).as_rational().value_or(0) <= most_power_of_sum;
  }

  std::string obstacle_at(std::size_t k) const {
    const Token& token = tokens_[k];
    if (token.kind == Kind::number && token.text.size() > most_number_length) {
      return "a number this long";
    }
    if (token.kind == Kind::ket && !expands_) return "these kets";
    if (token.kind == Kind::power && !has_power(k)) return "powers other than whole and half ones";
    if (token.kind == Kind::root || (token.kind == Kind::name && token.text == "sqrt")) {
      return has_root(k + 1) ? "" : "a root on its branch cut";
    }
    if (token.kind != Kind::name) return "";
    if (is_among(token.text, {"ghz", "w", "dicke", "sym"})) {
      return is_exact(k + 1) ? "" : "these arguments";
    }
    return is_among(token.text, {"i", "j", "pi", "e", "exp", "sin", "cos"}) ? "" : token.text;
  }

  std::string_view text_;
  bool expands_;
  std::vector<Token> tokens_;
};

}  // namespace

std::string state_text(const Input& input, bool expands) {
  if (!input.expression.empty() && Reading(input.expression, expands).obstacle().empty()) {
    return input.expression;
  }
  std::string text = expression_of(input.state);
  if (const std::string obstacle = Reading(text, true).obstacle(); !obstacle.empty()) {
    throw InputError(fmt::format(
        "no certificate: zeig-check does not read {}; it reads amplitudes made of rationals, i, "
        "pi, sqrt, exp, sin and cos. Round the amplitudes and cover the change with --uncertainty",
        obstacle));
  }
  return text;
}

}  // namespace zeig::core::certify
