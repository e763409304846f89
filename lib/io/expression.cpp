// A recursive-descent parser that evaluates as it reads.
//
//     sum     = product {("+" | "-") product}
//     product = signed {("*" | "/") signed | power}
//     signed  = {"+" | "-"} power
//     power   = primary ["^" signed]
//     primary = number | variable | ket | name ["(" sum {"," sum} ")"] | "(" sum ")" | root primary
#include "io/expression.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "base/limits.hpp"
#include "io/lexer.hpp"
#include "io/names.hpp"
#include "state/symmetry.hpp"

namespace zeig::core {
namespace {

// Saturates at `cap`.
long small_number(std::string_view digits, long cap) {
  long value = cap;
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return std::min(value, cap);
}

Number decimal_number(std::string_view text) {
  const std::size_t mark = std::min(text.find('e'), text.size());
  std::string digits(text.substr(0, mark));
  const long most_digits = limits::number_bits / 3;
  long exponent = 0;
  if (mark < text.size()) {
    const bool negative = text[mark + 1] == '-';
    exponent =
        (negative ? -1 : 1) * small_number(text.substr(mark + (negative ? 2 : 1)), most_digits);
  }
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    exponent -= static_cast<long>(digits.size() - point - 1);
    digits.erase(point, 1);
  }
  if (exponent == 0 && digits.size() <= 18) return small_number(digits, 1L << 62);
  if (std::ssize(digits) + std::labs(exponent) >= most_digits) {
    throw InputError(
        fmt::format("a number would be past the limit of {} bits", limits::number_bits));
  }
  return made<Integer>(fmpz_set_str, digits.c_str(), 10) * pow(Rational(10), exponent);
}

// The labels as written: single digits, or numbers between commas.
std::vector<long> written_labels(std::string_view text) {
  std::vector<long> labels;
  const bool commas = text.find(',') != std::string_view::npos;
  const auto trimmed = [](std::string_view part) {
    part.remove_prefix(std::min(part.find_first_not_of(' '), part.size()));
    return part.substr(0, part.find_last_not_of(' ') + 1);
  };
  text = trimmed(text);
  if (text.empty()) throw InputError("a ket needs at least one label");
  if (!commas && text.find(' ') == std::string_view::npos) {
    for (const char digit : text) labels.push_back(digit - '0');
    return labels;
  }
  while (!text.empty()) {
    const std::size_t end = std::min(text.find(commas ? ',' : ' '), text.size());
    const std::string_view label = trimmed(text.substr(0, end));
    if (label.empty() || label.find(' ') != std::string_view::npos ||
        (!commas && label.size() > 1)) {
      throw InputError("write a ket's labels as single digits, or with one comma between each two");
    }
    labels.push_back(small_number(label, limits::dimension + 1));
    text = trimmed(text.substr(std::min(end + 1, text.size())));
  }
  return labels;
}

class Parser {
 public:
  Parser(std::string_view text, long base, const Context& context)
      : lexer_(text, [](std::string_view name) { return find_name(name) != nullptr; }),
        base_(base),
        context_(context) {}

  Value whole() {
    if (at(Kind::end)) throw InputError("the input is empty");
    Value value = sum();
    if (at(Kind::close)) fail_here("')' without a '(' before it");
    if (!at(Kind::end)) fail_here("expected '+', '-', '*' or '/' before this");
    return value;
  }

  bool may_count_from_one() const { return smallest_label_ > 0 && largest_label_ > 2; }

 private:
  using Kind = Token::Kind;

  bool at(Kind kind) const { return lexer_.peek().kind == kind; }
  [[noreturn]] void fail_here(const std::string& message) const {
    lexer_.fail(lexer_.peek().offset, message);
  }

  // Runs an operation, and gives its error the place `offset`.
  template <class Operation>
  auto located(std::size_t offset, const Operation& operation) const -> decltype(operation()) {
    try {
      return operation();
    } catch (const InputError& error) {
      lexer_.fail(offset, error.what());
    }
  }

  Value negated(Value value) const { return multiply({.number = -1}, std::move(value), context_); }

  Value sum() {
    Value total = product();
    while (at(Kind::plus) || at(Kind::minus)) {
      context_.check();
      const bool minus = lexer_.take().kind == Kind::minus;
      const std::size_t offset = lexer_.peek().offset;
      Value term = product();
      located(offset, [&] { add_to(total, minus ? negated(std::move(term)) : std::move(term)); });
    }
    return total;
  }

  // A factor that starts with a digit or on a new line is more likely a term whose sign is missing.
  bool at_implicit_factor() const {
    return !lexer_.peek().starts_line && (at(Kind::name) || at(Kind::variable) || at(Kind::ket) ||
                                          at(Kind::open) || at(Kind::root));
  }

  Value product() {
    Value total = signed_power();
    for (long count = 1; at(Kind::times) || at(Kind::divide) || at_implicit_factor(); ++count) {
      if (count % 8 == 0) context_.check();
      const std::size_t offset = lexer_.peek().offset;
      const bool divide = at(Kind::divide);
      if (divide || at(Kind::times)) lexer_.take();
      Value factor = signed_power();
      if (divide && at(Kind::root)) {
        fail_here("this root could be above or below the line; write 1/(2\u221a2) or 1/2*\u221a2");
      }
      total = located(offset, [&] {
        if (!divide) return multiply(std::move(total), std::move(factor), context_);
        if (factor.kind != Value::Kind::number) throw InputError("can only divide by a number");
        if (total.kind == Value::Kind::number) return Value{.number = total.number / factor.number};
        return multiply(std::move(total), {.number = 1 / factor.number}, context_);
      });
    }
    return total;
  }

  Value signed_power() {
    bool minus = false;
    while (at(Kind::plus) || at(Kind::minus)) minus ^= lexer_.take().kind == Kind::minus;
    Value value = primary();
    if (at(Kind::power)) {
      const std::size_t offset = lexer_.take().offset;
      const Value exponent = nested(&Parser::signed_power);
      value = located(offset, [&] { return raise(std::move(value), exponent, context_); });
    }
    return minus ? negated(std::move(value)) : value;
  }

  Value nested(Value (Parser::*rule)()) {
    if (++depth_ > limits::nesting) {
      fail_here(fmt::format("the nesting is past the limit of {}", limits::nesting));
    }
    Value value = (this->*rule)();
    --depth_;
    return value;
  }

  Number nested_number(Value (Parser::*rule)()) {
    const std::size_t offset = lexer_.peek().offset;
    const Value value = nested(rule);
    if (value.kind != Value::Kind::number) lexer_.fail(offset, "expected a number here");
    return value.number;
  }

  void close(std::size_t opened) {
    if (at(Kind::end)) lexer_.fail(opened, "this '(' is never closed");
    if (!at(Kind::close)) fail_here("expected an operator or ')' before this");
    lexer_.take();
  }

  Value primary() {
    const Token token = lexer_.take();
    switch (token.kind) {
      case Kind::number:
        return located(token.offset, [&] { return Value{.number = decimal_number(token.text)}; });
      case Kind::variable:
        return variable(token);
      case Kind::ket:
        return located(token.offset, [&] { return ket(token.text); });
      case Kind::name:
        return call(token);
      case Kind::root: {
        const Number argument = nested_number(&Parser::primary);
        return located(token.offset, [&] { return Value{.number = sqrt(argument)}; });
      }
      case Kind::open: {
        Value value = nested(&Parser::sum);
        close(token.offset);
        return value;
      }
      default:
        lexer_.fail(token.offset, token.kind == Kind::end
                                      ? "the expression ends too early"
                                      : "expected a number, a ket, a name or '(' here");
    }
  }

  Value variable(const Token& token) const {
    const long index = small_number(token.text, limits::dimension + 1);
    if (index < 1 || index > limits::dimension) {
      lexer_.fail(token.offset, fmt::format("variables run from x1 to x{}", limits::dimension));
    }
    return variable_value(index - 1);
  }

  Value ket(std::string_view text) {
    std::vector<Level> levels;
    for (const long label : written_labels(text)) {
      if (label < base_) throw InputError("label 0 cannot occur with --base 1");
      if (label - base_ >= limits::dimension) {
        throw InputError(fmt::format("a label is past the limit of {} levels", limits::dimension));
      }
      smallest_label_ = std::min(smallest_label_, label);
      largest_label_ = std::max(largest_label_, label);
      levels.push_back(label - base_);
    }
    return ket_value(std::move(levels));
  }

  Value call(const Token& token) {
    const Name& name = *find_name(token.text);
    std::vector<Number> arguments;
    if (name.most_arguments > 0 && at(Kind::open)) {
      const std::size_t opened = lexer_.peek().offset;
      do {
        lexer_.take();
        arguments.push_back(nested_number(&Parser::sum));
      } while (at(Kind::comma));
      close(opened);
    }
    if (arguments.size() < name.fewest_arguments || arguments.size() > name.most_arguments) {
      lexer_.fail(token.offset, fmt::format("write {}", name.usage));
    }
    return located(token.offset, [&] { return name.apply(arguments); });
  }

  Lexer lexer_;
  long base_;
  const Context& context_;
  long depth_ = 0;
  long smallest_label_ = limits::dimension;
  long largest_label_ = 0;
};

// The dimensions that were asked for, one for each party.
std::vector<Level> asked_dims(std::vector<Level> asked, const std::vector<Level>& needed) {
  if (asked.size() == 1) asked.assign(needed.size(), Level{asked[0]});
  if (asked.size() != needed.size()) {
    throw InputError(
        fmt::format("--dims names {} parties, but the state has {}", asked.size(), needed.size()));
  }
  for (std::size_t party = 0; party < asked.size(); ++party) {
    if (asked[party] < std::max<Level>(needed[party], 1) || asked[party] > limits::dimension) {
      throw InputError(
          fmt::format("--dims gives party {} dimension {}, but it must be from {} to {}", party + 1,
                      asked[party], std::max<Level>(needed[party], 1), limits::dimension));
    }
  }
  return asked;
}

AnyState with_dims(Value value, const std::vector<Level>& dims) {
  if (dims.empty() || value.order == 0) return state_of(std::move(value));
  std::vector<Level> needed = value.dims;
  needed.resize(value.order);
  for (Level& dimension : needed) dimension = std::max(dimension, value.dimension);
  std::vector<Level> asked = asked_dims(dims, needed);
  if (std::adjacent_find(asked.begin(), asked.end(), std::not_equal_to()) == asked.end() &&
      value.dims.empty()) {
    value.dimension = asked[0];
  } else {
    value.dims = std::move(asked);
  }
  return state_of(std::move(value));
}

std::string signed_term(const Number& coefficient, const std::string& basis, bool first) {
  const auto value = coefficient.as_rational();
  const bool minus = value && value->sign() < 0;
  const std::string sign = first ? (minus ? "-" : "") : (minus ? " - " : " + ");
  if (!value) return sign + "(" + coefficient.str() + ")*" + basis;
  return sign + (abs(*value) == 1 ? "" : abs(*value).str() + "*") + basis;
}

}  // namespace

Input parse_state(std::string_view text, const ReadOptions& options, const Context& context) {
  const int base = options.base.value_or(0);
  if (base != 0 && base != 1) throw InputError("--base must be 0 or 1");
  Parser parser(text, base, context);
  Value value = parser.whole();
  const bool is_state = value.kind == Value::Kind::state;
  Input input{with_dims(std::move(value), options.dims), is_state};
  check_nonzero(input.state);
  if (options.dims.empty() && base == 0) input.expression = text;
  if (!options.base && parser.may_count_from_one()) {
    input.warnings.emplace_back(
        "label 0 never occurs; if the levels count from 1, --base 1 may be meant");
  }
  return input;
}

Number parse_number(std::string_view text) {
  const Context unlimited;
  const Value value = Parser(text, 0, unlimited).whole();
  if (value.kind != Value::Kind::number)
    throw InputError("expected a number, not a state or a form");
  return value.number;
}

std::string expression_of(const AnyState& state) {
  std::string text;
  if (const auto* tensor = std::get_if<Tensor>(&state)) {
    for (std::size_t k = 0; k < tensor->size(); ++k) {
      text += signed_term(tensor->amplitude(k), ket_text(tensor->ket(k)), k == 0);
    }
    return text;
  }
  for (const FormTerm& term : std::get<Form>(state).terms()) {
    std::string monomial;
    for (const Power& power : term.monomial) {
      monomial += fmt::format("{}x{}", monomial.empty() ? "" : "*", power.level + 1);
      if (power.count > 1) monomial += fmt::format("^{}", power.count);
    }
    text += signed_term(term.coefficient, monomial, text.empty());
  }
  return text;
}

}  // namespace zeig::core
