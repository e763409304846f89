// Horner's rule. Multiplying by alpha + beta t averages neighbouring coefficients, so it never
// raises the sum of their magnitudes: nothing overflows, and each error counts once.
#include "roots/fixed_point.hpp"

#include <algorithm>
#include <array>

namespace zeig::core::roots {
namespace {

static_assert(GMP_NUMB_BITS == 64);
__extension__ using DoubleWord = unsigned __int128;
constexpr mp_limb_t top_bit = mp_limb_t{1} << 63;

/// Replaces each of `count` numbers by the floor of its average with the one before it. `Size` is
/// the number of words in each, or 0 for `size`.
template <long Size>
void average_numbers(mp_limb_t* first, long count, long size, mp_limb_t alpha) {
  const long words = Size > 0 ? Size : size;
  const mp_limb_t beta = -alpha;
  for (mp_limb_t* x = first + (count - 1) * words; x >= first; x -= words) {
    mp_limb_t carry = (DoubleWord{alpha} * x[0] + DoubleWord{beta} * x[-words]) >> 64;
    for (long w = 1; w < words; ++w) {
      const DoubleWord sum = DoubleWord{alpha} * x[w] + carry + DoubleWord{beta} * x[w - words];
      x[w - 1] = static_cast<mp_limb_t>(sum);
      carry = sum >> 64;
    }
    x[words - 1] = carry;
  }
}

/// Each number is stored with half its range added, which averages preserve. A zero comes before
/// the constant term.
class FixedPolynomial {
 public:
  explicit FixedPolynomial(long words) : words_(words), scratch_(words) {
    append_zero();
    append_zero();
  }

  long size() const { return std::ssize(data_) / words_ - 1; }

  void add_constant(const Integer& value) {
    fmpz_get_ui_array(scratch_.data(), words_, made<Integer>(fmpz_abs, value).raw());
    (value.sign() < 0 ? mpn_sub_n : mpn_add_n)(number(0), number(0), scratch_.data(), words_);
  }

  /// Multiplies by alpha + beta t. Each coefficient loses less than 1, and the new leading one is
  /// left out when it is below `negligible`.
  void multiply(mp_limb_t alpha, mp_limb_t negligible) {
    load_magnitude(size() - 1);
    const auto nonzero = [](mp_limb_t word) { return word != 0; };
    if (scratch_[0] >= negligible || std::any_of(scratch_.begin() + 1, scratch_.end(), nonzero)) {
      append_zero();
    }
    static constexpr std::array unrolled = {
        average_numbers<0>, average_numbers<1>, average_numbers<2>, average_numbers<3>,
        average_numbers<4>, average_numbers<5>, average_numbers<6>};
    unrolled[words_ < std::ssize(unrolled) ? words_ : 0](number(0), size(), words_, alpha);
  }

  Integer coefficient(long power) {
    const bool negative = load_magnitude(power);
    const auto magnitude = made<Integer>(fmpz_set_ui_array, scratch_.data(), words_);
    return negative ? -magnitude : magnitude;
  }

 private:
  mp_limb_t* number(long power) { return data_.data() + (power + 1) * words_; }

  void append_zero() {
    data_.resize(data_.size() + words_);
    data_.back() = top_bit;
  }

  /// Puts a coefficient's magnitude into the scratch words, and tells whether it is negative.
  bool load_magnitude(long power) {
    std::copy_n(number(power), words_, scratch_.begin());
    scratch_.back() ^= top_bit;
    const bool negative = scratch_.back() >= top_bit;
    if (negative) mpn_neg(scratch_.data(), scratch_.data(), words_);
    return negative;
  }

  long words_;
  std::vector<mp_limb_t> data_;
  std::vector<mp_limb_t> scratch_;
};

}  // namespace

std::vector<Ball> convex_shift(const std::vector<long>& powers, const std::vector<Ball>& weights,
                               ulong alpha_word, long unit, Magnitude& error,
                               const Context& context) {
  const long steps = powers.back() + 1;
  // Rounding alone can pile up to `steps` units in a coefficient.
  const long negligible = 2 * steps;
  const auto rounding = [&](long size) {
    return made<Magnitude>(mag_set_ui_2exp_si, steps * (size + negligible + 1), unit);
  };
  Magnitude norm = rounding(steps);
  Magnitude term;
  for (const Ball& weight : weights) {
    arf_get_mag(term.raw(), arb_midref(weight.raw()));
    mag_add(norm.raw(), norm.raw(), term.raw());
    mag_add(error.raw(), error.raw(), arb_radref(weight.raw()));
  }

  FixedPolynomial sum((exponent_of(norm) - unit) / 64 + 1);
  Integer fixed;
  for (long power = steps - 1, k = std::ssize(powers) - 1; power >= 0; --power) {
    if (power % 16 == 15) context.check();
    if (k >= 0 && powers[k] == power) {
      arf_get_fmpz_fixed_si(fixed.raw(), arb_midref(weights[k--].raw()), unit);
      sum.add_constant(fixed);
    }
    if (power > 0) sum.multiply(alpha_word, negligible);
  }
  mag_add(error.raw(), error.raw(), rounding(sum.size()).raw());

  std::vector<Ball> coefficients(sum.size());
  for (long i = 0; i < sum.size(); ++i) {
    arb_set_fmpz_2exp(coefficients[i].raw(), sum.coefficient(i).raw(), Integer(unit).raw());
  }
  return coefficients;
}

}  // namespace zeig::core::roots
