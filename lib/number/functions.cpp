// Roots, exp, log and the circular functions, on their principal branches.
#include <string>

#include "base/limits.hpp"
#include "number/term.hpp"

namespace zeig::core {
namespace {

constexpr long max_root_index_bits = 20;

enum class Place { zero, on_cut, off_cut };

// Where a number lies against the cut along the negative real axis.
Place place_of(const Number& a, const std::string& function) {
  const Truth zero = a.is_zero();
  if (zero == Truth::yes) return Place::zero;
  if (zero == Truth::unknown) throw InputError(function + " of a number that may be zero");
  const Truth real_number = a.is_real();
  const Sign sign = real_number == Truth::no ? Sign::unknown : a.sign();
  if (real_number == Truth::no || sign == Sign::positive) return Place::off_cut;
  if (real_number == Truth::yes && sign == Sign::negative) return Place::on_cut;
  throw InputError(function + " of a number that may lie on the branch cut");
}

Number unit_of_turn(const Rational& turn) { return Number(std::vector<Term>{{.turn = turn}}); }

std::optional<Integer> exact_root(const Integer& value, unsigned long index) {
  const auto candidate = made<Integer>(fmpz_root, value, static_cast<long>(index));
  if (pow(candidate, index) != value) return std::nullopt;
  return candidate;
}

Number principal_root(const Number& a, unsigned long index) {
  const Place place = place_of(a, "a root");
  if (place == Place::zero) return 0;
  if (place == Place::on_cut) {
    return principal_root(-a, index) * unit_of_turn(Rational(1, static_cast<long>(index)));
  }
  if (const auto value = a.as_rational()) {
    if (index == 2) return Number(std::vector{surd_term(*value)});
    const auto top = exact_root(value->numerator(), index);
    const auto bottom = exact_root(value->denominator(), index);
    if (top && bottom) return Rational(*top, *bottom);
  }
  return atom_power(Atom::Kind::root, a, index);
}

// The atom of a term that is a rational or i times a rational, times that atom.
const Atom* sole_atom(const Term& term) {
  if (!term.tail || term.radicand != 1 || !term.tail->exponent.is_plain_zero() ||
      term.tail->factors.size() != 1 || term.tail->factors[0].power != 1) {
    return nullptr;
  }
  return term.tail->factors[0].atom.get();
}

bool has_small_root_index(const Rational& exponent) {
  return exponent.denominator().bits() <= max_root_index_bits;
}

}  // namespace

Number sqrt(const Number& a) { return principal_root(a, 2); }

Number abs(const Number& a) {
  if (a.is_real() == Truth::yes) {
    const Sign sign = a.sign();
    if (sign != Sign::unknown) return sign == Sign::negative ? -a : a;
  }
  return sqrt(norm(a));
}

Number pow(const Number& base, const Number& exponent) {
  if (const auto power = exponent.as_rational()) {
    if (power->is_integer()) return integer_power(base, power->numerator());
    if (has_small_root_index(*power)) {
      return integer_power(principal_root(base, fmpz_get_ui(fmpq_denref(power->raw()))),
                           power->numerator());
    }
  }
  if (base.is_zero() == Truth::yes && exponent.sign() == Sign::positive) return 0;
  return exp(exponent * log(base));
}

Number exp(const Number& a) {
  const ComplexBall value = a.accurate_ball(32);
  if (!value.is_finite() || abs(value.real()).lower_double() > limits::number_bits ||
      abs(value, 32).upper_double() > 0x1p1000) {
    refuse_large_number();
  }
  Number known = 1;
  std::vector<Term> rest;
  const auto sum = a.sum();
  for (const Term& term : sum->terms) {
    const Atom* atom = sole_atom(term);
    if (atom != nullptr && atom->kind == Atom::Kind::pi && term.is_imaginary()) {
      known = known * unit_of_turn(term.coefficient);
    } else if (atom != nullptr && atom->kind == Atom::Kind::log && term.turn.is_zero() &&
               has_small_root_index(term.coefficient)) {
      known = known * pow(atom->argument, term.coefficient);
    } else {
      rest.push_back(term);
    }
  }
  return known * Number(std::vector<Term>{{.tail = make_tail(Number(std::move(rest)), {})}});
}

Number log(const Number& a) {
  const Place place = place_of(a, "the logarithm");
  if (place == Place::zero) throw InputError("the logarithm of zero");
  if (place == Place::on_cut) return log(-a) + Number::i() * Number::pi();
  if (equal(a, 1) == Truth::yes) return 0;
  const auto sum = a.sum();
  if (const Term& term = sum->terms.front();
      sum->terms.size() == 1 && term.tail && term.tail->factors.empty() && term.coefficient == 1 &&
      term.radicand == 1 && term.turn.is_zero() && term.tail->exponent.is_real() == Truth::yes) {
    return term.tail->exponent;
  }
  return atom_power(Atom::Kind::log, a);
}

Number cos(const Number& a) {
  const Number angle = Number::i() * a;
  return (exp(angle) + exp(-angle)) * Rational(1, 2);
}

Number sin(const Number& a) {
  const Number angle = Number::i() * a;
  return (exp(-angle) - exp(angle)) * Number::from_double({0, 0.5});
}

Number tan(const Number& a) {
  const Number cosine = cos(a);
  if (cosine.is_zero() == Truth::yes) throw InputError("the tangent of an odd multiple of pi/2");
  return sin(a) / cosine;
}

}  // namespace zeig::core
