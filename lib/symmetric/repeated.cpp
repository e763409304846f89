#include "symmetric/repeated.hpp"

#include <vector>

namespace zeig::core::symmetric {
namespace {

/// A ball that holds zero is taken for zero if the terms that cancelled in it were this many bits
/// larger.
constexpr long cancelled_bits = 192;

/// Replaces a by its remainder modulo the monic b, and returns the quotient. Sets `sure` to false
/// when a leading coefficient is neither plainly zero nor plainly not.
ComplexBallPoly divide_in_place(ComplexBallPoly& a, const ComplexBallPoly& b, bool& sure, long prec,
                                const Context& context) {
  acb_poly_struct* top = a.raw();
  const long degree = acb_poly_degree(b.raw());
  std::vector<Magnitude> sizes(top->length);
  ComplexBallPoly quotient;
  ComplexBall product;
  for (long shift = top->length - 1 - degree; shift >= 0; --shift) {
    context.check();
    const acb_struct* factor = top->coeffs + shift + degree;
    acb_poly_set_coeff_acb(quotient.raw(), shift, factor);
    for (long k = 0; k < degree; ++k) {
      acb_mul(product.raw(), factor, b.raw()->coeffs + k, prec);
      acb_sub(top->coeffs + shift + k, top->coeffs + shift + k, product.raw(), prec);
      mag_max(sizes[shift + k].raw(), sizes[shift + k].raw(),
              made<Magnitude>(acb_get_mag_lower, product).raw());
    }
  }
  acb_poly_truncate(top, degree);
  while (top->length > 0 && acb_contains_zero(top->coeffs + top->length - 1) != 0) {
    const long k = top->length - 1;
    // Where nothing cancelled, the entry comes from zeros of an earlier step.
    if (mag_is_zero(sizes[k].raw()) != 0) mag_one(sizes[k].raw());
    const auto allowed = made<Magnitude>(mag_mul_2exp_si, sizes[k], -cancelled_bits);
    sure = sure && mag_cmp(made<Magnitude>(acb_get_mag, top->coeffs + k).raw(), allowed.raw()) <= 0;
    acb_poly_truncate(top, k);
  }
  return quotient;
}

ComplexBallPoly monic(const ComplexBallPoly& a, long prec) {
  const auto leading = made<ComplexBall>(acb_poly_get_coeff_acb, a, acb_poly_degree(a.raw()));
  return made<ComplexBallPoly>(acb_poly_scalar_div, a, leading, prec);
}

}  // namespace

std::optional<LowestTerms> logarithmic_derivative(const ComplexBallPoly& q, long prec,
                                                  const Context& context) {
  const auto derivative = made<ComplexBallPoly>(acb_poly_derivative, q, prec);
  ComplexBallPoly divisor = q;
  ComplexBallPoly remainder = derivative;
  bool sure = true;
  // Euclid's algorithm: the degree falls in each step.
  while (sure && acb_poly_length(remainder.raw()) > 0) {
    remainder = std::exchange(divisor, monic(remainder, prec));
    divide_in_place(remainder, divisor, sure, prec, context);
  }
  if (!sure) return {};
  const auto divided = [&](ComplexBallPoly a) {
    return divide_in_place(a, divisor, sure, prec, context);
  };
  LowestTerms result{divided(derivative), divided(q)};
  if (!sure) return {};
  return result;
}

}  // namespace zeig::core::symmetric
