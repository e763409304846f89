// A Number as a ball, and as an algebraic number.
#include <algorithm>

#include "number/term.hpp"

namespace zeig::core {
namespace {

// How many bits may cancel before a number is taken to be possibly zero.
long cancellation_cap(const Number& a) { return (1L << 14) + std::min(a.size(), 1L << 16); }

ComplexBall atom_ball(const Atom& atom, long prec) {
  if (atom.kind == Atom::Kind::pi) return made<ComplexBall>(acb_const_pi, prec);
  ComplexBall argument = atom.argument.ball(prec);
  if (atom.kind == Atom::Kind::log) return made<ComplexBall>(acb_log, argument, prec);
  if (atom.kind == Atom::Kind::group) return argument;
  return made<ComplexBall>(acb_root_ui, argument, atom.index, prec);
}

ComplexBall term_ball(const Term& term, long prec) {
  Ball size(term.coefficient, prec);
  if (term.radicand != 1) size = mul(size, made<Ball>(arb_sqrt_fmpz, term.radicand, prec), prec);
  ComplexBall value(size);
  if (term.is_imaginary()) {
    acb_mul_onei(value.raw(), value.raw());
  } else if (!term.turn.is_zero()) {
    const ComplexBall turn(Ball(term.turn, prec));
    value = mul(value, made<ComplexBall>(acb_exp_pi_i, turn, prec), prec);
  }
  return term.tail ? mul(value, ball_of(*term.tail, prec), prec) : value;
}

std::optional<Algebraic> algebraic_factor(const Factor& factor) {
  const Atom& atom = *factor.atom;
  if (atom.kind != Atom::Kind::root && atom.kind != Atom::Kind::group) return std::nullopt;
  auto value = atom.argument.as_algebraic();
  if (value && atom.kind == Atom::Kind::root) value = root(*value, atom.index);
  return value ? pow(*value, factor.power) : std::nullopt;
}

std::optional<Algebraic> algebraic_term(const Term& term) {
  if (term.tail && !term.tail->exponent.is_plain_zero()) return std::nullopt;
  std::optional<Algebraic> product = Algebraic(term.coefficient);
  const auto multiply = [&](const std::optional<Algebraic>& factor) {
    product = product && factor ? mul(*product, *factor) : std::nullopt;
  };
  if (term.radicand != 1) multiply(root(Algebraic(term.radicand), 2));
  if (!term.turn.is_zero()) multiply(Algebraic::root_of_unity(term.turn));
  if (term.tail) {
    for (const Factor& factor : term.tail->factors) {
      if (product) multiply(algebraic_factor(factor));
    }
  }
  return product;
}

}  // namespace

ComplexBall ball_of(const Tail& tail, long prec) {
  auto value = made<ComplexBall>(acb_exp, tail.exponent.ball(prec), prec);
  for (const Factor& factor : tail.factors) {
    const auto power =
        made<ComplexBall>(acb_pow_si, atom_ball(*factor.atom, prec), factor.power, prec);
    value = mul(value, power, prec);
  }
  return value;
}

ComplexBall Number::ball(long prec) const {
  if (!sum_) return ComplexBall::from_double(float_);
  ComplexBall total;
  for (const Term& term : sum_->terms) total = add(total, term_ball(term, prec), prec);
  return total;
}

ComplexBall Number::accurate_ball(long prec) const {
  for (long extra = 8;; extra *= 4) {
    ComplexBall value = ball(prec + extra);
    if ((value.is_finite() && acb_rel_accuracy_bits(value.raw()) >= prec) ||
        extra >= cancellation_cap(*this)) {
      return value;
    }
  }
}

std::optional<Algebraic> Number::as_algebraic() const {
  const auto all = sum();
  std::optional<Algebraic> total = Algebraic();
  for (const Term& term : all->terms) {
    const auto value = algebraic_term(term);
    total = value ? add(*total, *value) : std::nullopt;
    if (!total) break;
  }
  return total;
}

}  // namespace zeig::core
