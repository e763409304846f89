// Bounds on the rounding errors of doubles in the default rounding mode.
//
// One operation has relative error at most u = 2^-53, or absolute error below 2^-1022 when it
// underflows, also where subnormal numbers are flushed to zero.
#pragma once

#include <cfloat>
#include <cmath>

namespace zeig::core::subdivision {

// The exact sums and splittings fail in the wider registers of the x87.
static_assert(FLT_EVAL_METHOD != 2 && FLT_EVAL_METHOD != -1,
              "each operation must round to a double: on 32-bit x86 add -msse2 -mfpmath=sse");

inline constexpr double unit_roundoff = 0x1p-53;

/// Covers the underflows of 2^100 operations whose results are later scaled by at most 2^100, and
/// the square root of that sum.
inline constexpr double underflow_error = 0x1p-400;

/// At least (1 + u)^n - 1 and (1 - u)^-n - 1, for n < 2^40: a sum of products, each of which goes
/// through at most n roundings, is off by at most this times the sum of their magnitudes.
constexpr double relative_error(double n) { return n * unit_roundoff * (1 + 0x1p-10); }

/// At least the exact value that `x` approximates after n roundings with no cancellation.
inline double above(double x, double n = 1) {
  return x + (std::abs(x) * relative_error(n + 2) + underflow_error);
}

/// At most that value.
inline double below(double x, double n = 1) { return -above(-x, n); }

/// A compensated sum (Knuth's two-sum). Up to 2^26 terms, it errs like two roundings of each term.
class AccurateSum {
 public:
  void add(double x) {
    const double sum = sum_ + x;
    const double taken = sum - sum_;
    lost_ += (sum_ - (sum - taken)) + (x - taken);
    sum_ = sum;
  }
  double value() const { return sum_ + lost_; }

 private:
  double sum_ = 0;
  double lost_ = 0;
};

}  // namespace zeig::core::subdivision
