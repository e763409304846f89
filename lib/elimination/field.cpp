#include "elimination/field.hpp"

#include <algorithm>
#include <map>
#include <mutex>

#include "resultant/modular_gcd.hpp"
#include "resultant/resultant.hpp"

namespace zeig::core::elimination {
namespace {

MultiPoly leading(const MultiPoly& p, MultiPoly::Variable variable) {
  return p.coefficient(variable, p.degree(variable));
}

MultiPoly leading_element(const MultiPoly& p) { return leading(leading(p, var_u), var_v); }

}  // namespace

struct Field::Generator {
  Algebraic value;
  std::mutex mutex = {};
  std::map<long, Ball> balls = {};
};

Field::Field() : minimal_({0, 1}), modulus_(var_t) {}

Field::Field(const Algebraic& generator, std::vector<Number> powers)
    : powers_(std::move(powers)),
      generator_(new Generator{generator}),
      minimal_(generator.minimal_polynomial()),
      modulus_(polynomial_in(var_t, minimal_)) {}

Ball Field::generator(long prec) const {
  if (!generator_) return Ball(0);
  const std::lock_guard lock(generator_->mutex);
  const auto [entry, fresh] = generator_->balls.try_emplace(prec);
  if (fresh) entry->second = generator_->value.ball(prec).real();
  return entry->second;
}

Number Field::number(const MultiPoly& element) const {
  Number sum;
  for (const auto& [exponents, coefficient] : element.terms()) {
    sum = sum + Number(Rational(coefficient, element.denominator())) * powers_.at(exponents[var_t]);
  }
  return sum;
}

MultiPoly Field::reduce(const MultiPoly& p) const {
  return p.degree(var_t) < degree() ? p : remainder(p, modulus_);
}

MultiPoly Field::inverse(const MultiPoly& element) const {
  const auto numerator = made<RationalPoly>(fmpq_poly_set_fmpz_poly,  //
                                            rows_of(element, var_u, var_t).at(0));
  const auto modulus = made<RationalPoly>(fmpq_poly_set_fmpz_poly, minimal_);
  RationalPoly common, result, other;
  fmpq_poly_xgcd(common.raw(), other.raw(), result.raw(), modulus.raw(), numerator.raw());
  require(fmpq_poly_is_one(common.raw()) != 0, "a nonzero element of a field has an inverse");
  return Rational(element.denominator()) * polynomial_in(var_t, result);
}

MultiPoly Field::monic(const MultiPoly& p) const { return reduce(p * inverse(leading_element(p))); }

std::optional<MultiPoly> Field::quotient(const MultiPoly& a, const MultiPoly& b) const {
  if (b.degree(var_t) <= 0) return core::quotient(a, b);
  // A monic divisor and the modulus have coprime leading terms, so they are a Groebner basis.
  const MultiPoly unit = inverse(leading_element(b));
  const MultiDivision division = divide(a, reduce(b * unit), modulus_);
  if (!division.remainder.is_zero()) return std::nullopt;
  return reduce(division.quotient * unit);
}

MultiPoly Field::divide_exact(const MultiPoly& a, const MultiPoly& b) const {
  std::optional<MultiPoly> result = quotient(a, b);
  require(result.has_value(), "a polynomial divides another over a field");
  return std::move(*result);
}

IntPoly Field::norm(const MultiPoly& p, const Context& context) const {
  if (p.is_zero()) return {};
  const BivariatePoly rows = rows_of(primitive_part(p), var_t, var_u);
  if (rows.size() == 1) return rows[0];
  return resultant(rows_of(modulus_, var_t, var_u), rows, context, degree() * p.degree(var_u));
}

MultiPoly Field::gcd(const MultiPoly& a, const MultiPoly& b, const Context& context) const {
  if (a.is_zero() || b.is_zero()) return a + b;
  if (a.degree(var_t) == 0 && b.degree(var_t) == 0) return core::gcd(a, b);
  if (a.degree(var_v) == 0 && b.degree(var_v) == 0) return univariate_gcd(a, b, context);
  const MultiPoly in_v = transposed(
      univariate_gcd(transposed(content(a, context)), transposed(content(b, context)), context));
  return reduce(in_v * primitive_gcd(a, b, context));
}

// Euclid's algorithm in u, after a quick test for the usual answer.
MultiPoly Field::univariate_gcd(MultiPoly a, MultiPoly b, const Context& context) const {
  if (!a.is_zero() && !b.is_zero() && proved_coprime(norm(a, context), norm(b, context), context)) {
    return MultiPoly(Rational(1));
  }
  if (a.degree(var_u) < b.degree(var_u)) std::swap(a, b);
  while (!b.is_zero()) {
    context.check();
    b = monic(b);
    a = divide(a, b, modulus_).remainder;
    std::swap(a, b);
  }
  return monic(a);
}

// The gcd of the coefficients in u, a polynomial in v.
MultiPoly Field::content(const MultiPoly& p, const Context& context) const {
  MultiPoly common;
  for (long power = p.degree(var_u); power >= 0 && common.degree(var_u) != 0; --power) {
    const MultiPoly coefficient = transposed(p.coefficient(var_u, power));
    if (!coefficient.is_zero()) common = univariate_gcd(common, coefficient, context);
  }
  return transposed(common);
}

// The gcd without its factors that are free of u, interpolated from gcds at v = 1, 2, ... Where
// a keeps its degree, such a gcd has at least the true degree, so a candidate of that degree that
// divides both is right. The loop ends because only finitely many values give a higher degree.
MultiPoly Field::primitive_gcd(const MultiPoly& a, const MultiPoly& b,
                               const Context& context) const {
  const MultiPoly one(Rational(1));
  const MultiPoly lead = leading(a, var_u);
  MultiPoly interpolant;
  MultiPoly nodes = one;
  for (long node = 1;; ++node) {
    const MultiPoly scale = lead.at(var_v, node);
    if (scale.is_zero()) continue;
    const MultiPoly image = univariate_gcd(a.at(var_v, node), b.at(var_v, node), context);
    if (image.degree(var_u) == 0) return MultiPoly(Rational(1));
    if (!interpolant.is_zero() && image.degree(var_u) > interpolant.degree(var_u)) continue;
    if (image.degree(var_u) < interpolant.degree(var_u)) {
      interpolant = {};
      nodes = one;
    }
    const MultiPoly change = reduce(scale * image) - interpolant.at(var_v, node);
    if (change.is_zero()) {
      MultiPoly candidate = monic(divide_exact(interpolant, content(interpolant, context)));
      if (quotient(a, candidate) && quotient(b, candidate)) return candidate;
    }
    interpolant = interpolant + change * inverse(nodes.at(var_v, node)) * nodes;
    nodes = nodes * (MultiPoly(var_v) - MultiPoly(Rational(node)));
  }
}

bool is_constant(const MultiPoly& p) { return p.degree(var_u) <= 0 && p.degree(var_v) <= 0; }

long total_degree(const MultiPoly& p) {
  long degree = -1;
  for (const auto& term : p.terms()) {
    degree = std::max(degree, term.exponents[var_u] + term.exponents[var_v]);
  }
  return degree;
}

MultiPoly transposed(const MultiPoly& p) {
  return p.mapped([](MultiPoly::Exponents e) {
    std::swap(e[var_u], e[var_v]);
    return e;
  });
}

MultiPoly without_monomial(const MultiPoly& p) {
  long least_u = p.degree(var_u);
  long least_v = p.degree(var_v);
  for (const auto& term : p.terms()) {
    least_u = std::min(least_u, term.exponents[var_u]);
    least_v = std::min(least_v, term.exponents[var_v]);
  }
  if (least_u <= 0 && least_v <= 0) return p;
  return p.mapped([&](MultiPoly::Exponents e) {
    return MultiPoly::Exponents{e[var_u] - least_u, e[var_v] - least_v, e[var_t]};
  });
}

MultiPoly polynomial_in(MultiPoly::Variable variable, const IntPoly& p) {
  std::vector<MultiPoly::Term> terms;
  for (long power = p.degree(); power >= 0; --power) {
    MultiPoly::Term term = {{}, p.coefficient(power)};
    term.exponents[variable] = power;
    if (!term.coefficient.is_zero()) terms.push_back(std::move(term));
  }
  return MultiPoly(terms);
}

MultiPoly polynomial_in(MultiPoly::Variable variable, const RationalPoly& p) {
  return Rational(1, Integer::copy_of(fmpq_poly_denref(p.raw()))) *
         polynomial_in(variable, made<IntPoly>(fmpq_poly_get_numerator, p));
}

std::vector<IntPoly> rows_of(const MultiPoly& p, MultiPoly::Variable outer,
                             MultiPoly::Variable inner) {
  std::vector<IntPoly> rows(p.degree(outer) + 1);
  for (const auto& [exponents, coefficient] : p.terms()) {
    require(exponents[3 - outer - inner] == 0, "a polynomial has two variables");
    rows[exponents[outer]].set_coefficient(exponents[inner], coefficient);
  }
  return rows;
}

}  // namespace zeig::core::elimination
