#include "state/form.hpp"

#include <algorithm>

#include "state/all_terms.hpp"
#include "state/dicke.hpp"

namespace zeig::core {

Monomial monomial_of(const std::vector<std::uint32_t>& exponents) {
  Monomial monomial;
  for (Level level = 0; level < exponents.size(); ++level) {
    if (exponents[level] > 0) monomial.push_back({level, exponents[level]});
  }
  return monomial;
}

std::vector<std::uint32_t> exponents_of(const Monomial& monomial, Level dimension) {
  std::vector<std::uint32_t> exponents(dimension);
  for (const Power& power : monomial) exponents[power.level] = power.count;
  return exponents;
}

Integer multinomial(const Monomial& monomial) {
  Integer count = 1;
  unsigned long placed = 0;
  for (const Power& power : monomial) {
    placed += power.count;
    count *= binomial(placed, power.count);
  }
  return count;
}

Form::Form(std::uint32_t order, Level dimension, std::vector<FormTerm> terms)
    : order_(order), dimension_(dimension) {
  std::stable_sort(terms.begin(), terms.end(),
                   [](const FormTerm& a, const FormTerm& b) { return a.monomial < b.monomial; });
  for (FormTerm& term : terms) {
    std::uint64_t degree = 0;
    for (const Power& power : term.monomial) degree += power.count;
    require(degree == order && (order == 0 || term.monomial.back().level < dimension),
            "a term fits its form");
    if (!terms_.empty() && terms_.back().monomial == term.monomial) {
      terms_.back().coefficient = terms_.back().coefficient + term.coefficient;
    } else {
      terms_.push_back(std::move(term));
    }
  }
  std::erase_if(terms_,
                [](const FormTerm& term) { return term.coefficient.is_zero() == Truth::yes; });
}

Truth Form::is_real() const {
  return holds_for_all(terms_.size(),
                       [&](std::size_t k) { return terms_[k].coefficient.is_real(); });
}

Truth Form::is_nonnegative() const {
  return holds_for_all(terms_.size(),
                       [&](std::size_t k) { return terms_[k].coefficient.is_nonnegative(); });
}

Ball Form::norm(long prec) const {
  const long working = prec + 32;
  Ball sum;
  for (const ComplexBall& amplitude : dicke_amplitudes(*this, working)) {
    add_norm(sum, amplitude, working);
  }
  return sqrt(sum, working);
}

Number Form::norm_squared() const {
  Number sum;
  for (const FormTerm& term : terms_) {
    sum = sum + core::norm(term.coefficient) * Rational(1, multinomial(term.monomial));
  }
  return sum;
}

std::optional<IntegerCoefficients> integer_coefficients(const Form& form) {
  if (form.terms().empty()) return IntegerCoefficients{1, {}};
  Number unit = form.terms().front().coefficient;
  if (unit.is_zero() != Truth::no) return std::nullopt;
  if (unit.as_rational()) unit = 1;
  const Sign sign = unit.sign();
  if (sign == Sign::unknown) return std::nullopt;
  if (sign == Sign::negative) unit = -unit;

  std::vector<Rational> ratios;
  ratios.reserve(form.terms().size());
  Rational content;
  for (const FormTerm& term : form.terms()) {
    auto ratio = rational_ratio(term.coefficient, unit);
    if (!ratio) return std::nullopt;
    fmpq_gcd(content.raw(), content.raw(), ratio->raw());
    ratios.push_back(std::move(*ratio));
  }
  IntegerCoefficients result{unit * content, {}};
  result.coefficients.reserve(ratios.size());
  for (const Rational& ratio : ratios) result.coefficients.push_back((ratio / content).numerator());
  return result;
}

}  // namespace zeig::core
