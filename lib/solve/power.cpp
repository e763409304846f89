#include <fmt/core.h>

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "io/decimal.hpp"
#include "power/restart.hpp"
#include "solve/answer.hpp"
#include "state/symmetry.hpp"

namespace zeig {
namespace core {
namespace {

constexpr long most_starts = 1'000'000;
// Doubles find the vector, so its value has no more digits than these.
constexpr long estimate_digits = 15;

void check_power_options(const Options& options) {
  check_options(options);
  if (options.starts < 1 || options.starts > most_starts) {
    throw InputError(fmt::format("--starts must be from 1 to {}", most_starts));
  }
  if (options.shift && !(std::isfinite(*options.shift) && *options.shift >= 0)) {
    throw InputError("--shift must be a finite number, at least 0");
  }
  if (options.method == Method::elimination || options.method == Method::subdivision) {
    throw InputError("power runs the power method only; measure takes the other methods");
  }
}

/// The state as it is iterated on, when that differs from how it was read.
std::optional<AnyState> recast(const AnyState& state, const Options& options, Answer& answer,
                               const Context& context) {
  const auto* tensor = std::get_if<Tensor>(&state);
  const bool embedded = options.method == Method::embedding;
  if (tensor == nullptr) return embedded ? std::optional<AnyState>(expanded(state)) : std::nullopt;
  std::optional<AnyState> form = as_form(*tensor);
  if (!form && options.symmetrize) {
    form = symmetrized(*tensor, context);
    check_nonzero(*form);
    answer.notes.emplace_back("the tensor was symmetrized");
  }
  return form && embedded ? expanded(*form) : form;
}

std::string quantity_note(power::Signs signs, bool symmetric, bool normalized) {
  const std::string g = normalized ? "G" : "G times the tensor's norm";
  if (signs == power::Signs::complex) {
    return fmt::format("the estimate is of {}, searched over complex product states", g);
  }
  const char* const name = symmetric ? "the Z-spectral radius" : "the largest singular value";
  if (signs == power::Signs::nonnegative) {
    return fmt::format("the estimate is of {}, which is {} because no entry is negative", name, g);
  }
  return fmt::format(
      "the estimate is of {}, over real vectors; with negative entries {} can be larger, so it is "
      "only a lower bound on that: measure encloses G",
      name, g);
}

/// The vectors of a run, without the tiny entries that stand for zeros in it.
Product product_of(const power::Terms& terms, const power::Run& run) {
  Product product;
  for (std::size_t block = 0; block + 1 < terms.blocks.size(); ++block) {
    std::vector<ComplexBall>& vector = product.emplace_back();
    for (Level i = terms.blocks[block]; i < terms.blocks[block + 1]; ++i) {
      vector.push_back(std::abs(run.x[i]) > 0x1p-100 ? ComplexBall::from_double(run.x[i])
                                                     : ComplexBall());
    }
  }
  return product;
}

void add_run_notes(PowerEstimate& result, const Rational& estimate, const power::Outcome& outcome,
                   const Options& options) {
  if (options.shift) {
    const Rational needed = estimate * static_cast<long>(result.dims.size() - 1);
    if (outcome.best.fell || Rational::from_double(*options.shift) <= needed) {
      result.notes.push_back(fmt::format(
          "the shift {} is too small to guarantee convergence, which takes more than (m - 1) times "
          "the maximum, here at least {}{}",
          *options.shift, decimal_text(round_to_digits(needed, 6, Rounding::down)),
          outcome.best.fell ? "; some steps lowered the value" : ""));
    }
  } else {
    result.notes.emplace_back(
        "the shift shown guarantees convergence; a step uses a smaller one whenever that raises "
        "the value enough");
  }
  if (outcome.interrupted) {
    result.notes.emplace_back("the search was stopped early, and this is the best value so far");
  } else if (!outcome.best.converged) {
    result.notes.push_back(fmt::format("the best run had not converged at the limit on its steps{}",
                                       options.shift ? "; try without --shift" : ""));
  }
}

PowerEstimate power_of(const Input& input, const Options& options) {
  const Context context(options);
  PowerEstimate result;
  begin_answer(result, input);
  const std::optional<AnyState> other = recast(input.state, options, result, context);
  const AnyState& state = other ? *other : input.state;
  const bool symmetric = std::holds_alternative<Form>(state);
  result.normalized = options.normalize.value_or(input.is_state);
  constexpr long prec = 96;
  const Ball norm = result.normalized
                        ? Ball(1)
                        : std::visit([](const auto& held) { return held.norm(prec); }, state);

  const power::Terms terms = power::terms_of(state);
  result.irreducible = power::is_irreducible(terms, context);
  power::Restarts restarts{options.starts, options.seed, {}};
  if (options.shift) {
    restarts.log_shift = std::log(*options.shift) - made<Ball>(arb_log, norm, prec).approximate();
  }
  const power::Outcome outcome = power::search(terms, restarts, context);

  // Any unit vectors give a lower bound, once their value is enclosed.
  const Product product = product_of(terms, outcome.best);
  const Ball reached =
      std::visit([&](const auto& held) { return overlap(held, product, prec); }, state);
  const Ball assured =
      mul(sub(reached, Ball(from_gmp(options.uncertainty), prec), prec), norm, prec);
  const Ball estimate = mul(reached, norm, prec);
  result.estimate =
      to_gmp(round_to_digits(estimate.midpoint(), estimate_digits, Rounding::nearest));
  if (assured.is_positive()) {
    result.lower = to_gmp(round_to_digits(assured.lower(), estimate_digits, Rounding::down));
  }
  result.vectors = unit_vectors(product, result.dims.size(), estimate_digits);
  result.shift = options.shift.value_or(std::min(terms.order * norm.upper_double(), DBL_MAX));
  result.starts = options.starts;
  result.rounds = outcome.rounds;
  result.notes.push_back(quantity_note(terms.signs, symmetric, result.normalized));
  if (!symmetric) {
    result.notes.emplace_back(
        "the method ran on the symmetric embedding with a unit vector for each party; "
        "irreducibility is the embedding's");
  }
  add_run_notes(result, estimate.midpoint(), outcome, options);
  return result;
}

}  // namespace
}  // namespace core

PowerEstimate power(const State& state, const Options& options) {
  core::check_power_options(options);
  return core::power_of(state.input(), options);
}

}  // namespace zeig
