// Intervals as Arb balls, for FLINT 2.9 with Arb and for FLINT 3. This is the only public header
// that includes FLINT, and so its macros. Build with the pkg-config package `zeig-arb`.
#pragma once

#include "zeig/results.hpp"

// clang-format off
#include <cstdio>
#include <mpfr.h>
#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpq.h>
#if __FLINT_RELEASE >= 30000
#include <flint/arb.h>
#else
#include <arb.h>
#endif
// clang-format on

namespace zeig {

/// Sets `ball`, which is initialised, to contain `value`, with a midpoint of `prec` bits.
inline void to_arb(arb_t ball, const mpq_class& value, slong prec) {
  fmpq_t exact;
  fmpq_init(exact);
  fmpz_set_mpz(fmpq_numref(exact), value.get_num_mpz_t());
  fmpz_set_mpz(fmpq_denref(exact), value.get_den_mpz_t());
  arb_set_fmpq(ball, exact, prec);
  fmpq_clear(exact);
}

/// Sets `ball`, which is initialised, to contain the whole interval, at any `prec`.
inline void to_arb(arb_t ball, const Interval& interval, slong prec) {
  arb_t radius;
  arb_init(radius);
  to_arb(radius, mpq_class((interval.upper - interval.lower) / 2), prec);
  to_arb(ball, mpq_class((interval.upper + interval.lower) / 2), prec);
  arb_add_error(ball, radius);
  arb_clear(radius);
}

/// The same, at a precision that keeps every digit of the endpoints.
inline void to_arb(arb_t ball, const Interval& interval) {
  const std::size_t bits = mpz_sizeinbase(interval.lower.get_num_mpz_t(), 2) +
                           mpz_sizeinbase(interval.upper.get_num_mpz_t(), 2);
  to_arb(ball, interval, static_cast<slong>(bits) + 64);
}

}  // namespace zeig
