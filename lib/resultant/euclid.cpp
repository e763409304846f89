// Let A and B have degrees a >= b > j, let l lead B, and let R = l^t A - QB be a remainder,
// regarded as of degree r = max(deg R, j). Row operations on the defining minors give
//
//   S_j(A, B) = (-1)^((a-j)(b-j)) l^(a - r - t(b-j)) S_j(B, R),
//
// and S_j(B, R) = R_j^(b-j-1) R when r = j. This holds for any fall in degree, so a structured
// input, whose degrees fall alike in all lanes, runs at the speed of a generic one.
#include "resultant/euclid.hpp"

#include <utility>

namespace zeig::core::modular {
namespace {

// From this length of the quotient on, inverting l is cheaper than scaling A for each term.
constexpr long long_quotient = 12;
// Below this degree a whole run takes well under a millisecond.
constexpr long unchecked_degree = 128;

class LaneEuclid {
 public:
  LaneEuclid(long j, const RowArithmetic& arithmetic, const Context& context)
      : j_(j), rows_(arithmetic), context_(context) {}

  std::optional<LaneSubresultant> run(LanePoly a, LanePoly b) {
    if (zero_lanes(a.leading()) + zero_lanes(b.leading()) > 0) return std::nullopt;
    if (a.degree < b.degree) exchange(a, b);
    // Ends because the degree of b falls in each round.
    while (b.degree > j_) {
      if (b.degree > unchecked_degree) context_.check();
      const long t = a.degree == b.degree + 1 ? normal_step(a, b) : general_step(a, b);
      long r = b.degree - 1;
      for (; r > j_; --r) {
        const long zeros = zero_lanes(a.rows[r]);
        if (zeros == 0) break;
        if (zeros < lanes) return std::nullopt;
      }
      account(a.degree, b, r, t);
      exchange(a, b);
      b.degree = r;
    }
    rows_.mul_power(numerator_, b.leading(), a.degree - j_ - 1);
    rows_.combine(b.rows, j_ + 1, RowArithmetic::times(numerator_, b.rows));
    return LaneSubresultant{b.rows, negative_ ? negated(denominator_) : denominator_};
  }

 private:
  void exchange(LanePoly& a, LanePoly& b) {
    negative_ ^= (a.degree - j_) % 2 == 1 && (b.degree - j_) % 2 == 1;
    std::swap(a, b);
  }

  // Each step leaves the remainder in the rows of A below b, sets scale_ = l^t and returns t.

  long normal_step(LanePoly a, LanePoly b) {
    const auto times = RowArithmetic::times;
    const Row minus_l = negated(b.leading());
    const Row q1 = rows_.mul(minus_l, a.leading());
    Row q0;
    rows_.combine(&q0, 1, times(a.leading(), &b.rows[b.degree - 1]),
                  times(minus_l, &a.rows[b.degree]));
    rows_.combine(&scale_, 1, times(minus_l, &minus_l));
    rows_.combine(a.rows, b.degree, times(scale_, a.rows), times(q1, b.rows - 1),
                  times(q0, b.rows));
    return 2;
  }

  long general_step(LanePoly a, LanePoly b) {
    const auto times = RowArithmetic::times;
    const Row one = broadcast(1);
    const bool divides = a.degree - b.degree >= long_quotient;
    Row inverse = one;
    if (divides) rows_.mul_power(inverse, b.leading(), rows_.field.prime() - 2);
    long t = 0;
    for (long shift = a.degree - b.degree; shift >= 0; --shift) {
      Row* part = a.rows + shift;
      if (zero_lanes(part[b.degree]) == lanes) continue;
      if (b.degree > unchecked_degree) context_.check();
      const Row q = negated(part[b.degree]);
      if (divides) {
        rows_.combine(part, b.degree, times(one, part), times(rows_.mul(q, inverse), b.rows));
      } else {
        rows_.combine(part, b.degree, times(b.leading(), part), times(q, b.rows));
        rows_.combine(a.rows, shift, times(b.leading(), a.rows));
        ++t;
      }
    }
    scale_ = one;
    rows_.mul_power(scale_, b.leading(), t);
    return t;
  }

  // The step's power of l is l^(a - r - t(b-r)) / scale^(r-j). The first factor is 1 in a normal
  // step. The second is paid off as the degree falls from r to j, for all earlier steps at once.
  void account(long a, LanePoly b, long r, long t) {
    const long exponent = a - r - t * (b.degree - r);
    rows_.mul_power(exponent > 0 ? numerator_ : denominator_, b.leading(), std::abs(exponent));
    rows_.mul_power(denominator_, scales_, b.degree - r);
    rows_.mul_power(scales_, scale_, 1);
  }

  long j_;
  const RowArithmetic& rows_;
  const Context& context_;
  bool negative_ = false;
  alignas(64) Row scale_ = broadcast(1);
  Row scales_ = broadcast(1);
  Row numerator_ = broadcast(1);
  Row denominator_ = broadcast(1);
};

}  // namespace

std::optional<LaneSubresultant> lane_subresultant(LanePoly a, LanePoly b, long j,
                                                  const RowArithmetic& arithmetic,
                                                  const Context& context) {
  return LaneEuclid(j, arithmetic, context).run(a, b);
}

}  // namespace zeig::core::modular
