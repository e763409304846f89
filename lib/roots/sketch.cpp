// Subdivision of Bernstein coefficients in doubles. A polynomial lies between its extreme
// coefficients, and its derivative between their extreme differences times the degree.
//
// The polynomial is scaled so that its largest Taylor coefficient lies in [1/2, 1). The sum of
// their magnitudes, the norm, bounds every value computed here. Each rounding is charged
// 2^-52 norm, twice its size; the surplus covers underflow and the rounding of the bounds.
#include "roots/sketch.hpp"

#include <algorithm>
#include <cmath>

namespace zeig::core::roots {
namespace {

/// Smaller coefficients go into the error.
constexpr long smallest_exponent = -60;
/// Keeps the binomials in range and a split cheap. A higher degree falls by restriction.
constexpr long highest_degree = 256;
constexpr double narrowest = 0x1p-48;

class Sketcher {
 public:
  explicit Sketcher(const Approximation& f) {
    long top = exponent_of(f.error);
    for (const Ball& c : f.coefficients) {
      top = std::max(top, arf_abs_bound_lt_2exp_si(arb_midref(c.raw())));
    }
    double dropped = 0;
    Float scaled_coefficient;
    for (const Ball& c : f.coefficients) {
      arf_mul_2exp_si(scaled_coefficient.raw(), arb_midref(c.raw()), -top);
      const bool small = exponent_of(scaled_coefficient) <= smallest_exponent;
      taylor_.push_back(small ? 0 : arf_get_d(scaled_coefficient.raw(), ARF_RND_NEAR));
      dropped += small ? std::ldexp(2, smallest_exponent) : 0;
      rounding_ += 0x1p-52 * std::abs(taylor_.back());
    }
    while (taylor_.size() > 2 && taylor_.back() == 0) taylor_.pop_back();
    taylor_.resize(std::max<std::size_t>(taylor_.size(), 2));
    degree_ = std::ssize(taylor_) - 1;
    // If the error set the scale, it is at least 1/2, and its own surplus covers the same.
    const auto doubled = [&](const Magnitude& bound) {
      return mag_get_d(made<Magnitude>(mag_mul_2exp_si, bound, 1 - top).raw());
    };
    error_ = doubled(f.error) + dropped;
    slope_error_ = doubled(f.slope_error) + dropped * static_cast<double>(f.degree());
    sketch_.exhausted = doubled(f.error) > first_rounding();
  }

  Sketch run() {
    if (degree_ > highest_degree) {
      sketch_.blurred.push_back({0, 1});
      sketch_.exhausted = error_ > 0x1p-8;
    } else {
      classify(bernstein(), 0, 1, first_rounding());
    }
    return std::move(sketch_);
  }

 private:
  /// Bounds the error of bernstein() and of value().
  double first_rounding() const { return static_cast<double>(3 * degree_ + 2) * rounding_; }

  /// Coefficient k is the sum of C(k, i) t_i / C(degree, i).
  std::vector<double> bernstein() const {
    std::vector<double> work = taylor_;
    double binomial = 1;
    for (long i = 1; i <= degree_; ++i) {
      binomial = binomial * static_cast<double>(degree_ - i + 1) / static_cast<double>(i);
      work[i] /= binomial;
    }
    return fold(work, 1);
  }

  /// Replaces neighbours by `weight` times their sum, again and again, and returns the first entry
  /// of each round. For 1/2 that is the left half, and the right half remains (de Casteljau).
  std::vector<double> fold(std::vector<double>& work, double weight) const {
    std::vector<double> firsts(work.size());
    double* entries = work.data();
    for (long round = 0; round <= degree_; ++round) {
      firsts[round] = entries[0];
      const long count = degree_ - round;
      for (long i = 0; i < count; ++i) entries[i] = (entries[i] + entries[i + 1]) * weight;
    }
    return firsts;
  }

  double value(double s) const {
    double sum = 0;
    for (long i = degree_; i >= 0; --i) sum = sum * s + taylor_[i];
    return sum;
  }

  /// Each of `b` is within `rounding` of the true coefficient on [from, to].
  void classify(std::vector<double> b, double from, double to, double rounding) {
    const double noise = error_ + rounding;
    const auto [low, high] = std::minmax_element(b.begin(), b.end());
    if (*low > noise || *high < -noise) return;

    const int slope = b.back() > b.front() ? 1 : -1;
    double step = std::abs(b.back() - b.front());
    for (long i = 0; i < degree_; ++i) step = std::min(step, slope * (b[i + 1] - b[i]));
    const auto degree = static_cast<double>(degree_);
    if (step > 3 * rounding + slope_error_ * (to - from) / degree) {
      const auto sign = [&](double x) { return x > noise ? 1 : (x < -noise ? -1 : 0); };
      add_monotone({from, to, {slope, sign(b.front()), sign(b.back())}},
                   step * degree / (to - from));
    } else if (std::max(-*low, *high) <= 4 * noise || to - from <= narrowest) {
      if (sketch_.blurred.empty() || sketch_.blurred.back().to != from) {
        sketch_.blurred.push_back({from, to});
      }
      sketch_.blurred.back().to = to;
    } else {
      const double middle = (from + to) / 2;
      classify(fold(b, 0.5), from, middle, rounding + degree * rounding_);
      classify(std::move(b), middle, to, rounding + degree * rounding_);
    }
  }

  /// Narrows a part that certainly holds a zero, which saves the first steps of its refinement.
  void add_monotone(Sketch::Monotone part, double steepness) {
    const Crossing crossing = part.crossing;
    if (crossing.lower_sign == crossing.slope || crossing.upper_sign == -crossing.slope) return;
    if (crossing.lower_sign != 0 && crossing.upper_sign != 0) {
      const double noise = error_ + first_rounding();
      const double enough = std::max(4 * noise / steepness, narrowest);
      double zero = part.from;
      double width = part.to - part.from;
      while (width > enough) {
        width /= 2;
        if (crossing.slope * value(zero + width) < 0) zero += width;
      }
      const double from = std::max(part.from, zero - width);
      const double to = std::min(part.to, zero + 2 * width);
      if (crossing.slope * value(from) < -noise) part.from = from;
      if (crossing.slope * value(to) > noise) part.to = to;
    }
    sketch_.monotone.push_back(part);
  }

  std::vector<double> taylor_;
  long degree_ = 0;
  /// The charge for one rounding.
  double rounding_ = 0;
  double error_ = 0;
  double slope_error_ = 0;
  Sketch sketch_;
};

}  // namespace

Sketch sketch(const Approximation& f) { return Sketcher(f).run(); }

}  // namespace zeig::core::roots
