// Powers are below 2^22, logarithms of x below 2^27 and those of coefficients below 2^40. So the
// logarithm of a term, summed in doubles, is off by less than the one bit that each test allows.
#include "roots/terms.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>

#include "base/require.hpp"

namespace zeig::core::roots {
namespace {

constexpr long longest_polynomial = 1L << 22;
constexpr long largest_exponent = 1L << 40;
constexpr double no_size = -std::numeric_limits<double>::infinity();

Ball binary_logarithm(const Float& x) {
  require(arf_sgn(x.raw()) > 0 && std::abs(exponent_of(x)) < 2 * largest_root_exponent,
          "an interval lies in the range of the search");
  if (arf_bits(x.raw()) == 1) return Ball(exponent_of(x) - 1);
  return div(made<Ball>(arb_log_arf, x, 64), made<Ball>(arb_const_log2, 64), 64);
}

void check_length(long length) {
  if (length > longest_polynomial) throw InputError("a polynomial's degree is past the limit");
}

}  // namespace

LogRange::LogRange(const Interval& interval)
    : lower(binary_logarithm(interval.lower).lower_double()),
      upper(binary_logarithm(interval.upper).upper_double()) {}

Terms::Terms(const IntPoly& p, bool mirrored) : integers_(&p), mirrored_(mirrored) {
  check_length(p.degree() + 1);
  terms_.reserve(p.degree() + 1);
  for (long k = 0; k <= p.degree(); ++k) {
    const fmpz* c = p.raw()->coeffs + k;
    if (fmpz_is_zero(c) != 0) continue;
    const auto bits = static_cast<double>(fmpz_bits(c));
    terms_.push_back({k, bits - 1, bits, flips(k) ? -fmpz_sgn(c) : fmpz_sgn(c)});
  }
}

Terms::Terms(std::vector<Ball> p, bool mirrored) : balls_(std::move(p)), mirrored_(mirrored) {
  check_length(std::ssize(balls_));
  for (long k = 0; k < std::ssize(balls_); ++k) {
    const Ball& c = balls_[k];
    if (c.is_zero()) continue;
    const auto upper = made<Magnitude>(arb_get_mag, c);
    const auto lower = made<Magnitude>(arb_get_mag_lower, c);
    finite_ = finite_ && c.is_finite() && mag_cmp_2exp_si(upper.raw(), largest_exponent) < 0;
    Term term{k, no_size, -largest_exponent, 0};
    if (finite_ && mag_cmp_2exp_si(upper.raw(), -largest_exponent) > 0) {
      term.upper = static_cast<double>(exponent_of(upper));
    }
    if (finite_ && mag_cmp_2exp_si(lower.raw(), -largest_exponent) > 0) {
      term.lower = static_cast<double>(exponent_of(lower) - 1);
      term.sign = flips(k) ? -proved_sign(c) : proved_sign(c);
    }
    terms_.push_back(term);
  }
}

bool Terms::any_is_proved() const {
  return std::any_of(terms_.begin(), terms_.end(), [](const Term& t) { return t.sign != 0; });
}

// From there on, an opposing term d powers away is at most 2^-d times the outermost one.
std::optional<long> Terms::root_exponent(int direction) const {
  long outer = direction > 0 ? size() - 1 : 0;
  while (terms_[outer].sign == 0) outer -= direction;
  const Term& lead = terms_[outer];
  double slope = no_size;
  for (long k = outer - direction; 0 <= k && k < size(); k -= direction) {
    const Term& term = terms_[k];
    if (term.sign == lead.sign) continue;
    const auto distance = static_cast<double>(std::abs(lead.power - term.power));
    slope = std::max(slope, (term.upper - lead.lower + 1) / distance);
  }
  if (slope == no_size) return std::nullopt;
  return direction * (static_cast<long>(std::ceil(slope)) + 1);
}

bool Terms::is_dominated(const LogRange& range) const {
  const double middle = (range.lower + range.upper) / 2;
  const Term* pivot = nullptr;
  double peak = no_size;
  for (const Term& term : terms_) {
    const double height = term.lower + static_cast<double>(term.power) * middle;
    if (height > peak) {
      peak = height;
      pivot = &term;
    }
  }
  if (pivot == nullptr) return false;
  const double allowed = pivot->lower - static_cast<double>(log_bound(size())) - 1;
  const auto is_outweighed = [&](const Term& term) {
    const auto distance = static_cast<double>(term.power - pivot->power);
    return term.upper + distance * (distance < 0 ? range.lower : range.upper) < allowed ||
           term.sign == pivot->sign;
  };
  // A rival is most likely near the pivot, so the search starts there.
  const auto split = terms_.begin() + (pivot - terms_.data());
  return std::all_of(split, terms_.end(), is_outweighed) &&
         std::all_of(std::make_reverse_iterator(split), terms_.rend(), is_outweighed);
}

// Relative to the first term kept, earlier terms are largest at the interval's lower end, and later
// ones at its upper end.
Window Terms::window(const LogRange& range, long prec) const {
  const auto height = [&](long k, long base, double log_x) {
    return terms_[k].upper + static_cast<double>(terms_[k].power - base) * log_x;
  };
  double peak = no_size;
  for (long k = 0; k < size(); ++k) peak = std::max(peak, height(k, 0, range.lower));
  const double floor = peak - static_cast<double>(prec + log_bound(size()) + 2);
  long first = 0;
  while (height(first, 0, range.lower) < floor) ++first;
  const long base = power(first);
  const double cutoff = floor - static_cast<double>(base) * range.lower;
  long last = size() - 1;
  while (last > first && height(last, base, range.upper) < cutoff) --last;
  return {first, last, static_cast<long>(std::ceil(cutoff)) + 1,
          static_cast<double>(power(last) - base) * (range.upper - range.lower)};
}

Approximation Terms::approximation(const Window& window, const Interval& interval,
                                   long prec) const {
  Approximation f;
  f.powers.reserve(window.last - window.first + 1);
  f.coefficients.reserve(window.last - window.first + 1);
  for (long k = window.first; k <= window.last; ++k) {
    f.powers.push_back(power(k) - power(window.first));
    arb_struct* c = f.coefficients.emplace_back().raw();
    if (integers_ != nullptr) {
      arb_set_round_fmpz(c, integers_->raw()->coeffs + power(k), prec);
    } else {
      arb_set_round(c, balls_[power(k)].raw(), prec);
    }
    if (flips(power(k))) arb_neg(c, c);
  }
  // The derivative of c x^j is j / x times the term.
  mag_set_ui_2exp_si(f.error.raw(), size(), window.cutoff);
  f.slope_error =
      made<Magnitude>(mag_div, made<Magnitude>(mag_mul_ui, f.error, terms_.back().power),
                      made<Magnitude>(arf_get_mag_lower, interval.lower));
  return f;
}

long usual_cancellation(long terms) { return static_cast<long>(1.5 * std::sqrt(terms)); }

}  // namespace zeig::core::roots
