#include "elimination/exact_form.hpp"

#include <algorithm>

#include "elimination/elimination.hpp"
#include "elimination/field_builder.hpp"
#include "number/term.hpp"

namespace zeig::core::elimination {
namespace {

// The degree of the norm of the qubit polynomial or of d(v) that stays cheap.
long field_limit(const Form& form) {
  const long order = form.order();
  MultiPoly::Exponents least = {order, order, order};
  MultiPoly::Exponents most = {};
  bool diagonal = true;
  for (const FormTerm& term : form.terms()) {
    const MultiPoly::Exponents exponents = exponents_of(term);
    diagonal = diagonal && term.monomial.size() == 1;
    for (std::size_t level = 0; level < 3; ++level) {
      least[level] = std::min(least[level], exponents[level]);
      most[level] = std::max(most[level], exponents[level]);
    }
  }
  const auto span = [&](std::size_t level) { return most[level] - least[level] + 2; };
  long degree = span(0);
  if (form.dimension() == 3) {
    degree = diagonal ? order : std::min(order * order, 2 * span(0) * span(1));
  }
  return std::min(largest_field, 1200 / degree);
}

MultiPoly monomial_in_chart(const FormTerm& term) {
  const MultiPoly::Exponents exponents = exponents_of(term);
  return MultiPoly({{{exponents[0], exponents[1], 0}, 1}});
}

// The form over the field of its coefficients divided by `unit`, which is positive.
std::optional<ExactForm> over_field(const Form& form, const Number& unit, long limit,
                                    const Context& context) {
  FieldBuilder builder(limit);
  for (const FormTerm& term : form.terms()) {
    if (!builder.include(term.coefficient / unit)) return std::nullopt;
  }
  std::optional<FieldElements> built = builder.finish(context);
  if (!built) return std::nullopt;
  MultiPoly polynomial;
  for (std::size_t k = 0; k < form.terms().size(); ++k) {
    const Ball element =
        mul(built->field.number(built->elements[k]).real_ball(64), unit.real_ball(64), 64);
    require(arb_overlaps(element.raw(), form.terms()[k].coefficient.real_ball(64).raw()) != 0,
            "a coefficient equals its element of the field");
    polynomial = polynomial + built->elements[k] * monomial_in_chart(form.terms()[k]);
  }
  if (polynomial.is_zero()) throw InputError("the form is zero");
  return ExactForm{std::move(built->field), primitive_part(polynomial),
                   unit * Number(polynomial.content())};
}

// What the coefficients are divided by, in the hope of removing a common factor: the magnitude of
// the shortest one's first term, without its root of unity.
Number common_unit(const Form& form) {
  const auto shorter = [](const FormTerm& a, const FormTerm& b) {
    return a.coefficient.size() < b.coefficient.size();
  };
  const auto least = std::min_element(form.terms().begin(), form.terms().end(), shorter);
  Term term = least->coefficient.sum()->terms.front();
  term.turn = 0;
  const Number unit(std::vector<Term>{std::move(term)});
  const Sign sign = unit.is_real() == Truth::yes ? unit.sign() : Sign::unknown;
  return sign == Sign::positive ? unit : sign == Sign::negative ? -unit : Number(1);
}

}  // namespace

MultiPoly::Exponents exponents_of(const FormTerm& term) {
  MultiPoly::Exponents exponents = {};
  for (const Power& power : term.monomial) exponents.at(power.level) = power.count;
  return exponents;
}

void check_form(const Form& form, long bits) {
  if (form.dimension() != 2 && form.dimension() != 3) {
    throw InputError("elimination covers qubits and qutrits, and this state has dimension " +
                     std::to_string(form.dimension()));
  }
  if (form.terms().empty() || form.order() == 0) throw InputError("the form is zero or constant");
  if (form.is_real() != Truth::yes) throw InputError("elimination needs real coefficients");
  if (std::ssize(form.terms()) * bits > (1L << 31)) {
    throw InputError("so many terms to so many digits are too large for elimination");
  }
}

std::optional<ExactForm> exact_form(const Form& form, const Context& context,
                                    std::optional<long> limit) {
  if (auto integers = integer_coefficients(form)) {
    std::vector<MultiPoly::Term> terms;
    for (std::size_t k = 0; k < form.terms().size(); ++k) {
      const MultiPoly::Exponents exponents = exponents_of(form.terms()[k]);
      terms.push_back({{exponents[0], exponents[1], 0}, std::move(integers->coefficients[k])});
    }
    return ExactForm{Field(), MultiPoly(terms), integers->scale};
  }
  const long degree = limit ? *limit : field_limit(form);
  if (degree < 2) return std::nullopt;
  return over_field(form, common_unit(form), degree, context);
}

}  // namespace zeig::core::elimination
