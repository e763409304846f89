#include "arith/multivariate.hpp"

#include <flint/fmpq_mpoly_factor.h>

#include "base/require.hpp"

namespace zeig::core {

const fmpq_mpoly_ctx_struct* lifetime::MultiPoly::ring() {
  // A context owns no memory, so it needs no clearing.
  static const fmpq_mpoly_ctx_struct context = [] {
    fmpq_mpoly_ctx_struct fresh;
    fmpq_mpoly_ctx_init(&fresh, 3, ORD_LEX);
    return fresh;
  }();
  return &context;
}

namespace {

const fmpq_mpoly_ctx_struct* ring() { return lifetime::MultiPoly::ring(); }

class MultiFactors {
 public:
  MultiFactors() { fmpq_mpoly_factor_init(value, ring()); }
  MultiFactors(const MultiFactors&) = delete;
  MultiFactors& operator=(const MultiFactors&) = delete;
  ~MultiFactors() { fmpq_mpoly_factor_clear(value, ring()); }

  fmpq_mpoly_factor_t value;
};

}  // namespace

MultiPoly::MultiPoly(const Rational& constant) {
  fmpq_mpoly_set_fmpq(raw(), constant.raw(), ring());
}

MultiPoly::MultiPoly(Variable variable) { fmpq_mpoly_gen(raw(), variable, ring()); }

MultiPoly::MultiPoly(const std::vector<Term>& terms) {
  for (const auto& [exponents, coefficient] : terms) {
    const std::array<ulong, 3> powers = {static_cast<ulong>(exponents[u]),
                                         static_cast<ulong>(exponents[v]),
                                         static_cast<ulong>(exponents[t])};
    fmpz_mpoly_push_term_fmpz_ui(raw()->zpoly, coefficient.raw(), powers.data(), ring()->zctx);
  }
  fmpz_mpoly_sort_terms(raw()->zpoly, ring()->zctx);
  fmpz_mpoly_combine_like_terms(raw()->zpoly, ring()->zctx);
  fmpq_one(raw()->content);
  fmpq_mpoly_reduce(raw(), ring());
}

long MultiPoly::degree(Variable variable) const {
  return fmpq_mpoly_degree_si(raw(), variable, ring());
}

Integer MultiPoly::denominator() const { return Integer::copy_of(fmpq_denref(raw()->content)); }

std::vector<MultiPoly::Term> MultiPoly::terms() const {
  std::vector<Term> terms(length());
  for (long k = 0; k < length(); ++k) {
    fmpz_mpoly_get_term_exp_si(terms[k].exponents.data(), raw()->zpoly, k, ring()->zctx);
    fmpz_mul(terms[k].coefficient.raw(), raw()->zpoly->coeffs + k, fmpq_numref(raw()->content));
  }
  return terms;
}

Rational MultiPoly::content() const { return made<Rational>(fmpq_abs, &raw()->content[0]); }

MultiPoly MultiPoly::coefficient(Variable variable, long power) const {
  const slong index = variable;
  const auto exponent = static_cast<ulong>(power);
  return made<MultiPoly>(fmpq_mpoly_get_coeff_vars_ui, *this, &index, &exponent, 1, ring());
}

MultiPoly MultiPoly::at(Variable variable, const Rational& value) const {
  if (value.is_zero()) return coefficient(variable, 0);
  MultiPoly result;
  require(fmpq_mpoly_evaluate_one_fmpq(result.raw(), raw(), variable, value.raw(), ring()) != 0,
          "a polynomial can be evaluated");
  return result;
}

MultiPoly MultiPoly::mapped(const std::function<Exponents(Exponents)>& map) const {
  std::vector<Term> moved = terms();
  for (Term& term : moved) term.exponents = map(term.exponents);
  return Rational(1, denominator()) * MultiPoly(moved);
}

MultiPoly operator+(const MultiPoly& a, const MultiPoly& b) {
  return made<MultiPoly>(fmpq_mpoly_add, a, b, ring());
}
MultiPoly operator-(const MultiPoly& a, const MultiPoly& b) {
  return made<MultiPoly>(fmpq_mpoly_sub, a, b, ring());
}
MultiPoly operator*(const MultiPoly& a, const MultiPoly& b) {
  return made<MultiPoly>(fmpq_mpoly_mul, a, b, ring());
}
MultiPoly operator*(const Rational& a, const MultiPoly& b) {
  return made<MultiPoly>(fmpq_mpoly_scalar_mul_fmpq, b, a, ring());
}
bool operator==(const MultiPoly& a, const MultiPoly& b) {
  return fmpq_mpoly_equal(a.raw(), b.raw(), ring()) != 0;
}
MultiPoly derivative(const MultiPoly& a, MultiPoly::Variable variable) {
  return made<MultiPoly>(fmpq_mpoly_derivative, a, variable, ring());
}
MultiPoly primitive_part(const MultiPoly& a) {
  return a.is_zero() ? a : (Rational(1) / a.content()) * a;
}

MultiPoly gcd(const MultiPoly& a, const MultiPoly& b) {
  MultiPoly result;
  require(fmpq_mpoly_gcd(result.raw(), a.raw(), b.raw(), ring()) != 0, "a gcd can be computed");
  return result;
}

std::vector<MultiPoly> irreducible_factors(const MultiPoly& a) {
  MultiFactors found;
  require(fmpq_mpoly_factor(found.value, a.raw(), ring()) != 0, "a polynomial can be factored");
  std::vector<MultiPoly> factors;
  factors.reserve(found.value->num);
  // Older versions of FLINT have had faults here, so the product is checked.
  MultiPoly product;
  require(fmpq_mpoly_factor_expand(product.raw(), found.value, ring()) != 0 &&
              fmpq_mpoly_equal(product.raw(), a.raw(), ring()) != 0,
          "the factors multiply to their polynomial");
  for (long k = 0; k < found.value->num; ++k) {
    factors.push_back(made<MultiPoly>(fmpq_mpoly_set, found.value->poly + k, ring()));
  }
  return factors;
}

MultiDivision divide(const MultiPoly& a, const MultiPoly& b, const MultiPoly& modulus) {
  MultiDivision result;
  std::array<MultiPoly, 3> copies = {modulus, b, MultiPoly()};
  std::array divisors = {copies[0].raw(), copies[1].raw()};
  std::array quotients = {copies[2].raw(), result.quotient.raw()};
  fmpq_mpoly_divrem_ideal(quotients.data(), result.remainder.raw(), a.raw(), divisors.data(), 2,
                          ring());
  return result;
}

MultiPoly remainder(const MultiPoly& a, const MultiPoly& b) {
  MultiDivision result;
  fmpq_mpoly_divrem(result.quotient.raw(), result.remainder.raw(), a.raw(), b.raw(), ring());
  return std::move(result.remainder);
}

std::optional<MultiPoly> quotient(const MultiPoly& a, const MultiPoly& b) {
  MultiPoly result;
  if (fmpq_mpoly_divides(result.raw(), a.raw(), b.raw(), ring()) == 0) return std::nullopt;
  return result;
}

}  // namespace zeig::core
