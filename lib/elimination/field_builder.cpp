#include "elimination/field_builder.hpp"

#include <algorithm>

#include "arith/matrix.hpp"
#include "number/term.hpp"

namespace zeig::core::elimination {
namespace {

constexpr std::size_t most_atoms = 32;
constexpr long largest_power = 1024;
// Beyond this degree, the lattice reduction that expresses other atoms takes seconds.
constexpr long largest_general_field = 16;

Number number_of(const Factor& factor) {
  return atom_power(factor.atom->kind, factor.atom->argument, factor.atom->index);
}

bool has_real_atoms(const Term& term) {
  if (!term.tail) return true;
  return std::all_of(
      term.tail->factors.begin(), term.tail->factors.end(),
      [](const Factor& factor) { return number_of(factor).is_real() == Truth::yes; });
}

}  // namespace

// c sqrt(r) is c sqrt(r b) / b times sqrt(b).
std::optional<FieldBuilder::Part> FieldBuilder::surd_part(const Surd& surd) {
  for (std::size_t atom = 0;; ++atom) {
    if (atom == radicands_.size()) {
      if (2 * std::ssize(radicands_) > limit_) return std::nullopt;
      for (std::size_t k = 0; k < atom; ++k) radicands_.push_back(radicands_[k] * surd.radicand);
    }
    const Integer product = radicands_[atom] * surd.radicand;
    if (fmpz_is_square(product.raw()) != 0) {
      const Rational ratio(made<Integer>(fmpz_sqrt, product), radicands_[atom]);
      return Part{surd.coefficient * ratio, atom, {}};
    }
  }
}

std::size_t FieldBuilder::other_atom(const Number& atom) {
  const auto is_same = [&](const Number& known) { return rational_ratio(atom, known) == 1; };
  const std::size_t index = std::find_if(others_.begin(), others_.end(), is_same) - others_.begin();
  if (index == others_.size()) others_.push_back(atom);
  return index;
}

// A real number is the sum of its terms' real parts, and when their atoms are real, that only
// turns a root of unity into a cosine.
bool FieldBuilder::include(const Number& number) {
  std::vector<Part>& parts = numbers_.emplace_back();
  const auto sum = number.sum();
  if (!std::all_of(sum->terms.begin(), sum->terms.end(), has_real_atoms)) {
    parts.push_back({1, 0, {{other_atom(number), 1}}});
    return others_.size() <= most_atoms;
  }
  for (const Term& term : sum->terms) {
    // An exponential is not visibly algebraic, and may be complex.
    if (term.tail && !term.tail->exponent.is_plain_zero()) return false;
    if (term.is_imaginary()) continue;
    const bool obtuse = term.turn > Rational(1, 2);
    std::optional<Part> part =
        surd_part({obtuse ? -term.coefficient : term.coefficient, term.radicand});
    if (!part) return false;
    if (!term.turn.is_zero()) {
      const Number angle = Number::pi() * Number(obtuse ? 1 - term.turn : term.turn);
      part->powers.emplace_back(other_atom(cos(angle)), 1);
    }
    if (term.tail) {
      for (const Factor& factor : term.tail->factors) {
        part->powers.emplace_back(other_atom(number_of(factor)), factor.power);
      }
    }
    parts.push_back(std::move(*part));
  }
  return others_.size() <= most_atoms;
}

// The sum of independent square roots generates their field, so its powers are a basis too.
bool FieldBuilder::start_with_surds() {
  const long degree = std::ssize(radicands_);
  Number sum;
  for (long k = 1; k < degree; k *= 2) sum = sum + sqrt(Number(radicands_[k]));
  RationalMatrix powers(degree, degree);
  Number power = 1;
  for (long column = 0; column < degree; ++column, power = power * sum) {
    const auto surds = power.as_surds();
    if (!surds) return false;
    for (const Surd& surd : *surds) {
      const std::optional<Part> part = surd_part(surd);
      require(part && std::ssize(radicands_) == degree, "square roots span a field");
      fmpq* entry = powers.at(static_cast<long>(part->surd), column);
      fmpq_add(entry, entry, part->multiple.raw());
    }
  }
  RationalMatrix inverse(degree, degree);
  const std::optional<Algebraic> generator = sum.as_algebraic();
  if (!generator || generator->degree() != degree ||
      fmpq_mat_inv(inverse.raw(), powers.raw()) == 0) {
    return false;
  }
  generator_ = *generator;
  atoms_.resize(degree);
  for (long atom = 0; atom < degree; ++atom) {
    for (long k = 0; k < degree; ++k) {
      fmpq_poly_set_coeff_fmpq(atoms_[atom].raw(), k, inverse.at(k, atom));
    }
  }
  return true;
}

// Only finitely many multiples fail to make generator + multiple * atom primitive.
bool FieldBuilder::adjoin(const Number& atom) {
  const long limit = std::min(limit_, largest_general_field);
  const std::optional<Algebraic> value = atom.as_algebraic();
  if (!value || value->degree() > limit || generator_.degree() > limit) return false;
  for (long multiple = 1; multiple <= 4; ++multiple) {
    const auto term = mul(*value, Algebraic(multiple));
    const auto sum = term ? add(generator_, *term) : std::nullopt;
    if (!sum || sum->degree() > limit) return false;
    const bool grows = sum->degree() > generator_.degree();
    std::optional<RationalPoly> element = value->in_terms_of(grows ? *sum : generator_);
    if (!element) continue;
    steps_.push_back(grows ? sum->degree() / generator_.degree() : 1);
    if (grows) move_to(*sum, *element, multiple);
    atoms_.push_back(std::move(*element));
    return true;
  }
  return false;
}

// The old generator is sum - multiple * element.
void FieldBuilder::move_to(const Algebraic& sum, RationalPoly element, long multiple) {
  RationalPoly old;
  fmpq_poly_set_coeff_si(old.raw(), 1, 1);
  fmpq_poly_scalar_mul_si(element.raw(), element.raw(), multiple);
  fmpq_poly_sub(old.raw(), old.raw(), element.raw());
  const auto modulus = made<RationalPoly>(fmpq_poly_set_fmpz_poly, sum.minimal_polynomial());
  for (RationalPoly& atom : atoms_) {
    atom = made<RationalPoly>(fmpq_poly_rem, made<RationalPoly>(fmpq_poly_compose, atom, old),
                              modulus);
  }
  generator_ = sum;
}

// The generator's powers as sums over the tower's own basis, the products of the atoms. A rational
// combination of those has only one such form, so nothing that cancels is shown.
std::vector<Number> FieldBuilder::readable_powers() const {
  const auto modulus = made<RationalPoly>(fmpq_poly_set_fmpz_poly, generator_.minimal_polynomial());
  std::vector<Number> numbers;
  std::vector<RationalPoly> elements(atoms_.begin(), atoms_.begin() + std::ssize(radicands_));
  for (const Integer& radicand : radicands_) numbers.push_back(sqrt(Number(radicand)));
  for (std::size_t atom = 0; atom < others_.size(); ++atom) {
    const std::size_t added = numbers.size() * (steps_[atom] - 1);
    for (std::size_t k = 0; k < added; ++k) {
      numbers.push_back(numbers[k] * others_[atom]);
      const auto product =
          made<RationalPoly>(fmpq_poly_mul, elements[k], atoms_[radicands_.size() + atom]);
      elements.push_back(made<RationalPoly>(fmpq_poly_rem, product, modulus));
    }
  }
  const long degree = generator_.degree();
  require(std::ssize(elements) == degree, "degrees multiply in a tower of fields");
  RationalMatrix matrix(degree, degree);
  for (long row = 0; row < degree; ++row) {
    for (long k = 0; k < degree; ++k)
      fmpq_poly_get_coeff_fmpq(matrix.at(row, k), elements[row].raw(), k);
  }
  RationalMatrix inverse(degree, degree);
  require(fmpq_mat_inv(inverse.raw(), matrix.raw()) != 0, "a tower's products are a basis");
  std::vector<Number> powers(degree);
  for (long k = 0; k < degree; ++k) {
    for (long row = 0; row < degree; ++row) {
      powers[k] = powers[k] + Number(made<Rational>(fmpq_set, inverse.at(k, row))) * numbers[row];
    }
  }
  return powers;
}

std::optional<FieldElements> FieldBuilder::finish(const Context& context) {
  if (!start_with_surds()) return std::nullopt;
  for (const Number& atom : others_) {
    context.check();
    if (!adjoin(atom)) return std::nullopt;
  }
  FieldElements result = {Field(generator_, readable_powers()), {}};
  for (const std::vector<Part>& parts : numbers_) {
    MultiPoly& element = result.elements.emplace_back();
    for (const Part& part : parts) {
      MultiPoly product = part.multiple * polynomial_in(var_t, atoms_[part.surd]);
      for (const auto& [atom, power] : part.powers) {
        if (std::abs(power) > largest_power) return std::nullopt;
        MultiPoly factor = polynomial_in(var_t, atoms_[radicands_.size() + atom]);
        if (power < 0) factor = result.field.inverse(factor);
        for (long k = std::abs(power); k > 0; --k) product = result.field.reduce(product * factor);
      }
      element = element + product;
    }
  }
  return result;
}

}  // namespace zeig::core::elimination
