#include "eigenpairs/polynomial.hpp"

#include <algorithm>
#include <numeric>

namespace zeig::core::eigenpairs {
namespace {

// From here on, a term takes far longer than reading the clock.
constexpr long slow_precision = 2048;

}  // namespace

long total_degree(const Exponents& exponents) {
  return std::accumulate(exponents.begin(), exponents.end(), 0L);
}

long total_degree(const Polynomial& p) {
  long degree = 0;
  for (const auto& term : p) degree = std::max(degree, total_degree(term.first));
  return degree;
}

void add_term(Polynomial& p, const Exponents& exponents, const Number& coefficient) {
  if (coefficient.is_plain_zero()) return;
  const auto [place, added] = p.try_emplace(exponents, coefficient);
  if (added) return;
  place->second = place->second + coefficient;
  if (place->second.is_zero() == Truth::yes) p.erase(place);
}

Polynomial partial(const Polynomial& p, std::size_t variable) {
  Polynomial result;
  for (const auto& [exponents, coefficient] : p) {
    if (exponents[variable] == 0) continue;
    Exponents lower = exponents;
    const long factor = lower[variable]--;
    result.emplace_hint(result.end(), std::move(lower), coefficient * Number(factor));
  }
  return result;
}

Polynomial variable_polynomial(std::size_t variable, std::size_t variables) {
  Exponents exponents(variables);
  exponents[variable] = 1;
  return {{exponents, Number(1)}};
}

Polynomial without_monomial_factor(const Polynomial& p) {
  if (p.empty()) return p;
  Exponents common = p.begin()->first;
  for (const auto& term : p) {
    for (std::size_t i = 0; i < common.size(); ++i) common[i] = std::min(common[i], term.first[i]);
  }
  Polynomial result;
  for (const auto& [exponents, coefficient] : p) {
    Exponents lower = exponents;
    for (std::size_t i = 0; i < common.size(); ++i) lower[i] -= common[i];
    result.emplace_hint(result.end(), std::move(lower), coefficient);
  }
  return result;
}

bool proportional(const Polynomial& p, const Polynomial& q) {
  if (p.empty() || p.size() != q.size()) return false;
  const auto same_monomial = [](const auto& a, const auto& b) { return a.first == b.first; };
  if (!std::equal(p.begin(), p.end(), q.begin(), same_monomial)) return false;
  const Number& first_p = p.begin()->second;
  const Number& first_q = q.begin()->second;
  return first_p.is_zero() == Truth::no && first_q.is_zero() == Truth::no &&
         std::equal(p.begin(), p.end(), q.begin(), [&](const auto& a, const auto& b) {
           return equal(a.second * first_q, b.second * first_p) == Truth::yes;
         });
}

Number exact_value(const Polynomial& p, const std::vector<Number>& x) {
  Number sum;
  for (const auto& [exponents, coefficient] : p) {
    Number term = coefficient;
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (exponents[i] > 0) term = term * pow(x[i], Number(long{exponents[i]}));
    }
    sum = sum + term;
  }
  return sum;
}

long coefficient_bits(const std::vector<Polynomial>& polynomials) {
  long bits = 0;
  for (const Polynomial& p : polynomials) {
    std::optional<long> first;
    for (const auto& term : p) {
      const long exponent = exponent_above(term.second.real_ball(32));
      if (!first) first = exponent;
      bits = std::max({bits, term.second.size(), std::abs(exponent - *first)});
    }
  }
  return bits;
}

BallPolynomial to_balls(const Polynomial& p, long prec, const Context& context) {
  BallPolynomial result;
  for (const auto& [exponents, coefficient] : p) {
    context.check();
    result.emplace_hint(result.end(), exponents, coefficient.real_ball(prec));
  }
  return result;
}

Ball Evaluator::value(const BallPolynomial& p) { return differentiated(p, {}); }

Ball Evaluator::derivative(const BallPolynomial& p, std::size_t i) {
  return differentiated(p, {i});
}

Ball Evaluator::second_derivative(const BallPolynomial& p, std::size_t i, std::size_t j) {
  return differentiated(p, {i, j});
}

Ball Evaluator::differentiated(const BallPolynomial& p,
                               std::initializer_list<std::size_t> variables) {
  context_.check();
  Ball sum;
  Ball term;
  Exponents left;
  for (const auto& [exponents, coefficient] : p) {
    if (variables.size() > 0 && exponents[*variables.begin()] == 0) continue;
    left = exponents;
    unsigned long factor = 1;
    for (const std::size_t variable : variables) {
      if (factor != 0) factor *= left[variable]--;
    }
    if (factor == 0) continue;
    if (prec_ > slow_precision) context_.check();
    arb_mul_ui(term.raw(), coefficient.raw(), factor, prec_);
    for (std::size_t i = 0; i < left.size(); ++i) {
      if (left[i] > 0) arb_mul(term.raw(), term.raw(), power(i, left[i]).raw(), prec_);
    }
    arb_add(sum.raw(), sum.raw(), term.raw(), prec_);
  }
  return sum;
}

const Ball& Evaluator::power(std::size_t variable, std::uint32_t exponent) {
  if (exponent == 1) return x_[variable];
  std::map<std::uint32_t, Ball>& known = powers_[variable];
  if (const auto place = known.find(exponent); place != known.end()) return place->second;
  const std::uint32_t half = exponent / 2;
  Ball product = mul(power(variable, half), power(variable, exponent - half), prec_);
  return known[exponent] = std::move(product);
}

long exponent_above(const Ball& x) {
  constexpr long far = 1L << 50;
  if (!x.is_finite()) return far;
  const auto bound = made<Float>(arb_get_abs_ubound_arf, x, 30);
  return std::clamp<long>(arf_abs_bound_lt_2exp_si(bound.raw()), -far, far);
}

}  // namespace zeig::core::eigenpairs
