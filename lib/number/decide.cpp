// Zero, sign and reality tests. A ball can show that a number is not zero; only the normal form or
// exact algebra shows that it is.
#include <algorithm>
#include <map>

#include "number/term.hpp"

namespace zeig::core {
namespace {

Truth truth_of(bool fact) { return fact ? Truth::yes : Truth::no; }

bool all_surds(const Sum& sum) {
  return std::all_of(sum.terms.begin(), sum.terms.end(),
                     [](const Term& term) { return term.is_surd(); });
}

bool looks_algebraic(const Atom& atom) {
  if (atom.kind != Atom::Kind::root && atom.kind != Atom::Kind::group) return false;
  const auto sum = atom.argument.sum();
  return std::all_of(sum->terms.begin(), sum->terms.end(), [](const Term& term) {
    return !term.tail || (term.tail->exponent.is_plain_zero() &&
                          std::all_of(term.tail->factors.begin(), term.tail->factors.end(),
                                      [](const Factor& f) { return looks_algebraic(*f.atom); }));
  });
}

// The sum as a combination of transcendental products: their texts and algebraic coefficients.
std::map<std::string, std::vector<Term>> by_transcendental_part(const Sum& sum) {
  std::map<std::string, std::vector<Term>> parts;
  for (Term term : sum.terms) {
    std::string key;
    if (term.tail) {
      std::vector<Factor> algebraic;
      std::vector<Factor> other;
      for (const Factor& factor : term.tail->factors) {
        (looks_algebraic(*factor.atom) ? algebraic : other).push_back(factor);
      }
      if (const auto rest = make_tail(term.tail->exponent, std::move(other))) key = rest->text;
      term.tail = make_tail(0, std::move(algebraic));
    }
    parts[key].push_back(std::move(term));
  }
  return parts;
}

Truth vanishes_by_algebra(const Sum& sum) {
  for (auto& [key, terms] : by_transcendental_part(sum)) {
    const auto coefficient = Number(std::move(terms)).as_algebraic();
    if (!coefficient || !coefficient->is_zero()) return Truth::unknown;
  }
  return Truth::yes;
}

}  // namespace

Truth Number::is_zero() const {
  if (!sum_) return truth_of(float_ == 0.0);
  if (all_surds(*sum_) || ball(64).is_nonzero() || ball(512).is_nonzero()) return Truth::no;
  if (vanishes_by_algebra(*sum_) == Truth::yes) return Truth::yes;
  return accurate_ball(8).is_nonzero() ? Truth::no : Truth::unknown;
}

Truth Number::is_real() const {
  if (!sum_) return truth_of(float_.imag() == 0);
  if (!all_surds(*sum_)) return equal(*this, conj(*this));
  return truth_of(sum_->terms.back().turn.is_zero());
}

Sign Number::sign() const {
  const auto sign_of = [](auto value) {
    return value > 0 ? Sign::positive : (value < 0 ? Sign::negative : Sign::zero);
  };
  if (!sum_) return sign_of(float_.real());
  if (const Term& term = sum_->terms.front(); sum_->terms.size() == 1 && term.is_surd()) {
    return term.is_imaginary() ? Sign::zero : sign_of(term.coefficient.sign());
  }
  Ball value = ball(64).real();
  if (!value.is_nonzero()) {
    const Number part = real(*this);
    if (part.is_zero() == Truth::yes) return Sign::zero;
    value = part.real_ball(8);
  }
  if (!value.is_nonzero()) return Sign::unknown;
  return value.is_positive() ? Sign::positive : Sign::negative;
}

Truth Number::is_nonnegative() const {
  const Sign side = sign();
  if (side == Sign::negative) return Truth::no;
  const Truth real_number = is_real();
  return real_number == Truth::yes && side == Sign::unknown ? Truth::unknown : real_number;
}

Truth equal(const Number& a, const Number& b) {
  if (const auto x = a.as_double(), y = b.as_double(); x && y) return truth_of(*x == *y);
  if (!b.is_plain_zero() && rational_ratio(a, b) == Rational(1)) return Truth::yes;
  return (a - b).is_zero();
}

}  // namespace zeig::core
