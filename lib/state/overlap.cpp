#include "state/overlap.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/random.hpp"

namespace zeig::core {
namespace {

constexpr long trivial_precision = 64;

Ball length_of(const std::vector<ComplexBall>& vector, long prec) {
  Ball sum;
  for (const ComplexBall& entry : vector) add_norm(sum, entry, prec);
  return sqrt(sum, prec);
}

// An estimate that only chooses among witnesses.
double log2_size(const Number& number) {
  if (const auto z = number.as_double()) return std::log2(std::abs(*z));
  const auto size = made<Magnitude>(acb_get_mag_lower, number.accurate_ball(32));
  if (mag_is_zero(size.raw()) != 0) return -HUGE_VAL;
  return fmpz_get_d(MAG_EXPREF(size.raw())) + std::log2(MAG_MAN(size.raw())) - MAG_BITS;
}

template <class Score>
std::size_t best_index(std::size_t count, const Score& score) {
  std::size_t best = 0;
  double best_score = -HUGE_VAL;
  for (std::size_t k = 0; k < count; ++k) {
    if (const double value = score(k); value > best_score) {
      best = k;
      best_score = value;
    }
  }
  return best;
}

OverlapBounds bounds_from(const Ball& reached, Product witness) {
  return {reached.is_positive() ? reached.lower() : Rational(0), 1, std::move(witness)};
}

}  // namespace

Ball overlap(const Form& form, const Product& product, long prec) {
  require(product.size() == 1 && product[0].size() == form.dimension(), "a product fits its state");
  const long working = prec + 48;
  ComplexBall sum;
  for (const FormTerm& term : form.terms()) {
    ComplexBall value = conj(term.coefficient.accurate_ball(working));
    for (const Power& power : term.monomial) {
      value =
          mul(value, made<ComplexBall>(acb_pow_ui, product[0][power.level], power.count, working),
              working);
    }
    sum = add(sum, value, working);
  }
  const auto length = made<Ball>(arb_pow_ui, length_of(product[0], working), form.order(), working);
  return div(abs(sum, working), mul(length, form.norm(prec), working), working);
}

Ball overlap(const Tensor& tensor, const Product& product, long prec) {
  require(
      std::equal(product.begin(), product.end(), tensor.dims().begin(), tensor.dims().end(),
                 [](const auto& vector, Level dimension) { return vector.size() == dimension; }),
      "a product fits its state");
  // Each complex product can widen a rectangular ball by sqrt(2).
  const long working = prec + 32 + static_cast<long>(tensor.order()) / 2;
  // Kets in order share their first labels, and with them the product of those parties' entries.
  std::vector<ComplexBall> prefix(tensor.order() + 1, ComplexBall(Ball(1)));
  ComplexBall sum;
  for (std::size_t k = 0; k < tensor.size(); ++k) {
    const auto ket = tensor.ket(k);
    std::size_t party = 0;
    if (k > 0)
      party = std::mismatch(ket.begin(), ket.end(), tensor.ket(k - 1).begin()).first - ket.begin();
    for (; party < tensor.order(); ++party) {
      acb_mul(prefix[party + 1].raw(), prefix[party].raw(), product[party][ket[party]].raw(),
              working);
    }
    acb_addmul(sum.raw(), conj(tensor.amplitude(k).accurate_ball(working)).raw(),
               prefix.back().raw(), working);
  }
  Ball norms = tensor.norm(prec);
  for (const auto& vector : product) norms = mul(norms, length_of(vector, working), working);
  return div(abs(sum, working), norms, working);
}

long Accuracy::bits() const {
  require(tolerance.sign() > 0, "a tolerance is positive");
  return (ceil(1 / tolerance) - 1).bits();
}

OverlapBounds trivial_bounds(const Form& form) {
  const double order = form.order();
  const Monomial& best =
      form.terms()[best_index(form.terms().size(),
                              [&](std::size_t k) {
                                double score = log2_size(form.terms()[k].coefficient);
                                for (const Power& power : form.terms()[k].monomial) {
                                  score += 0.5 * power.count * std::log2(power.count / order);
                                }
                                return score;
                              })]
          .monomial;
  // Other terms can cancel the best one, but not on average over the entries' phases.
  const int attempts = form.is_nonnegative() == Truth::yes ? 1 : 4;
  Random random(0);
  OverlapBounds bounds;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    Product witness{std::vector<ComplexBall>(form.dimension())};
    for (const Power& power : best) {
      const double phase = attempt == 0 ? 0 : 2 * std::numbers::pi * random.uniform();
      witness[0][power.level] =
          ComplexBall::from_double(std::polar(std::sqrt(power.count / order), phase));
    }
    const Ball reached = overlap(form, witness, trivial_precision);
    OverlapBounds found = bounds_from(reached, std::move(witness));
    if (attempt == 0 || found.lower > bounds.lower) bounds = std::move(found);
  }
  return bounds;
}

OverlapBounds trivial_bounds(const Tensor& tensor) {
  const std::size_t best =
      best_index(tensor.size(), [&](std::size_t k) { return log2_size(tensor.amplitude(k)); });
  Product witness;
  for (std::size_t party = 0; party < tensor.order(); ++party) {
    witness.emplace_back(tensor.dims()[party]);
    witness.back()[tensor.ket(best)[party]] = ComplexBall(Ball(1));
  }
  const long prec = trivial_precision;
  const Ball reached =
      div(abs(tensor.amplitude(best).accurate_ball(prec), prec), tensor.norm(prec), prec);
  return bounds_from(reached, std::move(witness));
}

}  // namespace zeig::core
