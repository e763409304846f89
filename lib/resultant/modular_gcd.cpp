#include "resultant/modular_gcd.hpp"

#include <algorithm>
#include <utility>

#include "base/require.hpp"
#include "resultant/lanes.hpp"

namespace zeig::core {
namespace {

using modular::PrimeField;

/// Residues in the form of the lane kernels, followed by a row of zeros.
struct PaddedPoly {
  PaddedPoly(const IntPoly& poly, const PrimeField& field)
      : values(poly.degree() + 1 + modular::lanes), degree(poly.degree()) {
    for (long k = 0; k <= degree; ++k) {
      values[k] = static_cast<double>(fmpz_fdiv_ui(poly.raw()->coeffs + k, field.prime()));
    }
    trim();
  }
  void trim() {
    while (degree >= 0 && values[degree] == 0) --degree;
  }
  void differentiate(const PrimeField& field) {
    for (long k = 1; k <= degree + 1; ++k) {
      values[k - 1] = static_cast<double>(field.mul(k, residue(k, field)));
    }
    trim();
  }
  modular::Residue residue(long k, const PrimeField& field) const {
    return field.lift(static_cast<modular::Residue>(values[k]));
  }

  std::vector<double> values;
  long degree;
};

/// The first prime that keeps the degree of `poly`, and so of each of its factors.
PrimeField field_keeping_degree(const IntPoly& poly) {
  for (std::size_t index = 0;; ++index) {
    const PrimeField field = PrimeField::number(index);
    if (fmpz_fdiv_ui(fmpz_poly_lead(poly.raw()), field.prime()) != 0) return field;
  }
}

/// Euclid's algorithm, with consecutive coefficients in the lanes.
long modular_gcd_degree(PaddedPoly a, PaddedPoly b, const PrimeField& field,
                        const Context& context) {
  const auto combine = modular::lane_kernels().combine[1];
  const modular::Row one = modular::broadcast(1);
  for (; b.degree > 0; std::swap(a, b)) {
    const modular::Residue inverse = field.inverse(b.residue(b.degree, field));
    for (; a.degree >= b.degree; a.trim()) {
      if (b.degree > 1000) context.check();
      const modular::Row quotient =
          modular::broadcast(-static_cast<double>(field.mul(a.residue(a.degree, field), inverse)));
      double* part = a.values.data() + a.degree - b.degree;
      const std::array<modular::RowProduct, 2> products = {
          {{one.data(), part}, {quotient.data(), b.values.data()}}};
      combine(part, products.data(), b.degree / modular::lanes + 1, field);
    }
  }
  return b.degree == 0 ? 0 : a.degree;
}

}  // namespace

long gcd_degree_bound(const IntPoly& a, const IntPoly& b, const Context& context) {
  require(!a.is_zero() && !b.is_zero(), "the polynomials of a gcd are not zero");
  const PrimeField field = field_keeping_degree(a);
  return std::min(b.degree(), modular_gcd_degree({a, field}, {b, field}, field, context));
}

bool proved_coprime(const IntPoly& a, const IntPoly& b, const Context& context) {
  return !a.is_zero() && !b.is_zero() && gcd_degree_bound(a, b, context) == 0;
}

bool proved_squarefree(const IntPoly& a, const Context& context) {
  if (a.is_zero()) return false;
  const PrimeField field = field_keeping_degree(a);
  PaddedPoly image(a, field);
  PaddedPoly slope = image;
  slope.differentiate(field);
  return modular_gcd_degree(std::move(image), std::move(slope), field, context) == 0;
}

}  // namespace zeig::core
