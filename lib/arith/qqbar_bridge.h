// Calcium 0.4's headers are not valid C++, so qqbar is reached through these C functions.
#pragma once

#include "arith/flint.hpp"

#ifdef __cplusplus
extern "C" {
#endif

struct zeig_qqbar;

struct zeig_qqbar* zeig_qqbar_new(const fmpq* value);
void zeig_qqbar_delete(struct zeig_qqbar* x);

const fmpz_poly_struct* zeig_qqbar_polynomial(const struct zeig_qqbar* x);
void zeig_qqbar_ball(acb_struct* out, const struct zeig_qqbar* x, slong prec);
int zeig_qqbar_is_real(const struct zeig_qqbar* x);
int zeig_qqbar_equal(const struct zeig_qqbar* x, const struct zeig_qqbar* y);
int zeig_qqbar_compare(const struct zeig_qqbar* x, const struct zeig_qqbar* y);
int zeig_qqbar_express(fmpq_poly_struct* out, const struct zeig_qqbar* generator,
                       const struct zeig_qqbar* x, slong prec);

// `ball` holds a root of the irreducible `polynomial`. Fails unless it is proved to hold only one.
int zeig_qqbar_set_root(struct zeig_qqbar* out, const fmpz_poly_struct* polynomial,
                        const acb_struct* ball, slong prec);
void zeig_qqbar_exp_pi_i(struct zeig_qqbar* out, slong p, ulong q);
void zeig_qqbar_neg(struct zeig_qqbar* out, const struct zeig_qqbar* x);
void zeig_qqbar_inv(struct zeig_qqbar* out, const struct zeig_qqbar* x);
void zeig_qqbar_add(struct zeig_qqbar* out, const struct zeig_qqbar* x, const struct zeig_qqbar* y);
void zeig_qqbar_mul(struct zeig_qqbar* out, const struct zeig_qqbar* x, const struct zeig_qqbar* y);
void zeig_qqbar_pow(struct zeig_qqbar* out, const struct zeig_qqbar* x, ulong exponent);
void zeig_qqbar_root(struct zeig_qqbar* out, const struct zeig_qqbar* x, ulong index);

#ifdef __cplusplus
}
#endif
