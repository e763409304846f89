#include "elimination/text.hpp"

#include <map>
#include <utility>

#include "number/term.hpp"

namespace zeig::core::elimination {
namespace {

std::string product_text(const std::string& a, const std::string& b) {
  return a.empty() || b.empty() ? a + b : a + "*" + b;
}

// Whether a number's text has a + or - between terms, outside all parentheses.
bool is_sum_text(const std::string& text) {
  long depth = 0;
  for (std::size_t k = 0; k < text.size(); ++k) {
    depth += static_cast<long>(text[k] == '(') - static_cast<long>(text[k] == ')');
    if (depth == 0 && k > 0 && (text[k] == '+' || text[k] == '-')) return true;
  }
  return false;
}

void append_term(std::string& text, std::string factor, const std::string& monomial) {
  if (is_sum_text(factor)) factor.insert(0, "(").append(")");
  const bool negative = factor[0] == '-';
  if (negative) factor.erase(0, 1);
  if (factor == "1" && !monomial.empty()) factor.clear();
  text += text.empty() ? (negative ? "-" : "") : (negative ? " - " : " + ");
  text += product_text(factor, monomial);
}

}  // namespace

// The normal form writes a cosine with two roots of unity. Their real parts bring it back.
std::string real_text(const Number& number) {
  std::map<Rational, Number> by_turn;
  const auto sum = number.sum();
  for (Term term : sum->terms) {
    Rational turn = std::exchange(term.turn, 0);
    const Number factor(std::vector<Term>{std::move(term)});
    if (factor.is_real() != Truth::yes) return number.str();
    const bool obtuse = turn > Rational(1, 2);
    Number& total = by_turn[obtuse ? 1 - turn : turn];
    total = obtuse ? total - factor : total + factor;
  }
  by_turn.erase(Rational(1, 2));
  if (by_turn.size() == 1 && by_turn.begin()->first.is_zero()) return by_turn.begin()->second.str();
  std::string text;
  for (const auto& [turn, factor] : by_turn) {
    if (factor.is_plain_zero()) continue;
    append_term(text, factor.str(), turn.is_zero() ? "" : "cos(pi*" + turn.str() + ")");
  }
  return text.empty() ? "0" : text;
}

std::string power_text(const std::string& name, long exponent) {
  if (exponent <= 1) return exponent == 1 ? name : "";
  return name + "^" + std::to_string(exponent);
}

std::string sum_text(const std::vector<TextTerm>& terms) {
  std::string text;
  for (const auto& [coefficient, monomial] : terms) {
    if (!coefficient.is_plain_zero()) append_term(text, real_text(coefficient), monomial);
  }
  return text.empty() ? "0" : text;
}

std::string polynomial_text(const Field& field, const MultiPoly& p,
                            const std::vector<std::string>& names) {
  std::map<std::array<long, 2>, std::vector<MultiPoly::Term>, std::greater<>> elements;
  for (auto& [e, coefficient] : p.terms()) {
    elements[{e[var_u], e[var_v]}].push_back({{0, 0, e[var_t]}, std::move(coefficient)});
  }
  const Rational scale(1, p.denominator());
  const long degree = total_degree(p);
  std::vector<TextTerm> terms;
  for (const auto& [e, element] : elements) {
    const std::array exponents = {e[0], e[1], degree - e[0] - e[1]};
    std::string monomial;
    for (std::size_t k = 0; k < names.size(); ++k) {
      monomial = product_text(monomial, power_text(names[k], exponents.at(k)));
    }
    terms.push_back({field.number(scale * MultiPoly(element)), std::move(monomial)});
  }
  return sum_text(terms);
}

std::string variable_name(std::size_t level) { return "x" + std::to_string(level + 1); }

}  // namespace zeig::core::elimination
