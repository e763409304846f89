// The sizes of a polynomial's terms. On a logarithmic scale each term is a line, and only those
// near the upper envelope matter at any x > 0; the others are bounded without being touched.
#pragma once

#include <optional>

#include "roots/approximation.hpp"
#include "roots/roots.hpp"

namespace zeig::core::roots {

/// Bounds on log2(x) for all x in an interval above 0.
struct LogRange {
  explicit LogRange(const Interval& interval);

  double lower;
  double upper;
};

/// The terms that matter on an interval. Divided by x^(power of the first), each of the others is
/// below 2^cutoff there.
struct Window {
  long first;
  long last;
  long cutoff;
  /// The bits by which the last term gains on the first across the interval.
  double growth;
};

/// p(x), or p(-x) when `mirrored`, at one precision. It points into an integer polynomial.
class Terms {
 public:
  Terms(const IntPoly& p, bool mirrored);
  Terms(std::vector<Ball> p, bool mirrored);

  /// The number of coefficients that are not exactly zero.
  long size() const { return std::ssize(terms_); }
  bool is_finite() const { return finite_; }
  /// Whether the sign of the first, or of the last, of those is proved.
  bool first_is_proved() const { return terms_.front().sign != 0; }
  bool last_is_proved() const { return terms_.back().sign != 0; }
  bool any_is_proved() const;

  /// For direction 1, an e such that no root is 2^e or more; for -1, such that no positive root is
  /// 2^e or less. Terms beyond the outermost proved one are ignored. Nothing if no sign opposes it.
  std::optional<long> root_exponent(int direction) const;

  /// Whether one term outweighs all that may have the other sign, so that there is no root.
  bool is_dominated(const LogRange& range) const;

  /// The terms left out sum to at most 2^-prec times the largest one, everywhere in the range.
  Window window(const LogRange& range, long prec) const;
  long power(long index) const { return terms_[index].power; }
  /// The polynomial divided by x^power(window.first), on the window's interval.
  Approximation approximation(const Window& window, const Interval& interval, long prec) const;

 private:
  /// 2^lower <= |coefficient| <= 2^upper; the lower bound only when the sign is proved, and not 0.
  struct Term {
    long power;
    double lower;
    double upper;
    int sign;
  };

  bool flips(long power) const { return mirrored_ && power % 2 == 1; }

  const IntPoly* integers_ = nullptr;
  std::vector<Ball> balls_;
  bool mirrored_;
  bool finite_ = true;
  std::vector<Term> terms_;
};

/// Roots are sought between 2^-largest_root_exponent and 2^largest_root_exponent.
inline constexpr long largest_root_exponent = 1L << 26;

/// The terms at a precision.
using TermSource = std::function<Terms(long prec)>;

/// A guess at the bits lost to cancellation between this many terms. It suits the resultant of a
/// dense form, which loses somewhat more bits than the form's order.
long usual_cancellation(long terms);

}  // namespace zeig::core::roots
