// The kernels are plain loops over the lanes, which the compiler vectorises once for each
// instruction set. Only the reduction differs: in doubles where the processor has a fused
// multiply-add, and in integers elsewhere.
#include "resultant/lanes.hpp"

#include <cmath>

#define ZEIG_INLINE [[gnu::always_inline]] inline
// A loop over the lanes l, none of which depends on another.
#ifdef __clang__
#define ZEIG_EACH_LANE() \
  _Pragma("clang loop vectorize(assume_safety)") for (long l = 0; l < lanes; ++l)
#else
#define ZEIG_EACH_LANE() \
  _Pragma("GCC ivdep") _Pragma("GCC unroll 4") for (long l = 0; l < lanes; ++l)
#endif

namespace zeig::core::modular {
namespace {

// Both sums below take up to three products of integers, of total magnitude below 3p^2 < 2^96,
// and reduce them to a congruent integer of magnitude below p.

/// Doubles in [2^97, 2^98) are the multiples of 2^45, so `high_` gathers each product rounded to
/// such a multiple, and `low_` the rest, exactly. The result is at most
/// p/2 + 3p^2 * 2^-53 + 3 * 2^44 < p in magnitude, because p > 7/8 * 2^47.
class FusedSum {
 public:
  ZEIG_INLINE FusedSum(double a, double x)
      : high_(std::fma(a, x, offset)), low_(std::fma(a, x, offset - high_)) {}
  ZEIG_INLINE void add(double a, double x) {
    const double before = high_;
    high_ = std::fma(a, x, before);
    low_ += std::fma(a, x, before - high_);
  }
  ZEIG_INLINE double reduced(double p, double reciprocal) const {
    return small(high_ - offset, p, reciprocal) + low_;
  }
  /// x minus a near multiple of p.
  ZEIG_INLINE static double small(double x, double p, double reciprocal) {
    return std::fma(to_integer - std::fma(x, reciprocal, to_integer), p, x);
  }

 private:
  static constexpr double offset = 0x1.8p97;
  static constexpr double to_integer = 0x1.8p52;
  double high_;
  double low_;
};

/// Seven roundings put the estimated quotient within 7 * 3p * 2^-53 < 1/3 of the true one, so the
/// remainder is below p in magnitude and its low 64 bits give it.
class IntegerSum {
 public:
  ZEIG_INLINE IntegerSum(double a, double x) : estimate_(a * x), low_(wrapped(a, x)) {}
  ZEIG_INLINE void add(double a, double x) {
    estimate_ += a * x;
    low_ += wrapped(a, x);
  }
  ZEIG_INLINE double reduced(double p, double reciprocal) const {
    const double quotient = estimate_ * reciprocal + std::copysign(0.5, estimate_);
    return static_cast<double>(static_cast<std::int64_t>(low_ - wrapped(quotient, p)));
  }
  ZEIG_INLINE static double small(double x, double p, double reciprocal) {
    return IntegerSum(1, x).reduced(p, reciprocal);
  }

 private:
  ZEIG_INLINE static std::uint64_t wrapped(double a, double x) {
    return PrimeField::wrapped(static_cast<std::int64_t>(a), static_cast<std::int64_t>(x));
  }
  double estimate_;
  std::uint64_t low_;
};

template <class Sum, int Count>
ZEIG_INLINE void combine_rows(double* out, const RowProduct* products, long count,
                              const PrimeField& field) {
  const auto p = static_cast<double>(field.prime());
  const double reciprocal = field.reciprocal();
  const RowProduct a = products[0];
  const RowProduct b = products[Count / 2];
  const RowProduct c = products[Count - 1];
  for (long at = 0; at < count * lanes; at += lanes) {
    ZEIG_EACH_LANE() {
      Sum sum(a.weights[l], a.rows[at + l]);
      if constexpr (Count > 1) sum.add(b.weights[l], b.rows[at + l]);
      if constexpr (Count > 2) sum.add(c.weights[l], c.rows[at + l]);
      out[at + l] = sum.reduced(p, reciprocal);
    }
  }
}

/// Adds the reduced sum of `Count` terms to `total`.
template <class Sum, int Count>
ZEIG_INLINE void add_terms(Row& total, const GroupedTerms& terms, long first, const Row* powers,
                           double p, double reciprocal) {
  const double* c = terms.coefficients + first;
  const Row& x = powers[terms.places[first]];
  const Row& y = powers[terms.places[first + Count / 2]];
  const Row& z = powers[terms.places[first + Count - 1]];
  ZEIG_EACH_LANE() {
    Sum sum(c[0], x[l]);
    if constexpr (Count > 1) sum.add(c[1], y[l]);
    if constexpr (Count > 2) sum.add(c[2], z[l]);
    total[l] += sum.reduced(p, reciprocal);
  }
}

/// The sum of one group of terms, below 8p in magnitude.
template <class Sum>
ZEIG_INLINE void sum_group(Row& total, const GroupedTerms& terms, long group, const Row* powers,
                           double p, double reciprocal) {
  ZEIG_EACH_LANE() { total[l] = 0; }
  long first = terms.bounds[group];
  const long end = terms.bounds[group + 1];
  for (long round = 1; first + 3 <= end; first += 3, ++round) {
    add_terms<Sum, 3>(total, terms, first, powers, p, reciprocal);
    if (round % 6 == 0) {
      ZEIG_EACH_LANE() { total[l] = Sum::small(total[l], p, reciprocal); }
    }
  }
  if (first + 2 == end) add_terms<Sum, 2>(total, terms, first, powers, p, reciprocal);
  if (first + 1 == end) add_terms<Sum, 1>(total, terms, first, powers, p, reciprocal);
}

/// A transform of length 4 on the groups. Its sums are below 32p < 2^52, and so exact.
template <class Sum>
ZEIG_INLINE void evaluate_rows(Row* out, long stride, const GroupedTerms& terms, const Row* powers,
                               double i, const PrimeField& field) {
  const auto p = static_cast<double>(field.prime());
  const double reciprocal = field.reciprocal();
  alignas(64) std::array<Row, 4> g;
  for (long group = 0; group < 4; ++group) {
    sum_group<Sum>(g[group], terms, group, powers, p, reciprocal);
  }
  ZEIG_EACH_LANE() {
    const double even = g[0][l] + g[2][l];
    const double odd = g[1][l] + g[3][l];
    const double turned_even = g[0][l] - g[2][l];
    const double turned_odd =
        Sum(i, Sum::small(g[1][l] - g[3][l], p, reciprocal)).reduced(p, reciprocal);
    out[0][l] = Sum::small(even + odd, p, reciprocal);
    out[stride][l] = Sum::small(even - odd, p, reciprocal);
    out[2 * stride][l] = Sum::small(turned_even + turned_odd, p, reciprocal);
    out[3 * stride][l] = Sum::small(turned_even - turned_odd, p, reciprocal);
  }
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are a type and attributes.
#define ZEIG_KERNELS(Name, Sum, attributes)                                                 \
  struct Name {                                                                             \
    template <int Count>                                                                    \
    attributes static void combine(double* out, const RowProduct* products, long count,     \
                                   const PrimeField& field) {                               \
      combine_rows<Sum, Count>(out, products, count, field);                                \
    }                                                                                       \
    attributes static void evaluate(Row* out, long stride, const GroupedTerms& terms,       \
                                    const Row* powers, double i, const PrimeField& field) { \
      evaluate_rows<Sum>(out, stride, terms, powers, i, field);                             \
    }                                                                                       \
    static constexpr LaneKernels table = {{combine<1>, combine<2>, combine<3>}, evaluate};  \
  }
// NOLINTEND(bugprone-macro-parentheses)

#if defined(__aarch64__)
ZEIG_KERNELS(PortableKernels, FusedSum, );
#else
ZEIG_KERNELS(PortableKernels, IntegerSum, );
#endif
#if ZEIG_X86
ZEIG_KERNELS(Avx2Kernels, FusedSum, ZEIG_TARGET_AVX2);
ZEIG_KERNELS(Avx512Kernels, FusedSum, ZEIG_TARGET_AVX512);
#endif

}  // namespace

const LaneKernels& lane_kernels([[maybe_unused]] Simd level) {
#if ZEIG_X86
  if (level == Simd::avx512) return Avx512Kernels::table;
  if (level == Simd::avx2) return Avx2Kernels::table;
#endif
  return PortableKernels::table;
}

}  // namespace zeig::core::modular

#undef ZEIG_KERNELS
#undef ZEIG_EACH_LANE
#undef ZEIG_INLINE
