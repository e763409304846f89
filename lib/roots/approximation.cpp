// Restriction adds to a function's error a polynomial whose coefficients sum, in magnitude, to
// some e. On [0, 1] that polynomial is at most e, and its derivative at most e times its degree.
#include "roots/approximation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/require.hpp"
#include "roots/fixed_point.hpp"

namespace zeig::core::roots {
namespace {

static_assert(sizeof(Ball) == sizeof(arb_struct), "Arb reads a vector of balls as an array");

/// A step of Horner's rule in fixed point is about this many times cheaper than one in balls.
constexpr long sparse_ratio = 24;

/// Coefficients in s, and a bound on the sum of the magnitudes of all that they leave out.
struct Expansion {
  std::vector<Ball> coefficients;
  Magnitude rest;
};

/// The terms of f at x.
std::vector<Ball> terms_at(const Approximation& f, const Ball& x, long prec,
                           const Context& context) {
  std::vector<Ball> terms(f.size());
  Ball power(1);
  long reached = 0;
  for (long k = 0; k < f.size(); ++k) {
    if (k % 64 == 63) context.check();
    const long gap = f.powers[k] - reached;
    if (gap == 1) arb_mul(power.raw(), power.raw(), x.raw(), prec);
    if (gap > 1) power = mul(power, made<Ball>(arb_pow_ui, x, gap, prec), prec);
    reached = f.powers[k];
    arb_mul(terms[k].raw(), f.coefficients[k].raw(), power.raw(), prec);
  }
  return terms;
}

/// A bound on the sum of the magnitudes of the terms at x, and on f's error.
Magnitude norm_at(const Approximation& f, const Float& x) {
  const auto base = made<Magnitude>(arf_get_mag, x);
  Magnitude sum;
  Magnitude term;
  for (long k = f.size() - 1; k >= 0; --k) {
    arb_get_mag(term.raw(), f.coefficients[k].raw());
    mag_add(sum.raw(), sum.raw(), term.raw());
    mag_pow_ui(term.raw(), base.raw(), f.powers[k] - (k > 0 ? f.powers[k - 1] : 0));
    mag_mul(sum.raw(), sum.raw(), term.raw());
  }
  return made<Magnitude>(mag_add, sum, f.error);
}

class Restriction {
 public:
  Restriction(const Approximation& f, const Interval& part, const Context& context)
      : f_(f),
        lower_(exact(part.lower)),
        upper_(exact(part.upper)),
        width_(exact(part.width())),
        norm_(norm_at(f, part.upper)),
        unit_(exponent_of(f.error) - 2 * log_bound(f.degree()) - 5),
        prec_(exponent_of(norm_) - unit_ + 8),
        context_(context) {}

  Approximation result() const {
    Expansion expansion = expand();
    std::vector<Ball>& coefficients = expansion.coefficients;
    Magnitude& rest = expansion.rest;
    for (; coefficients.size() > 1; coefficients.pop_back()) {
      const auto size = made<Magnitude>(arb_get_mag, coefficients.back());
      if (mag_cmp_2exp_si(size.raw(), unit_ + log_bound(f_.degree())) > 0) break;
      mag_add(rest.raw(), rest.raw(), size.raw());
    }
    for (Ball& coefficient : coefficients) {
      mag_add(rest.raw(), rest.raw(), arb_radref(coefficient.raw()));
      mag_zero(arb_radref(coefficient.raw()));
    }
    Approximation g{std::vector<long>(coefficients.size()), std::move(coefficients),
                    made<Magnitude>(mag_add, f_.error, rest),
                    made<Magnitude>(mag_mul_ui, rest, f_.degree())};
    std::iota(g.powers.begin(), g.powers.end(), 0);
    mag_addmul(g.slope_error.raw(), f_.slope_error.raw(),
               made<Magnitude>(arb_get_mag, width_).raw());
    return g;
  }

 private:
  Expansion expand() const {
    if (lower_.is_zero()) {
      require(f_.degree() + 1 == f_.size(), "a polynomial to scale is dense");
      return {terms_at(f_, width_, prec_, context_), {}};
    }
    const bool narrow = div(width_, upper_, 30).upper_double() < 0x1p-64;
    return narrow || f_.size() * sparse_ratio < f_.degree() ? by_binomials() : by_horner();
  }

  /// Coefficient i is (width / lower)^i times the sum of C(j, i) times the term j at `lower`.
  /// Those from i on sum to at most C(degree, i) (width / upper)^i times the norm.
  Expansion by_binomials() const {
    std::vector<Ball> terms = terms_at(f_, lower_, prec_, context_);
    const Ball ratio = div(width_, lower_, prec_);
    const auto share = made<Magnitude>(arb_get_mag, div(width_, upper_, 30));
    Expansion expansion{{}, norm_};
    mag_struct* rest = expansion.rest.raw();
    Ball factor(1);
    // Ends because the rest is 0 after i = degree.
    for (long i = 0; i == 0 || mag_cmp_2exp_si(rest, unit_) > 0; ++i) {
      context_.check();
      Ball sum;
      for (long k = 0; k < f_.size(); ++k) {
        arb_add(sum.raw(), sum.raw(), terms[k].raw(), prec_);
        arb_mul_si(terms[k].raw(), terms[k].raw(), f_.powers[k] - i, prec_);
      }
      expansion.coefficients.push_back(mul(sum, factor, prec_));
      factor = made<Ball>(arb_div_ui, mul(factor, ratio, prec_), i + 1, prec_);
      mag_mul(rest, rest, share.raw());
      mag_mul_ui(rest, rest, f_.degree() - i);
      mag_div_ui(rest, rest, i + 1);
    }
    return expansion;
  }

  /// With a one-word alpha <= lower / upper and beta = 1 - alpha, the variable is
  /// (lower / alpha)(alpha + beta t), where t = gamma s for a gamma of at most 1.
  Expansion by_horner() const {
    const auto quotient = made<Float>(arb_get_lbound_arf, div(lower_, upper_, 80), 80);
    const auto word = made<Integer>(arf_get_fmpz, scaled(quotient, 64), ARF_RND_FLOOR);
    require(word.sign() > 0 && word.bits() <= 64, "a part starts well above zero");
    const auto alpha = made<Ball>(arb_mul_2exp_si, Ball(word), -64);
    const Ball scale = div(lower_, alpha, prec_);
    const Ball gamma = div(width_, mul(scale, sub(Ball(1), alpha, 128), prec_), prec_);

    Expansion expansion;
    expansion.coefficients = convex_shift(f_.powers, terms_at(f_, scale, prec_, context_),
                                          fmpz_get_ui(word.raw()), unit_, expansion.rest, context_);
    Ball power(1);
    for (Ball& coefficient : expansion.coefficients) {
      arb_mul(coefficient.raw(), coefficient.raw(), power.raw(), prec_);
      arb_mul(power.raw(), power.raw(), gamma.raw(), prec_);
    }
    return expansion;
  }

  const Approximation& f_;
  Ball lower_;
  Ball upper_;
  Ball width_;
  Magnitude norm_;
  /// Roundings to multiples of 2^unit_ add little to the error.
  long unit_;
  long prec_;
  const Context& context_;
};

}  // namespace

// Horner's rule over blocks of evenly spaced powers, each block a dot product with a table.
Ball evaluate(const Approximation& f, const Float& x, long prec, const Context& context) {
  const auto reach = static_cast<long>(std::sqrt(f.size())) + 1;
  std::vector<Ball> table(reach + 1);
  arb_one(table[0].raw());
  for (long k = 1; k <= reach; ++k) arb_mul_arf(table[k].raw(), table[k - 1].raw(), x.raw(), prec);
  const auto raise = [&](Ball& value, long gap) {
    if (gap > reach) value = mul(value, made<Ball>(arb_pow_ui, table[1], gap, prec), prec);
    if (gap <= reach) arb_mul(value.raw(), value.raw(), table[gap].raw(), prec);
  };
  Ball value;
  Ball carried;
  long base = f.degree();
  for (long end = f.size(); end > 0;) {
    if (prec > 4096) context.check();
    long first = end - 1;
    const long stride = first > 0 ? f.powers[first] - f.powers[first - 1] : 1;
    while (first > 0 && f.powers[first] - f.powers[first - 1] == stride &&
           (end - first + 1) * stride <= reach) {
      --first;
    }
    raise(value, base - f.powers[first]);
    std::swap(value, carried);
    arb_dot(value.raw(), carried.raw(), 0, f.coefficients[first].raw(), 1, table[0].raw(), stride,
            end - first, prec);
    base = f.powers[first];
    end = first;
  }
  raise(value, base);
  arb_add_error_mag(value.raw(), f.error.raw());
  return value;
}

Approximation restricted(const Approximation& f, const Interval& part, const Context& context) {
  return Restriction(f, part, context).result();
}

}  // namespace zeig::core::roots
