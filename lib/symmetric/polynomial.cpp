#include "symmetric/polynomial.hpp"

#include <algorithm>

#include "state/dicke.hpp"

namespace zeig::core::symmetric {
namespace {

unsigned long degree_of(const Monomial& monomial) {
  unsigned long degree = 0;
  for (const Power& power : monomial) degree += power.count;
  return degree;
}

Ball self_power(unsigned long k, long prec) { return made<Ball>(arb_ui_pow_ui, k, k, prec); }

}  // namespace

Summand summand_of(Monomial monomial, ComplexBall coefficient) {
  Ball weight = sqrt(multinomial_ball(monomial, rough), rough);
  return {std::move(monomial), std::move(coefficient), std::move(weight)};
}

Polynomial polynomial_of(const Form& form, long prec, const Context& context) {
  const std::vector<Ball> counts = multinomial_balls(form, rough);
  Polynomial p{form.order(), form.dimension(), {}, false};
  p.terms.reserve(counts.size());
  for (const FormTerm& term : form.terms()) {
    context.check();
    p.terms.push_back({term.monomial, conj(term.coefficient.accurate_ball(prec)),
                       sqrt(counts[p.terms.size()], rough)});
  }
  return p;
}

Polynomial with_moduli(Polynomial p, long prec) {
  for (Summand& term : p.terms) term.coefficient = ComplexBall(abs(term.coefficient, prec));
  p.nonnegative = true;
  return p;
}

Ball multinomial_ball(const Monomial& monomial, long prec) {
  if (monomial.size() <= 1) return Ball(1);
  Ball below(1);
  for (const Power& power : monomial) {
    if (power.count > 1) below = mul(below, made<Ball>(arb_fac_ui, power.count, prec), prec);
  }
  return div(made<Ball>(arb_fac_ui, degree_of(monomial), prec), below, prec);
}

std::uint32_t count_of(const Monomial& monomial, Level level) {
  const auto place = std::lower_bound(monomial.begin(), monomial.end(), Power{level, 0});
  return place != monomial.end() && place->level == level ? place->count : 0;
}

Monomial moved_one(Monomial monomial, Level from, Level to) {
  const auto place = [&](Level level) {
    return std::lower_bound(monomial.begin(), monomial.end(), Power{level, 0});
  };
  if (--place(from)->count == 0) monomial.erase(place(from));
  if (count_of(monomial, to) == 0) monomial.insert(place(to), {to, 0});
  ++place(to)->count;
  return monomial;
}

Ball frobenius_norm(const Polynomial& p) {
  Ball sum;
  for (const Summand& term : p.terms) {
    add_norm(sum, div(term.coefficient, term.weight, rough), rough);
  }
  return sqrt(sum, rough);
}

const Summand& largest_term(const Polynomial& p) {
  const Summand* largest = &p.terms.at(0);
  Ball largest_size;
  for (const Summand& term : p.terms) {
    Ball size = lower_end(term.amplitude());
    if (surely_at_most(size, largest_size)) continue;
    largest = &term;
    largest_size = std::move(size);
  }
  return *largest;
}

Ball length(const Vector& x, long prec) {
  Ball sum;
  for (const ComplexBall& entry : x) add_norm(sum, entry, prec);
  return sqrt(sum, prec);
}

Ball real_dot(const Vector& a, const Vector& b, long prec) {
  Ball sum;
  for (std::size_t i = 0; i < a.size(); ++i) {
    arb_addmul(sum.raw(), acb_realref(a[i].raw()), acb_realref(b[i].raw()), prec);
    arb_addmul(sum.raw(), acb_imagref(a[i].raw()), acb_imagref(b[i].raw()), prec);
  }
  return sum;
}

void add_multiple(Vector& x, const Vector& v, const Ball& factor, long prec) {
  for (std::size_t i = 0; i < x.size(); ++i) {
    acb_addmul_arb(x[i].raw(), v[i].raw(), factor.raw(), prec);
  }
}

ComplexBall term_value(const Summand& term, const Vector& x, long prec) {
  ComplexBall product = term.coefficient;
  ComplexBall factor;
  for (const Power& power : term.monomial) {
    acb_pow_ui(factor.raw(), x[power.level].raw(), power.count, prec);
    acb_mul(product.raw(), product.raw(), factor.raw(), prec);
  }
  return product;
}

Ball height(const Polynomial& p, const Vector& x, long prec, const Context& context) {
  ComplexBall sum;
  for (const Summand& term : p.terms) {
    context.check();
    const ComplexBall product = term_value(term, x, prec);
    acb_add(sum.raw(), sum.raw(), product.raw(), prec);
  }
  return div(abs(sum, prec), made<Ball>(arb_pow_ui, length(x, prec), p.order, prec), prec);
}

Ball peak_height(const Monomial& monomial, long prec) {
  if (monomial.size() <= 1) return Ball(1);
  Ball product(1);
  for (const Power& power : monomial) product = mul(product, self_power(power.count, prec), prec);
  return sqrt(div(product, self_power(degree_of(monomial), prec), prec), prec);
}

Vector peak_of(const Monomial& monomial, Level dimension, long prec) {
  Vector x(dimension);
  for (const Power& power : monomial) {
    x[power.level] = ComplexBall(made<Ball>(arb_sqrt_ui, power.count, prec));
  }
  return x;
}

Ball upper_end(const Ball& a) {
  if (!a.is_finite()) return made<Ball>(arb_pos_inf);
  if (arb_is_exact(a.raw()) != 0) return a;
  // Rounding adds a small part of the radius, up to more digits than can be asked for.
  const long prec = std::clamp<long>(arb_rel_accuracy_bits(a.raw()), 0, 1L << 20) + 32;
  Ball end;
  arb_get_ubound_arf(arb_midref(end.raw()), a.raw(), prec);
  return end;
}

Ball lower_end(const Ball& a) { return -upper_end(-a); }

long exponent_above(const Ball& a) {
  const long limit = 1L << 56;
  return std::clamp<long>(arf_abs_bound_lt_2exp_si(arb_midref(upper_end(abs(a)).raw())), -limit,
                          limit);
}

Vector midpoints(Vector x) {
  for (ComplexBall& entry : x) acb_get_mid(entry.raw(), entry.raw());
  return x;
}

Vector moduli_of(Vector x, long prec) {
  for (ComplexBall& entry : x) entry = ComplexBall(abs(entry, prec));
  return x;
}

void Estimate::offer(const Polynomial& p, const Vector& x, long prec, const Context& context) {
  Vector point = midpoints(x);
  Ball reached = lower_end(height(p, point, prec, context));
  if (!surely_at_most(reached, lower)) {
    lower = std::move(reached);
    witness = std::move(point);
  }
}

void Estimate::cap(const Ball& bound) {
  Ball end = upper_end(bound);
  if (surely_at_most(end, upper)) upper = std::move(end);
}

void Estimate::merge(const Estimate& other) {
  cap(other.upper);
  if (surely_at_most(other.lower, lower)) return;
  lower = other.lower;
  witness = other.witness;
}

Ball Estimate::enough(const Goal& goal) const {
  return lower_end(add(lower, mul(lower, goal.tolerance, rough), goal.prec));
}

Estimate first_estimate(const Polynomial& p) {
  Estimate estimate{Ball(), upper_end(frobenius_norm(p)), Vector(p.dimension), {}};
  estimate.witness.at(0) = ComplexBall(Ball(1));
  estimate.offer(p, peak_of(largest_term(p).monomial, p.dimension, rough), rough, Context());
  return estimate;
}

}  // namespace zeig::core::symmetric
