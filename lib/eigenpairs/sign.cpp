#include "eigenpairs/sign.hpp"

#include <algorithm>

#include "eigenpairs/gap.hpp"

namespace zeig::core::eigenpairs {
namespace {

constexpr long guessing_bits = 256;
// Refinement goes this far beyond the input's own size when no gap is known.
constexpr long patient_bits = 4096;
// A gap is not pursued when its bits, times the terms to evaluate, exceed this.
constexpr long most_gap_work = 1L << 27;
constexpr long most_gap_bits = 1L << 21;

Sign sign_of(const Ball& x) {
  return x.is_positive() ? Sign::positive : x.is_negative() ? Sign::negative : Sign::unknown;
}

Ball value_at(const Polynomial& g, const SimpleRoot& root, long bits, const Context& context) {
  return Evaluator(root.enclosure(), bits + 32, context).value(to_balls(g, bits + 32, context));
}

/// Each variable is a fraction, or a fraction times one of fewer new variables.
class Subspace {
 public:
  /// The relations that a narrow enclosure suggests.
  Subspace(const Point& x, long prec) {
    for (const Ball& coordinate : x) {
      std::optional<Rational> factor = evident_fraction(coordinate);
      std::optional<std::size_t> variable;
      for (std::size_t j = 0; j < start_.size() && !factor; ++j) {
        factor = evident_fraction(div(coordinate, start_[j], prec));
        variable = j;
      }
      if (!factor) {
        variable = start_.size();
        start_.push_back(coordinate);
      }
      images_.push_back({factor.value_or(1), variable});
    }
  }

  /// The enclosure, in the new variables.
  const Point& start() const { return start_; }

  Polynomial restriction(const Polynomial& p) const {
    Polynomial result;
    for (const auto& [exponents, coefficient] : p) {
      Exponents fewer(start_.size());
      Rational factor = 1;
      for (std::size_t i = 0; i < images_.size(); ++i) {
        if (exponents[i] == 0) continue;
        factor *= pow(images_[i].factor, exponents[i]);
        if (const auto& variable = images_[i].variable) fewer[*variable] += exponents[i];
      }
      add_term(result, fewer, coefficient * Number(factor));
    }
    return result;
  }

  Point embedded(const Point& y, long prec) const {
    Point x;
    for (const Image& image : images_) {
      x.push_back(
          mul(Ball(image.factor, prec), image.variable ? y[*image.variable] : Ball(1), prec));
    }
    return x;
  }

 private:
  struct Image {
    Rational factor;
    std::optional<std::size_t> variable;
  };

  std::vector<Image> images_;
  Point start_;
};

bool is_among(const Polynomial& p, const std::vector<Polynomial>& list) {
  return std::any_of(list.begin(), list.end(), [&](const auto& q) { return proportional(p, q); });
}

// A zero of the restricted equations is the root if it lies in the root's isolating box. Usually
// they collapse to as many as the subspace has variables, and nothing else is left to prove.
std::optional<SimpleRoot> root_on(const Subspace& subspace, const SimpleRoot& root, long bits,
                                  const Context& context) {
  std::vector<Polynomial> equations;
  for (const std::size_t row : root.rows()) {
    context.check();
    Polynomial p = without_monomial_factor(subspace.restriction(root.system().equations()[row]));
    if (!p.empty() && !is_among(p, equations)) equations.push_back(std::move(p));
  }
  const std::size_t variables = subspace.start().size();

  std::optional<SimpleRoot> inner = SimpleRoot::near(
      std::make_shared<System>(std::move(equations), variables), subspace.start(), bits, context);
  if (inner && inner->refine(bits, context) &&
      root.isolates(subspace.embedded(inner->enclosure(), 2 * bits)) &&
      solves_other_equations(*inner, context) == Truth::yes) {
    return inner;
  }
  return std::nullopt;
}

Sign sign_by_refinement(const Polynomial& g, SimpleRoot& root, const Context& context) {
  std::vector<Polynomial> all = root.system().equations();
  all.push_back(g);
  long terms = 0;
  for (const Polynomial& p : all) terms += static_cast<long>(p.size());
  const long affordable = std::min(most_gap_bits, most_gap_work / terms);
  const long gap = gap_bits(g, root).value_or(affordable + 1);
  const bool decisive = gap <= affordable;
  const long input_bits = std::min(most_gap_bits, coefficient_bits(all));
  const long last = patient_bits + 4 * input_bits + (decisive ? 2 * std::max(0L, gap) : 0);
  for (long bits = 2 * guessing_bits; bits <= 2 * last && root.refine(bits, context);) {
    const Ball value = value_at(g, root, bits, context);
    if (value.is_nonzero()) return sign_of(value);
    if (decisive && exponent_above(value) <= -gap) return Sign::zero;
    bits += decisive ? std::min(bits, exponent_above(value) + gap + 64) : bits;
  }
  return Sign::unknown;
}

}  // namespace

std::optional<Rational> evident_fraction(const Ball& x) {
  if (!x.has_absolute_accuracy(64) || exponent_above(x) > 64) return std::nullopt;
  if (arb_contains_zero(x.raw()) != 0) return Rational(0);
  if (exponent_above(x) < -guessing_bits) return std::nullopt;
  Ball rounded = made<Ball>(arb_set_round, x, guessing_bits);
  arb_add_error_2exp_si(rounded.raw(), -guessing_bits);
  const long accuracy = -exponent_above(made<Ball>(arb_get_rad_arb, rounded));
  auto simplest = made<Rational>(fmpq_simplest_between, rounded.lower(), rounded.upper());
  if (3 * simplest.bits() > accuracy) return std::nullopt;
  return simplest;
}

Sign sign_at(const Polynomial& g, SimpleRoot& root, const Context& context) {
  if (g.empty()) return Sign::zero;
  if (total_degree(g) == 0) return g.begin()->second.sign();
  for (const long bits : {32L, guessing_bits}) {
    if (!root.refine(bits, context)) return Sign::unknown;
    const Ball value = value_at(g, root, bits + 64, context);
    if (value.is_nonzero()) return sign_of(value);
  }
  const Polynomial core = without_monomial_factor(g);
  for (const std::size_t row : root.rows()) {
    if (proportional(core, root.system().equations()[row])) return Sign::zero;
  }
  const Subspace subspace(root.enclosure(), 2 * guessing_bits);
  if (subspace.start().size() < root.enclosure().size()) {
    const long bits = std::max(2 * guessing_bits, 2 * root.isolation_bits());
    if (std::optional<SimpleRoot> inner = root_on(subspace, root, bits, context)) {
      return sign_at(subspace.restriction(g), *inner, context);
    }
  }
  return sign_by_refinement(g, root, context);
}

Truth solves_other_equations(SimpleRoot& root, const Context& context) {
  Truth answer = Truth::yes;
  for (std::size_t row = 0; row < root.system().equations().size(); ++row) {
    if (std::find(root.rows().begin(), root.rows().end(), row) != root.rows().end()) continue;
    const Sign sign = sign_at(root.system().equations()[row], root, context);
    if (sign == Sign::positive || sign == Sign::negative) return Truth::no;
    if (sign == Sign::unknown) answer = Truth::unknown;
  }
  return answer;
}

}  // namespace zeig::core::eigenpairs
