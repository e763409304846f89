// Making a Number, and reading it as a simpler type or as text.
#include "number/number.hpp"

#include <cmath>

#include "number/term.hpp"

namespace zeig::core {
namespace {

constexpr long mantissa_bits = 53;

bool is_plain_rational(const Term& term) {
  return !term.tail && term.turn.is_zero() && term.radicand == 1;
}

std::string unsigned_text(const Term& term) {
  std::string text;
  const auto append = [&](const std::string& factor) {
    text += (text.empty() ? "" : "*") + factor;
  };
  if (abs(term.coefficient) != 1) append(abs(term.coefficient).str());
  if (term.radicand != 1) append("sqrt(" + term.radicand.str() + ")");
  if (term.is_imaginary()) {
    append("i");
  } else if (!term.turn.is_zero()) {
    append("exp(i*pi*" + term.turn.str() + ")");
  }
  if (term.tail) append(term.tail->text);
  return text.empty() ? "1" : text;
}

}  // namespace

Number::Number(long value) {
  if (value > -(1L << mantissa_bits) && value < (1L << mantissa_bits)) {
    float_ = static_cast<double>(value);
  } else {
    *this = Number(Rational(value));
  }
}

Number::Number(const Integer& value) : Number(Rational(value)) {}
Number::Number(const Rational& value) : Number(std::vector<Term>{{value}}) {}

Number::Number(std::vector<Term> terms) {
  Sum sum = normal_sum(std::move(terms));
  if (sum.terms.empty()) return;
  const Term& first = sum.terms.front();
  if (sum.terms.size() == 1 && is_plain_rational(first) && first.coefficient.is_integer() &&
      first.coefficient.bits() <= mantissa_bits) {
    float_ = static_cast<double>(fmpz_get_si(fmpq_numref(first.coefficient.raw())));
  } else {
    sum_ = std::make_shared<const Sum>(std::move(sum));
  }
}

Number Number::from_double(std::complex<double> value) {
  if (!std::isfinite(value.real()) || !std::isfinite(value.imag())) {
    throw InputError("an amplitude is not a finite number");
  }
  Number number;
  number.float_ = value;
  return number;
}

Number Number::i() { return from_double({0, 1}); }
Number Number::pi() { return atom_power(Atom::Kind::pi, 0); }

std::shared_ptr<const Sum> Number::sum() const {
  if (sum_) return sum_;
  Sum sum{.size = size()};
  if (float_.real() != 0) sum.terms.push_back({Rational::from_double(float_.real())});
  if (float_.imag() != 0) {
    sum.terms.push_back({Rational::from_double(float_.imag()), 1, Rational(1, 2)});
  }
  return std::make_shared<const Sum>(std::move(sum));
}

long Number::size() const {
  if (sum_) return sum_->size;
  const auto size_of = [](double part) -> long {
    if (part == 0) return 0;
    return std::abs(std::ilogb(part)) + (part == std::floor(part) ? 1 : mantissa_bits);
  };
  return size_of(float_.real()) + size_of(float_.imag());
}

std::optional<std::complex<double>> Number::as_double() const {
  if (sum_) return std::nullopt;
  return float_;
}

std::optional<Rational> Number::as_rational() const {
  if (!sum_) {
    if (float_.imag() != 0) return std::nullopt;
    return Rational::from_double(float_.real());
  }
  if (sum_->terms.size() > 1 || !is_plain_rational(sum_->terms.front())) return std::nullopt;
  return sum_->terms.front().coefficient;
}

std::optional<std::vector<Surd>> Number::as_surds() const {
  const auto all = sum();
  std::vector<Surd> surds;
  for (const Term& term : all->terms) {
    if (term.tail || !term.turn.is_zero()) return std::nullopt;
    surds.push_back({term.coefficient, term.radicand});
  }
  return surds;
}

std::string Number::str() const {
  const auto all = sum();
  std::string text;
  for (const Term& term : all->terms) {
    const bool negative = term.coefficient.sign() < 0;
    text += text.empty() ? (negative ? "-" : "") : (negative ? " - " : " + ");
    text += unsigned_text(term);
  }
  return text.empty() ? "0" : text;
}

std::optional<Rational> rational_ratio(const Number& a, const Number& b) {
  if (a.is_plain_zero()) return Rational(0);
  const auto top = a.sum();
  const auto bottom = b.sum();
  if (top->terms.size() != bottom->terms.size()) return std::nullopt;
  auto ratio = rational_ratio(top->terms.front(), bottom->terms.front());
  for (std::size_t k = 1; ratio && k < top->terms.size(); ++k) {
    if (rational_ratio(top->terms[k], bottom->terms[k]) != ratio) return std::nullopt;
  }
  return ratio;
}

}  // namespace zeig::core
