// A claim is decided once all the outcomes that remain possible (below, at or above the number)
// agree on it. Enclosures rule out outcomes; only exact algebra can rule out both sides.
#include <fmt/core.h>

#include <algorithm>

#include "base/limits.hpp"
#include "io/claim.hpp"
#include "io/decimal.hpp"
#include "solve/answer.hpp"
#include "solve/exact.hpp"
#include "solve/methods.hpp"

namespace zeig {
namespace core {
namespace {

constexpr long first_digits = 3;
constexpr long digits_before_algebra = 12;
// Refinement goes this far, or further for a claim with a longer number.
constexpr long usual_last_digits = 1000;

template <class T>
std::pair<T, T> quantity_range(Claim::Quantity quantity, const T& lower, const T& upper) {
  if (quantity == Claim::Quantity::overlap) return {lower, upper};
  if (quantity == Claim::Quantity::overlap_squared) return {lower * lower, upper * upper};
  return {1 - upper * upper, 1 - lower * lower};
}

Verdict verdict_of(const Claim& claim, bool below, bool at, bool above) {
  const auto some = [&](bool wanted) {
    return (below && claim.holds_below == wanted) || (at && claim.holds_at == wanted) ||
           (above && claim.holds_above == wanted);
  };
  return some(true) == some(false) ? Verdict::undecided
                                   : (some(true) ? Verdict::proved : Verdict::refuted);
}

Verdict verdict_from_bounds(const Claim& claim, const Rational& lower, const Rational& upper) {
  const Sign low = (Number(lower) - claim.number).sign();
  const Sign high = (Number(upper) - claim.number).sign();
  return verdict_of(claim, low == Sign::negative || low == Sign::unknown,
                    low != Sign::positive && high != Sign::negative,
                    high == Sign::positive || high == Sign::unknown);
}

// The sign of the quantity minus the number. The number is turned into a value of G^2.
std::optional<int> exact_side(const Claim& claim, const Algebraic& squared) {
  if (claim.quantity == Claim::Quantity::overlap && claim.number.is_nonnegative() != Truth::yes) {
    return std::nullopt;
  }
  const bool falling = claim.quantity == Claim::Quantity::geometric_measure;
  const Number target = claim.quantity == Claim::Quantity::overlap ? claim.number * claim.number
                        : falling                                  ? 1 - claim.number
                                                                   : claim.number;
  const auto value = target.as_algebraic();
  if (!value) return std::nullopt;
  return falling ? compare(*value, squared) : compare(squared, *value);
}

class Prover {
 public:
  Prover(const Input& input, Claim claim, const Options& options)
      : options_(options), context_(options), subject_(input.state), claim_(std::move(claim)) {
    begin_answer(proof_, input);
  }

  Proof run() {
    const long last = std::min(
        limits::digits, std::max({options_.digits, usual_last_digits, claim_.number.size()}));
    for (long digits = first_digits;; digits = std::min(4 * digits, last)) {
      const bool reached = refine(digits);
      if (proof_.verdict != Verdict::undecided) return proof_;
      if (is_beyond_uncertainty()) return undecided("the uncertainty covers both answers");
      if (!tried_algebra_ && (digits >= digits_before_algebra || !reached)) try_algebra();
      if (proof_.verdict != Verdict::undecided) return proof_;
      if (context_.expired()) return undecided("the search was stopped");
      if (!reached) return undecided("the bounds could not be narrowed further");
      if (digits == last) return undecided(fmt::format("the two sides agree to {} digits", digits));
    }
  }

 private:
  std::pair<Rational, Rational> range(const Rational& lower, const Rational& upper) const {
    OverlapBounds widened{lower, upper};
    widen(widened, from_gmp(options_.uncertainty), proof_.dims);
    return quantity_range(claim_.quantity, widened.lower, widened.upper);
  }

  void search(long digits, const Context& context) {
    intersect(bounds_, subject_.visit([&](const auto& state) {
      return route(state, options_.method, accuracy_for(digits), context).bounds;
    }));
    const auto [lower, upper] = range(bounds_.lower, bounds_.upper);
    proof_.value = relative_interval(lower, upper, std::max(digits, options_.digits));
    proof_.verdict = verdict_from_bounds(claim_, lower, upper);
    proof_.reason = "by the enclosure";
  }

  // Returns whether the bounds have the digits.
  bool refine(long digits) {
    // A long search stops as soon as its running bounds look decisive.
    const double number = claim_.number.real_ball(64).approximate();
    const double margin = 2 * options_.uncertainty.get_d() + 1e-9;
    std::atomic<bool> stopped = false;
    search(digits, context_.until(
                       [&](double lower, double upper) {
                         const auto [low, high] = quantity_range(claim_.quantity, lower, upper);
                         return number < low - margin || number > high + margin;
                       },
                       stopped));
    if (stopped && proof_.verdict == Verdict::undecided) search(digits, context_);
    return bounds_.reaches(accuracy_for(digits));
  }

  // No narrowing helps when the claim would stay open wherever G is within the bounds.
  bool is_beyond_uncertainty() const {
    const Rational distance = from_gmp(options_.uncertainty);
    if (distance.is_zero() || bounds_.upper - bounds_.lower >= distance) return false;
    const auto [lower, upper] = range(bounds_.upper, bounds_.lower);
    return lower <= upper && verdict_from_bounds(claim_, lower, upper) == Verdict::undecided;
  }

  void try_algebra() {
    tried_algebra_ = true;
    if (options_.uncertainty != 0) return;
    const ExactOverlap exact = exact_overlap(subject_, context_);
    const auto side = exact.squared ? exact_side(claim_, *exact.squared) : std::nullopt;
    if (!side) {
      why_no_algebra_ =
          exact.squared ? "the right side is not algebraic of small degree" : exact.why_not;
      return;
    }
    require(compare(*exact.squared, Algebraic(bounds_.lower * bounds_.lower)) >= 0 &&
                compare(*exact.squared, Algebraic(bounds_.upper * bounds_.upper)) <= 0,
            "an exact value lies in its enclosure");
    proof_.verdict = verdict_of(claim_, *side<0, *side == 0, *side> 0);
    proof_.reason = *side == 0 ? "the two sides are the same algebraic number"
                               : "the two sides were compared as algebraic numbers";
  }

  Proof undecided(const std::string& reason) {
    proof_.reason = why_no_algebra_.empty()
                        ? reason
                        : reason + ", and there is no exact comparison: " + why_no_algebra_;
    return proof_;
  }

  const Options& options_;
  Context context_;
  Subject subject_;
  Claim claim_;
  OverlapBounds bounds_;
  bool tried_algebra_ = false;
  std::string why_no_algebra_;
  Proof proof_;
};

}  // namespace
}  // namespace core

Proof prove(const State& state, std::string_view claim, const Options& options) {
  core::check_options(options);
  Proof proof = core::Prover(state.input(), core::parse_claim(claim), options).run();
  proof.claim = claim;
  return proof;
}

}  // namespace zeig
