// Finds the field of a form's coefficients. Each is split into rational multiples of a few
// irrational numbers, the atoms, and a primitive element for those is built one atom at a time.
#include "elimination/exact_form.hpp"

#include <algorithm>

#include "elimination/elimination.hpp"

namespace zeig::core::elimination {
namespace {

constexpr long largest_field = 16;
constexpr std::size_t most_atoms = 256;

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

struct Part {
  Rational multiple;
  std::size_t atom;
};

// Atom 0 is the number 1.
struct Atoms {
  std::vector<Number> numbers = {1};
  // Each product of the square roots seen so far is a rational multiple of the root of one of
  // these.
  std::vector<Integer> radicands = {1};

  Part part(const Number& number) {
    for (std::size_t atom = 0; atom < numbers.size(); ++atom) {
      if (auto ratio = rational_ratio(number, numbers[atom])) return {std::move(*ratio), atom};
    }
    numbers.push_back(number);
    return {1, numbers.size() - 1};
  }

  void note_radicand(const Integer& radicand) {
    const auto same_class = [&](const Integer& known) {
      return fmpz_is_square((known * radicand).raw()) != 0;
    };
    if (std::any_of(radicands.begin(), radicands.end(), same_class)) return;
    for (std::size_t k = radicands.size(); k-- > 0;) radicands.push_back(radicands[k] * radicand);
  }

  bool fits(long limit) const {
    return std::ssize(radicands) <= limit && numbers.size() <= most_atoms;
  }

  std::optional<std::vector<Part>> split(const Number& number, long limit) {
    std::vector<Part> parts;
    if (const auto surds = number.as_surds()) {
      for (const Surd& surd : *surds) {
        note_radicand(surd.radicand);
        if (!fits(limit)) return std::nullopt;
        parts.push_back(part(sqrt(Number(surd.radicand))));
        parts.back().multiple *= surd.coefficient;
      }
    } else {
      parts.push_back(part(number));
    }
    if (!fits(limit)) return std::nullopt;
    return parts;
  }
};

// A field, and the atoms so far as its elements.
struct Extension {
  Number number = 0;
  Algebraic generator;
  std::vector<RationalPoly> elements;

  // Only finitely many multiples k fail to make generator + k * atom primitive, and 1 seldom does.
  bool adjoin(const Number& atom, long limit) {
    const std::optional<Algebraic> value = atom.as_algebraic();
    if (!value || value->degree() > limit) return false;
    if (generator.degree() % value->degree() == 0) {
      if (auto element = value->in_terms_of(generator)) {
        elements.push_back(std::move(*element));
        return true;
      }
    }
    if (2 * generator.degree() > limit) return false;
    for (long k = 1; k <= 4; ++k) {
      const auto multiple = mul(*value, Algebraic(k));
      const auto sum = multiple ? add(generator, *multiple) : std::nullopt;
      if (!sum || sum->degree() > limit) return false;
      if (sum->degree() <= generator.degree()) continue;
      if (auto element = value->in_terms_of(*sum)) {
        move_to(*sum, std::move(*element), k);
        number = number + Number(k) * atom;
        return true;
      }
    }
    return false;
  }

  // The old generator is sum - k * element.
  void move_to(const Algebraic& sum, RationalPoly element, long k) {
    auto old = made<RationalPoly>(fmpq_poly_scalar_mul_si, element, -k);
    RationalPoly variable;
    fmpq_poly_set_coeff_si(variable.raw(), 1, 1);
    fmpq_poly_add(old.raw(), old.raw(), variable.raw());
    const auto modulus = made<RationalPoly>(fmpq_poly_set_fmpz_poly, sum.minimal_polynomial());
    for (RationalPoly& known : elements) {
      known = made<RationalPoly>(fmpq_poly_rem, made<RationalPoly>(fmpq_poly_compose, known, old),
                                 modulus);
    }
    elements.push_back(std::move(element));
    generator = sum;
  }
};

MultiPoly monomial_in_chart(const FormTerm& term) {
  const MultiPoly::Exponents exponents = exponents_of(term);
  return MultiPoly({{{exponents[0], exponents[1], 0}, 1}});
}

// The form over the field of its coefficients divided by `unit`, which is positive.
std::optional<ExactForm> over_field(const Form& form, const Number& unit, long limit,
                                    const Context& context) {
  Atoms atoms;
  std::vector<std::vector<Part>> coefficients;
  for (const FormTerm& term : form.terms()) {
    auto parts = atoms.split(term.coefficient / unit, limit);
    if (!parts) return std::nullopt;
    coefficients.push_back(std::move(*parts));
  }
  Extension extension;
  for (const Number& atom : atoms.numbers) {
    context.check();
    if (!extension.adjoin(atom, limit)) return std::nullopt;
  }
  MultiPoly polynomial;
  for (std::size_t k = 0; k < coefficients.size(); ++k) {
    for (const Part& part : coefficients[k]) {
      polynomial = polynomial + part.multiple *
                                    polynomial_in(var_t, extension.elements[part.atom]) *
                                    monomial_in_chart(form.terms()[k]);
    }
  }
  if (polynomial.is_zero()) throw InputError("the form is zero");
  return ExactForm{Field(extension.number, extension.generator), primitive_part(polynomial),
                   unit * Number(polynomial.content())};
}

// The magnitude of the shortest coefficient, when its sign is known.
std::optional<Number> simplest_magnitude(const Form& form) {
  const auto shorter = [](const FormTerm& a, const FormTerm& b) {
    return a.coefficient.size() < b.coefficient.size();
  };
  const Number& least =
      std::min_element(form.terms().begin(), form.terms().end(), shorter)->coefficient;
  const Sign sign = least.sign();
  if (sign != Sign::positive && sign != Sign::negative) return std::nullopt;
  return sign == Sign::positive ? least : -least;
}

}  // namespace

MultiPoly::Exponents exponents_of(const FormTerm& term) {
  MultiPoly::Exponents exponents = {};
  for (const Power& power : term.monomial) exponents.at(power.level) = power.count;
  return exponents;
}

void check_form(const Form& form) {
  if (form.dimension() != 2 && form.dimension() != 3) {
    throw InputError("elimination covers qubits and qutrits, and this state has dimension " +
                     std::to_string(form.dimension()));
  }
  if (form.terms().empty() || form.order() == 0) throw InputError("the form is zero or constant");
  if (form.is_real() != Truth::yes) throw InputError("elimination needs real coefficients");
}

std::optional<ExactForm> exact_form(const Form& form, const Context& context) {
  if (auto integers = integer_coefficients(form)) {
    std::vector<MultiPoly::Term> terms;
    for (std::size_t k = 0; k < form.terms().size(); ++k) {
      const MultiPoly::Exponents exponents = exponents_of(form.terms()[k]);
      terms.push_back({{exponents[0], exponents[1], 0}, std::move(integers->coefficients[k])});
    }
    return ExactForm{Field(), MultiPoly(terms), integers->scale};
  }
  const long limit = field_limit(form);
  if (limit < 2) return std::nullopt;
  // Dividing by a coefficient removes a common factor, but by a sum of surds only hides them.
  const std::optional<Number> unit = simplest_magnitude(form);
  const auto surds = unit ? unit->as_surds() : std::nullopt;
  return over_field(form, !unit || (surds && surds->size() > 1) ? Number(1) : *unit, limit,
                    context);
}

Coefficients classify(const Form& form) {
  check_form(form);
  if (integer_coefficients(form)) return Coefficients::rational;
  return exact_form(form, {}) ? Coefficients::small_field : Coefficients::other;
}

}  // namespace zeig::core::elimination
