#include "number/term.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <string_view>

#include "base/limits.hpp"

namespace zeig::core {
namespace {

constexpr long word_bits = 62;

std::string_view tail_text(const Term& term) {
  return term.tail ? std::string_view(term.tail->text) : std::string_view();
}

bool same_but_for_surd(const Term& a, const Term& b) {
  return a.turn == b.turn && tail_text(a) == tail_text(b);
}

// Moves the square factors that are cheap to find into the coefficient.
void reduce_radicand(Term& term) {
  if (term.radicand.bits() > word_bits) {
    if (fmpz_is_square(term.radicand.raw()) == 0) return;
    term.coefficient *= made<Integer>(fmpz_sqrt, term.radicand);
    term.radicand = 1;
    return;
  }
  n_factor_t factors;
  n_factor_init(&factors);
  n_factor(&factors, fmpz_get_ui(term.radicand.raw()), 1);
  long inside = 1;
  long outside = 1;
  for (int k = 0; k < factors.num; ++k) {
    outside *= static_cast<long>(n_pow(factors.p[k], factors.exp[k] / 2));
    if (factors.exp[k] % 2 != 0) inside *= static_cast<long>(factors.p[k]);
  }
  term.coefficient *= outside;
  term.radicand = inside;
}

// sqrt(a / b), when that is rational.
std::optional<Rational> radical_ratio(const Integer& a, const Integer& b) {
  if (a == b) return Rational(1);
  if (a.bits() <= word_bits && b.bits() <= word_bits) return std::nullopt;
  const Integer product = a * b;
  if (fmpz_is_square(product.raw()) == 0) return std::nullopt;
  return Rational(made<Integer>(fmpz_sqrt, product), b);
}

void reduce_turn(Term& term) {
  if (term.turn.is_zero()) return;
  const Integer whole = floor(term.turn);
  term.turn -= whole;
  if (fmpz_is_odd(whole.raw()) != 0) term.coefficient = -term.coefficient;
}

// Appends the term, as a real and an imaginary surd when its turn has denominator 3, 4 or 6.
void append_expanded(Term term, std::vector<Term>& terms) {
  reduce_turn(term);
  const Integer order = term.turn.denominator();
  if (order != 3 && order != 4 && order != 6) {
    terms.push_back(std::move(term));
    return;
  }
  const Rational half(1, 2);
  const long cosine_radicand = order == 3 ? 1 : (order == 4 ? 2 : 3);
  const Term cosine{term.turn < half ? half : -half, cosine_radicand};
  const Term sine{half, 4 - cosine_radicand, half};
  term.turn = 0;
  terms.push_back(term * cosine);
  terms.push_back(term * sine);
}

bool comes_before(const Term& a, const Term& b) {
  if (tail_text(a) != tail_text(b)) return tail_text(a) < tail_text(b);
  return a.turn != b.turn ? a.turn < b.turn : a.radicand < b.radicand;
}

void merge_into(std::vector<Term>& merged, Term term) {
  for (auto like = merged.rbegin(); like != merged.rend() && same_but_for_surd(*like, term);
       ++like) {
    if (const auto ratio = radical_ratio(term.radicand, like->radicand)) {
      like->coefficient += term.coefficient * *ratio;
      return;
    }
    // The terms come by rising radicand, so a squarefree one can only match the last.
    if (term.radicand.bits() <= word_bits) break;
  }
  merged.push_back(std::move(term));
}

std::vector<Factor> merged_factors(std::vector<Factor> factors) {
  std::sort(factors.begin(), factors.end(),
            [](const Factor& a, const Factor& b) { return a.atom->text < b.atom->text; });
  std::vector<Factor> merged;
  for (Factor& factor : factors) {
    if (!merged.empty() && merged.back().atom->text == factor.atom->text) {
      merged.back().power += factor.power;
    } else {
      merged.push_back(std::move(factor));
    }
  }
  std::erase_if(merged, [](const Factor& factor) { return factor.power == 0; });
  return merged;
}

std::string atom_text(Atom::Kind kind, const Number& argument, unsigned long index) {
  if (kind == Atom::Kind::pi) return "pi";
  if (kind == Atom::Kind::log) return fmt::format("log({})", argument.str());
  if (kind == Atom::Kind::group) return fmt::format("({})", argument.str());
  return index == 2 ? fmt::format("sqrt({})", argument.str())
                    : fmt::format("(({})^(1/{}))", argument.str(), index);
}

void check_magnitude(const Tail& tail) {
  const ComplexBall value = ball_of(tail, 64);
  if (mag_cmp_2exp_si(made<Magnitude>(acb_get_mag_lower, value).raw(), limits::number_bits) > 0 ||
      mag_cmp_2exp_si(made<Magnitude>(acb_get_mag, value).raw(), -limits::number_bits) < 0) {
    refuse_large_number();
  }
}

}  // namespace

void refuse_large_number() {
  throw InputError(fmt::format("a number would be past the limit of {} bits", limits::number_bits));
}

Atom::Atom(Kind kind, Number argument, unsigned long index)
    : kind(kind),
      argument(std::move(argument)),
      index(index),
      text(atom_text(kind, this->argument, index)) {}

std::shared_ptr<const Tail> make_tail(Number exponent, std::vector<Factor> factors) {
  Tail tail{std::move(exponent), merged_factors(std::move(factors)), "", 0};
  if (!tail.exponent.is_plain_zero()) {
    tail.text = fmt::format("exp({})", tail.exponent.str());
    tail.depth = tail.exponent.sum()->depth + 1;
  }
  for (const Factor& factor : tail.factors) {
    if (std::labs(factor.power) > limits::number_bits) refuse_large_number();
    tail.text += (tail.text.empty() ? "" : "*") + factor.atom->text;
    if (factor.power != 1) tail.text += fmt::format("^({})", factor.power);
    tail.depth = std::max(tail.depth, factor.atom->argument.sum()->depth + 1);
  }
  if (tail.text.empty()) return nullptr;
  if (tail.depth > limits::nesting) {
    throw InputError(fmt::format("a number nests more than {} deep", limits::nesting));
  }
  check_magnitude(tail);
  return std::make_shared<const Tail>(std::move(tail));
}

Number atom_power(Atom::Kind kind, const Number& argument, unsigned long index, long power) {
  const auto atom = std::make_shared<const Atom>(kind, argument, index);
  return Number(std::vector<Term>{{.tail = make_tail(0, {{atom, power}})}});
}

bool Term::is_imaginary() const { return fmpz_equal_ui(fmpq_denref(turn.raw()), 2) != 0; }

Term surd_term(const Rational& value) {
  Term top{1, value.numerator()};
  Term bottom{Rational(1, value.denominator()), value.denominator()};
  reduce_radicand(top);
  reduce_radicand(bottom);
  return top * bottom;
}

Term operator*(const Term& a, const Term& b) {
  Term product{a.coefficient * b.coefficient, a.radicand * b.radicand, a.turn + b.turn};
  if (a.radicand != 1 && b.radicand != 1) {
    const Integer common = gcd(a.radicand, b.radicand);
    product.coefficient *= common;
    product.radicand = divide_exact(product.radicand, common * common);
    if (std::max(a.radicand.bits(), b.radicand.bits()) > word_bits) reduce_radicand(product);
  }
  if (a.tail && b.tail) {
    std::vector<Factor> factors = a.tail->factors;
    factors.insert(factors.end(), b.tail->factors.begin(), b.tail->factors.end());
    product.tail = make_tail(a.tail->exponent + b.tail->exponent, std::move(factors));
  } else {
    product.tail = a.tail ? a.tail : b.tail;
  }
  return product;
}

std::optional<Rational> rational_ratio(const Term& a, const Term& b) {
  if (!same_but_for_surd(a, b)) return std::nullopt;
  const auto ratio = radical_ratio(a.radicand, b.radicand);
  if (!ratio) return std::nullopt;
  return *ratio * a.coefficient / b.coefficient;
}

Sum normal_sum(std::vector<Term> terms) {
  std::vector<Term> expanded;
  expanded.reserve(terms.size());
  for (Term& term : terms) append_expanded(std::move(term), expanded);
  std::sort(expanded.begin(), expanded.end(), comes_before);

  Sum sum;
  for (Term& term : expanded) merge_into(sum.terms, std::move(term));
  std::erase_if(sum.terms, [](const Term& term) { return term.coefficient.is_zero(); });
  for (const Term& term : sum.terms) {
    sum.size += term.coefficient.bits() + term.radicand.bits() - 1 + term.turn.bits() - 1 +
                8 * std::ssize(tail_text(term));
    if (term.tail) sum.depth = std::max(sum.depth, term.tail->depth);
  }
  if (sum.size > limits::number_bits) refuse_large_number();
  return sum;
}

}  // namespace zeig::core
