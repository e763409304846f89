// The secant through the interval's ends predicts the root, and proved signs just to each side of
// the prediction become the new ends. A hit doubles the bits that the next step tries to gain; a
// miss halves them, down to bisection. No step needs the sign at one particular point.
#include "roots/refine.hpp"

#include <algorithm>

namespace zeig::core::roots {
namespace {

/// At this gain a step ignores the secant and probes beside the middle.
constexpr long least_gain = 2;
/// Up to this many bits, all steps share one copy of the coefficients.
constexpr long shared_precision = 512;
/// From this many extra bits on, coefficients that do not shrink are taken to have stopped.
constexpr long patient_bits = 4096;

class Refinement {
 public:
  Refinement(const TermSource& source, Interval interval, long bits, const Context& context)
      : source_(source), interval_(std::move(interval)), bits_(bits), context_(context) {}

  Interval run() {
    // The secant's error is the squared width times the curvature, which is usually modest.
    long gain = std::max(least_gain, accuracy() - 14);
    // Ends because failures lead to bisection at a rising precision, which shrinks the interval by
    // a fixed share: at most one of its two probes is the root.
    while (accuracy() < bits_) {
      context_.check();
      gain = std::max(least_gain, std::min(gain, bits_ - accuracy() + 1));
      // This step's values also aim the next one, which tries for twice the gain.
      const bool ready = prepare(std::min(accuracy() + 3 * gain, bits_ + 8), gain);
      const long before = accuracy();
      if (ready && step(gain)) {
        const bool hit = gain == least_gain || accuracy() >= before + gain - 1;
        gain = hit ? 2 * gain : gain / 2;
      } else {
        if (!raise_precision()) break;
        if (ready) gain /= 2;
      }
    }
    return interval_;
  }

 private:
  /// The width is at most 2^-accuracy() times the lower end.
  long accuracy() const {
    return exponent_of(interval_.lower) - 1 - exponent_of(interval_.width());
  }

  Ball value(const Float& x) const {
    return mul(evaluate(*local_, x, prec_, context_),
               made<Ball>(arb_pow_ui, exact(x), base_, prec_), prec_);
  }

  /// Whether the values at the ends fix the secant's zero to `gain` bits.
  bool ends_suffice(long gain) const {
    return sub(upper_value_, lower_value_, prec_).has_relative_accuracy(gain + 3) &&
           proved_sign(upper_value_) != proved_sign(lower_value_);
  }

  bool prepare(long bits, long gain) {
    if (loaded_bits_ == 0 || bits > loaded_bits_) {
      loaded_bits_ = std::max(bits, std::min(shared_precision, bits_ + 8));
      const Terms terms = source_(loaded_bits_ + extra_ + 64);
      if (!terms.is_finite() || terms.size() == 0) return false;
      extra_ = std::max(extra_, 24 + usual_cancellation(terms.size()));
      const Window window = terms.window(LogRange(interval_), loaded_bits_ + extra_);
      local_ = terms.approximation(window, interval_, loaded_bits_ + extra_);
      base_ = terms.power(window.first);
    }
    prec_ = std::max(bits, 16L) + extra_;
    if (ends_suffice(gain)) return true;
    lower_value_ = value(interval_.lower);
    upper_value_ = value(interval_.upper);
    return ends_suffice(gain);
  }

  /// False when it proves no sign at all.
  bool step(long gain) {
    const Float width = interval_.width();
    const long grid = exponent_of(width) - gain - 3;
    Ball fraction = Ball::from_double(0.5);
    if (gain > least_gain) {
      fraction = div(lower_value_, sub(lower_value_, upper_value_, gain + 16), gain + 16);
    }
    const Float offset = width * made<Float>(arf_set, arb_midref(fraction.raw()));
    const auto steps = made<Integer>(arf_get_fmpz, scaled(offset, -grid), ARF_RND_NEAR);
    const Float centre = interval_.lower + scaled(made<Float>(arf_set_fmpz, steps), grid);
    const Float reach = power_of_two(grid + 1);
    const int rising = lower_value_.is_negative() || upper_value_.is_positive() ? 1 : -1;
    const bool below = probe(centre - reach, rising);
    return probe(centre + reach, rising) || below;
  }

  bool probe(Float x, int rising) {
    if (!(interval_.lower < x && x < interval_.upper)) return false;
    Ball y = value(x);
    const int side = proved_sign(y) * rising;
    if (side == 0) return false;
    (side < 0 ? interval_.lower : interval_.upper) = std::move(x);
    (side < 0 ? lower_value_ : upper_value_) = std::move(y);
    return true;
  }

  bool raise_precision() {
    const auto noise = made<Magnitude>(mag_mul_2exp_si, arb_radref(lower_value_.raw()), 1);
    if (extra_ > patient_bits && (!local_ || mag_cmp(noise.raw(), last_noise_.raw()) >= 0)) {
      return false;
    }
    mag_set(last_noise_.raw(), arb_radref(lower_value_.raw()));
    extra_ = 2 * extra_ + 32;
    loaded_bits_ = 0;
    arb_indeterminate(lower_value_.raw());
    return true;
  }

  const TermSource& source_;
  Interval interval_;
  long bits_;
  const Context& context_;
  /// The polynomial is x^base_ times local_, at a precision of loaded_bits_ + extra_.
  std::optional<Approximation> local_;
  long base_ = 0;
  long loaded_bits_ = 0;
  long extra_ = 0;
  long prec_ = 2;
  Ball lower_value_;
  Ball upper_value_;
  Magnitude last_noise_;
};

}  // namespace

Interval refined(const TermSource& source, Interval interval, long bits, const Context& context) {
  return Refinement(source, std::move(interval), bits, context).run();
}

}  // namespace zeig::core::roots
