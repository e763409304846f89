// The field operations and integer powers, on normal forms.
#include <algorithm>
#include <cmath>

#include "base/limits.hpp"
#include "number/term.hpp"

namespace zeig::core {
namespace {

// Longer sums become one atom. That keeps their value and gives up their form.
constexpr std::size_t max_terms = 512;
constexpr std::size_t max_term_pairs = 4096;
// The same for higher powers of sums such as cos(1), whose terms would multiply and then cancel.
constexpr long max_expanded_power = 8;

Number grouped(const Number& a) {
  return a.sum()->terms.size() > 1 ? atom_power(Atom::Kind::group, a) : a;
}

Number bounded(std::vector<Term> terms) {
  const bool may_be_long = 2 * terms.size() > max_terms;
  const Number number(std::move(terms));
  return may_be_long && number.sum()->terms.size() > max_terms ? grouped(number) : number;
}

// An integer small enough that the sum or product of two is exact in a long.
std::optional<long> small_integer(const Number& a) {
  const auto z = a.as_double();
  if (!z || z->imag() != 0 || std::abs(z->real()) > 0x1p31 || z->real() != std::floor(z->real())) {
    return std::nullopt;
  }
  return static_cast<long>(z->real());
}

// The term with each (x^(1/k))^k replaced by x, or nothing when it has no such power.
std::optional<Number> with_roots_cancelled(const Term& term) {
  if (!term.tail) return std::nullopt;
  const auto is_full = [](const Factor& factor) {
    return factor.atom->kind == Atom::Kind::root &&
           factor.power >= static_cast<long>(factor.atom->index);
  };
  const auto full = std::find_if(term.tail->factors.begin(), term.tail->factors.end(), is_full);
  if (full == term.tail->factors.end()) return std::nullopt;
  const auto index = static_cast<long>(full->atom->index);
  std::vector<Factor> factors = term.tail->factors;
  factors[full - term.tail->factors.begin()].power %= index;
  Term rest = term;
  rest.tail = make_tail(term.tail->exponent, std::move(factors));
  return Number(std::vector{rest}) * integer_power(full->atom->argument, full->power / index);
}

Term inverse_term(const Term& term) {
  Term inverse{1 / (term.coefficient * term.radicand), term.radicand, -term.turn};
  if (term.tail) {
    std::vector<Factor> factors = term.tail->factors;
    for (Factor& factor : factors) factor.power = -factor.power;
    inverse.tail = make_tail(-term.tail->exponent, std::move(factors));
  }
  return inverse;
}

Number reciprocal(const Number& a) {
  const Truth zero = a.is_zero();
  if (zero == Truth::yes) throw InputError("division by zero");
  if (zero == Truth::unknown) throw InputError("division by a number that may be zero");
  const auto sum = a.sum();
  const std::vector<Term>& terms = sum->terms;
  if (terms.size() == 1) return Number(std::vector{inverse_term(terms[0])});
  if (terms.size() == 2 && terms[0].is_surd() && terms[1].is_surd()) {
    // (s + t)(s - t) is rational, and not zero as the surds s and t are independent.
    const Number other = Number(std::vector{terms[0]}) - Number(std::vector{terms[1]});
    return other * reciprocal(a * other);
  }
  return atom_power(Atom::Kind::group, a, 1, -1);
}

Term conjugate_term(Term term) {
  term.turn = -term.turn;
  if (term.tail) {
    std::vector<Factor> factors = term.tail->factors;
    for (Factor& factor : factors) {
      const Atom& atom = *factor.atom;
      factor.atom = std::make_shared<const Atom>(atom.kind, conj(atom.argument), atom.index);
    }
    term.tail = make_tail(conj(term.tail->exponent), std::move(factors));
  }
  return term;
}

}  // namespace

Number operator-(const Number& a) {
  if (const auto z = a.as_double()) return Number::from_double(-*z);
  std::vector<Term> terms = a.sum()->terms;
  for (Term& term : terms) term.coefficient = -term.coefficient;
  return Number(std::move(terms));
}

Number operator+(const Number& a, const Number& b) {
  if (a.is_plain_zero()) return b;
  if (b.is_plain_zero()) return a;
  if (const auto x = small_integer(a), y = small_integer(b); x && y) return *x + *y;
  if (const auto x = a.as_double(), y = b.as_double(); x && y && x->imag() == 0 && y->real() == 0) {
    return Number::from_double({x->real(), y->imag()});
  }
  std::vector<Term> terms = a.sum()->terms;
  const auto more = b.sum();
  terms.insert(terms.end(), more->terms.begin(), more->terms.end());
  return bounded(std::move(terms));
}

Number operator-(const Number& a, const Number& b) { return a + -b; }

Number operator*(const Number& a, const Number& b) {
  const auto x = small_integer(a);
  const auto y = small_integer(b);
  if (x && y) return *x * *y;
  if (x == 1) return b;
  if (y == 1) return a;
  // A product with i only moves the parts of a binary float, so it is exact.
  constexpr std::complex<double> unit(0, 1);
  if (const auto z = a.as_double(), w = b.as_double(); z && w && (*z == unit || *w == unit)) {
    const std::complex<double> other = *z == unit ? *w : *z;
    return Number::from_double({-other.imag(), other.real()});
  }
  const auto left = a.sum();
  const auto right = b.sum();
  const std::size_t pairs = left->terms.size() * right->terms.size();
  if (pairs > max_term_pairs) return grouped(a) * grouped(b);
  if (left->size * std::ssize(right->terms) + right->size * std::ssize(left->terms) >
      16 * limits::number_bits) {
    refuse_large_number();
  }
  std::vector<Term> terms;
  terms.reserve(pairs);
  for (const Term& s : left->terms) {
    for (const Term& t : right->terms) {
      Term product = s * t;
      if (const auto simpler = with_roots_cancelled(product)) {
        const auto sum = simpler->sum();
        terms.insert(terms.end(), sum->terms.begin(), sum->terms.end());
      } else {
        terms.push_back(std::move(product));
      }
    }
  }
  return bounded(std::move(terms));
}

Number operator/(const Number& a, const Number& b) {
  const Number inverse = reciprocal(b);
  if (const auto ratio = rational_ratio(a, b)) return *ratio;
  return a * inverse;
}

Number conj(const Number& a) {
  if (const auto z = a.as_double()) return Number::from_double(std::conj(*z));
  std::vector<Term> terms = a.sum()->terms;
  for (Term& term : terms) term = conjugate_term(std::move(term));
  return Number(std::move(terms));
}

Number real(const Number& a) {
  if (const auto z = a.as_double()) return Number::from_double(z->real());
  return (a + conj(a)) * Rational(1, 2);
}

Number imag(const Number& a) {
  if (const auto z = a.as_double()) return Number::from_double(z->imag());
  return real(a * -Number::i());
}

Number norm(const Number& a) { return a * conj(a); }

Number integer_power(const Number& base, const Integer& exponent) {
  if (exponent.sign() < 0) return integer_power(reciprocal(base), -exponent);
  if (exponent.bits() > 64) refuse_large_number();
  if (const auto value = base.as_rational(); value && value->bits() > 1) {
    if (exponent * (value->bits() - 1) > limits::number_bits) refuse_large_number();
    return pow(*value, fmpz_get_si(exponent.raw()));
  }
  const auto sum = base.sum();
  const auto has_tail = [](const Term& term) { return term.tail != nullptr; };
  if (exponent * (std::ssize(sum->terms) - 1) > max_expanded_power &&
      std::any_of(sum->terms.begin(), sum->terms.end(), has_tail) && exponent > 2) {
    if (exponent > limits::number_bits) refuse_large_number();
    return atom_power(Atom::Kind::group, base, 1, fmpz_get_si(exponent.raw()));
  }
  Number power = 1;
  for (long bit = exponent.bits() - 1; bit >= 0; --bit) {
    power = power * power;
    if (fmpz_tstbit(exponent.raw(), bit) != 0) power = power * base;
  }
  return power;
}

}  // namespace zeig::core
