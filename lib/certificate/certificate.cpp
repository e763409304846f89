// A certificate: a product state for the lower bound, and for the upper bound the first plan that
// succeeds within the budget. docs/certificates.md describes the format.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "certificate/cover.hpp"
#include "certificate/plan.hpp"
#include "certificate/state_text.hpp"
#include "certificate/transposes.hpp"
#include "certificate/writer.hpp"
#include "io/decimal.hpp"
#include "solve/answer.hpp"
#include "solve/route.hpp"
#include "state/symmetry.hpp"

namespace zeig::core::certify {
namespace {

// About half a minute of checking.
constexpr double checker_budget = 3e8;
constexpr long most_certified_digits = 2000;
constexpr long most_transpose_bits = 400;
constexpr long most_terms = 1L << 14;
constexpr long most_labels = 1L << 20;
// Of a model's accuracy, beyond the width asked for: the allowance for rounding must fit in it.
constexpr long guard_bits = 12;

Rational tolerance_of(long digits) { return pow(Rational(10), -digits); }

bool fits(const Integer& terms, std::size_t order) {
  return terms <= most_terms && terms * static_cast<long>(order) <= most_labels;
}

bool fits_expanded(const Form& form) {
  Integer kets;
  for (const FormTerm& term : form.terms()) kets += multinomial(term.monomial);
  return fits(kets, form.order());
}

// Scales each vector to norm 2^bits and rounds it, in `product` too.
Witness round_witness(Product& product, long bits, Direction& direction) {
  Witness witness;
  for (auto& vector : product) {
    Ball square;
    for (ComplexBall& z : vector) {
      acb_get_mid(z.raw(), z.raw());
      add_norm(square, z, 2 * bits);
    }
    const Ball norm = sqrt(square, 2 * bits);
    witness.emplace_back();
    direction.emplace_back();
    for (Level level = 0; level < vector.size(); ++level) {
      const ComplexBall unit = div(vector[level], norm, 2 * bits);
      const Gaussian z = rounded(unit, bits);
      vector[level] = ComplexBall(Ball(z.re), Ball(z.im));
      if (z.re.is_zero() && z.im.is_zero()) continue;
      witness.back()[level] = z;
      direction.back()[level] = unit.approximate();
    }
  }
  return witness;
}

class Prover {
 public:
  Prover(const AnyState& state, const Subject& subject, long digits, const Context& context)
      : context_(context) {
    const Accuracy accuracy{tolerance_of(digits + 2)};
    OverlapBounds bounds = subject.visit(
        [&](const auto& held) { return route(held, Method::automatic, accuracy, context).bounds; });
    context.check();
    const long prec = 2 * accuracy.bits() + 256;
    Direction direction;
    witness_ = round_witness(bounds.witness, accuracy.bits() + 12, direction);
    overlap_ = subject.visit([&](const auto& held) { return overlap(held, bounds.witness, prec); })
                   .lower();
    require(overlap_.sign() > 0, "the witness overlaps the state");
    if (subject.symmetric()) orbits_ = amplitudes_of(*subject.form(), prec);
    if (!subject.symmetric() || fits_expanded(*subject.form())) {
      kets_ = amplitudes_of(expanded(state), prec);
    }
    planner_.emplace(orbits_ ? &*orbits_ : nullptr, kets_ ? &*kets_ : nullptr, std::move(direction),
                     context);
  }

  // `thorough` includes the plans that take long to fail.
  std::optional<Certificate> prove(long digits, Budget& budget, bool thorough) const {
    // The lower bound is strictly below the overlap, so that balls can confirm it.
    const Rational lower =
        round_to_digits(overlap_ * (1 - tolerance_of(digits + 2)), digits + 3, Rounding::down);
    const Rational upper =
        round_to_digits(lower * (1 + tolerance_of(digits)), digits + 2, Rounding::down);
    bool exhausted = false;
    for (const Candidate& candidate : planner_->candidates()) {
      const bool last_resort = std::isinf(candidate.cost) && candidate.plan.transposes;
      if (last_resort ? !thorough : exhausted) continue;
      try {
        Budget own(checker_budget, context_);
        if (auto proof = follow(candidate.plan, upper, digits, last_resort ? own : budget)) {
          return Certificate{.lower = lower,
                             .upper = std::min(upper, Rational(1)),
                             .witness = witness_,
                             .proof = std::move(*proof)};
        }
      } catch (const OverBudget&) {
        exhausted = true;
      }
    }
    return std::nullopt;
  }

 private:
  std::optional<UpperProof> follow(const Plan& plan, const Rational& upper, long digits,
                                   Budget& budget) const {
    const bool whole =
        orbits_ && plan.symmetric && plan.roles.find_first_not_of('s') == std::string::npos;
    const Amplitudes& state = whole ? *orbits_ : *kets_;
    budget.spend(static_cast<double>(state.entries.size() * (160 + state.order())) / 8);
    if (!planner_->may_prove(plan, upper.approximate())) return std::nullopt;

    const Rational width = upper * tolerance_of(digits);
    const long accuracy = Accuracy{width * upper}.bits() + guard_bits +
                          Integer(static_cast<long>(state.order()) * digits).bits() - 4;
    UpperProof proof{.model = model_of(state, plan, std::max(accuracy, 32L))};
    const Model& model = proof.model;
    if (4 * model.distance > width || (plan.transposes && model.bits > most_transpose_bits)) {
      return std::nullopt;
    }
    const Rational bound = upper - model.distance - width / 100;
    proof.bound = floor(bound * bound * pow(Rational(2), model.bits));

    const Inequality inequality(model);
    const Shape& shape = inequality.shape();
    const double least_cost = (2 * shape.axes + 1) * shape.cut_cost(model.bits);
    if (!budget.affords(inequality.chart_count() * (least_cost + shape.leaf_cost(model.bits)))) {
      return std::nullopt;
    }
    Packed constant(shape.rows * shape.rows);
    for (long k = 0; k < shape.rows; ++k) constant[k * shape.rows + k] = proof.bound;
    if (plan.transposes) {
      const Packed gap = inequality.on_chart({}, constant, budget);
      auto transposes = find_transposes(model, gap, constant, context_);
      if (!transposes) return std::nullopt;
      proof.transposes = std::move(*transposes);
    }
    auto leaves = cover(inequality, constant, model.bits, budget);
    if (!leaves) return std::nullopt;
    proof.leaves = std::move(*leaves);
    return proof;
  }

  const Context& context_;
  Witness witness_;
  Rational overlap_;
  std::optional<Amplitudes> orbits_;
  std::optional<Amplitudes> kets_;
  std::optional<Planner> planner_;
};

// Tries rising numbers of digits on one budget, so that what it offers is known to work.
[[noreturn]] void refuse_digits(const Prover& prover, long asked, const Context& context) {
  Budget budget(checker_budget / 2, context);
  long reached = 0;
  for (long digits = 1; digits < std::min(asked, most_certified_digits + 1);
       digits += digits < 4 ? 1 : digits / 2) {
    if (!prover.prove(digits, budget, false)) break;
    reached = digits;
  }
  if (reached == 0) {
    throw InputError(
        "no certificate: it would be too large to check, even with fewer digits, because the state "
        "has too many parties or levels to subdivide and no bipartition bounds it closely");
  }
  throw InputError(
      fmt::format("a certificate for {} digits would be too large to check; ask for fewer digits: "
                  "--digits {} works",
                  asked, reached));
}

Certificate certificate_of(const Input& input, const Options& options) {
  const Context context = Context(options).quiet();
  const Subject subject(input.state);
  const Form* form = subject.form();
  const auto* tensor = std::get_if<Tensor>(&input.state);
  if (tensor != nullptr ? !fits(static_cast<long>(tensor->size()), tensor->order())
                        : !fits(std::ssize(form->terms()), form->order())) {
    throw InputError(fmt::format(
        "no certificate: it would be too large to check, even with fewer digits; the limits are {} "
        "terms, and {} for terms times parties",
        most_terms, most_labels));
  }
  std::string text = state_text(input, tensor != nullptr || fits_expanded(*form));
  const Prover prover(input.state, subject, std::min(options.digits, most_certified_digits),
                      context);
  Budget budget(checker_budget, context);
  std::optional<Certificate> found;
  if (options.digits <= most_certified_digits) found = prover.prove(options.digits, budget, true);
  if (!found) refuse_digits(prover, options.digits, context);
  found->state = std::move(text);
  found->uncertainty = from_gmp(options.uncertainty);
  if (!found->uncertainty.is_zero()) {
    const long digits = options.digits + 3;
    found->lower = round_to_digits(std::max(found->lower - found->uncertainty, Rational(0)), digits,
                                   Rounding::down);
    found->upper = round_to_digits(std::min(found->upper + found->uncertainty, Rational(1)), digits,
                                   Rounding::up);
  }
  return std::move(*found);
}

}  // namespace
}  // namespace zeig::core::certify

namespace zeig {

std::string certificate(const State& state, const Options& options) {
  core::check_options(options);
  return core::certify::json_text(core::certify::certificate_of(state.input(), options));
}

}  // namespace zeig
