// The one header that knows FLINT's version: 2.9 with a separate Arb, or 3.x, which contains Arb.
// It is valid C too. FLINT 3 has no transitive includes, so every module in use is named.
#pragma once

// clang-format off
#include <stdio.h>
#include <gmp.h>
#include <mpfr.h>

#include <flint/flint.h>
#include <flint/ulong_extras.h>
#include <flint/fmpz.h>
#include <flint/fmpz_vec.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_factor.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/nmod_vec.h>
#include <flint/nmod_poly.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>

#if __FLINT_RELEASE >= 30000
#include <flint/nmod.h>
#include <flint/mag.h>
#include <flint/arf.h>
#include <flint/arb.h>
#include <flint/acb.h>
#include <flint/arb_poly.h>
#include <flint/acb_poly.h>
#include <flint/arb_mat.h>
#include <flint/acb_mat.h>
#include <flint/arb_fmpz_poly.h>
#define ZEIG_QQBAR_HEADER <flint/qqbar.h>
#else
#include <mag.h>
#include <arf.h>
#include <arb.h>
#include <acb.h>
#include <arb_poly.h>
#include <acb_poly.h>
#include <arb_mat.h>
#include <acb_mat.h>
#include <arb_fmpz_poly.h>
#define ZEIG_QQBAR_HEADER <calcium/qqbar.h>
#endif
// clang-format on
