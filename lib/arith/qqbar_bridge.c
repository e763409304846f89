#include "arith/qqbar_bridge.h"

#include ZEIG_QQBAR_HEADER

struct zeig_qqbar {
  qqbar_t value;
};

typedef struct zeig_qqbar number;

number* zeig_qqbar_new(const fmpq* value) {
  number* x = flint_malloc(sizeof(number));
  qqbar_init(x->value);
  qqbar_set_fmpq(x->value, value);
  return x;
}

void zeig_qqbar_delete(number* x) {
  qqbar_clear(x->value);
  flint_free(x);
}

const fmpz_poly_struct* zeig_qqbar_polynomial(const number* x) { return QQBAR_POLY(x->value); }
void zeig_qqbar_ball(acb_struct* out, const number* x, slong prec) {
  qqbar_get_acb(out, x->value, prec);
}
int zeig_qqbar_is_real(const number* x) { return qqbar_is_real(x->value); }
int zeig_qqbar_equal(const number* x, const number* y) { return qqbar_equal(x->value, y->value); }
int zeig_qqbar_compare(const number* x, const number* y) {
  return qqbar_cmp_re(x->value, y->value);
}
int zeig_qqbar_express(fmpq_poly_struct* out, const number* generator, const number* x,
                       slong prec) {
  return qqbar_express_in_field(out, generator->value, x->value, prec, 0, prec);
}

int zeig_qqbar_set_root(number* out, const fmpz_poly_struct* polynomial, const acb_struct* ball,
                        slong prec) {
  if (!_qqbar_validate_uniqueness(QQBAR_ENCLOSURE(out->value), polynomial, ball, prec)) return 0;
  fmpz_poly_set(QQBAR_POLY(out->value), polynomial);
  return 1;
}

void zeig_qqbar_exp_pi_i(number* out, slong p, ulong q) { qqbar_exp_pi_i(out->value, p, q); }
void zeig_qqbar_neg(number* out, const number* x) { qqbar_neg(out->value, x->value); }
void zeig_qqbar_inv(number* out, const number* x) { qqbar_inv(out->value, x->value); }
void zeig_qqbar_add(number* out, const number* x, const number* y) {
  qqbar_add(out->value, x->value, y->value);
}
void zeig_qqbar_mul(number* out, const number* x, const number* y) {
  qqbar_mul(out->value, x->value, y->value);
}
void zeig_qqbar_pow(number* out, const number* x, ulong exponent) {
  qqbar_pow_ui(out->value, x->value, exponent);
}
void zeig_qqbar_root(number* out, const number* x, ulong index) {
  qqbar_root_ui(out->value, x->value, index);
}
