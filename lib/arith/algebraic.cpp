#include "arith/algebraic.hpp"

#include <algorithm>
#include <cstdlib>

#include "arith/qqbar_bridge.h"
#include "base/require.hpp"

namespace zeig::core {
namespace {

// Each operation builds a polynomial and factors it. Within these sizes that takes about a second
// at most.
constexpr long max_composed_degree = 256;
constexpr long max_factored_degree = 1200;
constexpr double max_polynomial_bits = 3e7;
constexpr long max_quotient_bits = 1L << 29;
constexpr long max_isolating_precision = 1L << 20;

long height_of(const IntPoly& p) { return std::labs(fmpz_poly_max_bits(p.raw())); }
double height_of(const Algebraic& a) {
  return static_cast<double>(height_of(a.minimal_polynomial()));
}

bool can_compose(const Algebraic& a, const Algebraic& b) {
  const auto m = static_cast<double>(a.degree());
  const auto n = static_cast<double>(b.degree());
  if (m * n * (m * height_of(b) + n * height_of(a)) > max_polynomial_bits) return false;
  return m == 1 || n == 1 || m * n <= max_composed_degree;
}

}  // namespace

Algebraic::Algebraic(const Rational& value)
    : value_(zeig_qqbar_new(value.raw()), zeig_qqbar_delete) {}

std::optional<Algebraic> Algebraic::root_of_unity(const Rational& turn) {
  if (turn.bits() > 10) return std::nullopt;
  Algebraic result;
  zeig_qqbar_exp_pi_i(result.value_.get(), fmpz_get_si(fmpq_numref(turn.raw())),
                      fmpz_get_ui(fmpq_denref(turn.raw())));
  return result;
}

std::optional<Algebraic> Algebraic::root_of(const IntPoly& polynomial,
                                            const std::function<Ball(long)>& enclosure) {
  if (polynomial.degree() > max_factored_degree ||
      static_cast<double>(polynomial.degree() * height_of(polynomial)) > max_polynomial_bits) {
    return std::nullopt;
  }
  std::vector<PolyFactor> candidates = irreducible_factors(polynomial);
  for (long prec = 64; prec <= max_isolating_precision; prec *= 2) {
    const Ball ball = enclosure(prec);
    if (!ball.is_finite()) continue;
    // The value is a root of exactly one irreducible factor, which is never struck out.
    std::erase_if(candidates, [&](const PolyFactor& candidate) {
      return candidate.factor.evaluate(ball, 2 * prec).is_nonzero();
    });
    require(!candidates.empty(), "a value is a root of its polynomial");
    if (candidates.size() > 1) continue;
    const IntPoly& minimal = candidates.front().factor;
    if (minimal.degree() == 1) {
      return Algebraic(Rational(-minimal.coefficient(0), minimal.coefficient(1)));
    }
    Algebraic result;
    if (zeig_qqbar_set_root(result.value_.get(), minimal.raw(), ComplexBall(ball).raw(),
                            2 * prec) != 0) {
      return result;
    }
  }
  return std::nullopt;
}

long Algebraic::degree() const { return fmpz_poly_degree(zeig_qqbar_polynomial(value_.get())); }
IntPoly Algebraic::minimal_polynomial() const {
  return made<IntPoly>(fmpz_poly_set, zeig_qqbar_polynomial(value_.get()));
}
bool Algebraic::is_zero() const { return *this == Algebraic(); }
bool Algebraic::is_real() const { return zeig_qqbar_is_real(value_.get()) != 0; }
ComplexBall Algebraic::ball(long prec) const {
  return made<ComplexBall>(zeig_qqbar_ball, value_.get(), prec);
}

std::optional<RationalPoly> Algebraic::in_terms_of(const Algebraic& generator) const {
  if (generator.degree() % degree() != 0) return std::nullopt;
  // Lattice reduction proposes a polynomial, and qqbar accepts it only after an exact check.
  const long cap = std::min(1L << 15, (1L << 18) / generator.degree());
  for (long prec = 64 * generator.degree(); prec <= cap; prec *= 2) {
    RationalPoly found;
    if (zeig_qqbar_express(found.raw(), generator.value_.get(), value_.get(), prec) != 0) {
      return found;
    }
  }
  return std::nullopt;
}

bool operator==(const Algebraic& a, const Algebraic& b) {
  return zeig_qqbar_equal(a.value_.get(), b.value_.get()) != 0;
}

int compare(const Algebraic& a, const Algebraic& b) {
  return zeig_qqbar_compare(a.value_.get(), b.value_.get());
}

Algebraic operator-(const Algebraic& a) {
  Algebraic result;
  zeig_qqbar_neg(result.value_.get(), a.value_.get());
  return result;
}

Algebraic inverse(const Algebraic& a) {
  require(!a.is_zero(), "a divisor is not zero");
  Algebraic result;
  zeig_qqbar_inv(result.value_.get(), a.value_.get());
  return result;
}

std::optional<Algebraic> add(const Algebraic& a, const Algebraic& b) {
  if (!can_compose(a, b)) return std::nullopt;
  Algebraic result;
  zeig_qqbar_add(result.value_.get(), a.value_.get(), b.value_.get());
  return result;
}

std::optional<Algebraic> mul(const Algebraic& a, const Algebraic& b) {
  if (!can_compose(a, b)) return std::nullopt;
  Algebraic result;
  zeig_qqbar_mul(result.value_.get(), a.value_.get(), b.value_.get());
  return result;
}

std::optional<Algebraic> pow(const Algebraic& a, long exponent) {
  if (exponent < 0) return pow(inverse(a), -exponent);
  const double bits =
      static_cast<double>(exponent) * height_of(a) * static_cast<double>(a.degree());
  if (bits > max_polynomial_bits || (exponent > 2 && a.degree() > max_composed_degree)) {
    return std::nullopt;
  }
  // qqbar divides x^exponent by the minimal polynomial, and stores the whole quotient.
  if (a.degree() > 1 && exponent * exponent * height_of(a) > max_quotient_bits) return std::nullopt;
  Algebraic result;
  zeig_qqbar_pow(result.value_.get(), a.value_.get(), exponent);
  return result;
}

std::optional<Algebraic> root(const Algebraic& a, unsigned long index) {
  const double degree = static_cast<double>(index) * static_cast<double>(a.degree());
  // A polynomial in a high power of x is slow to factor; a rational's needs no factoring.
  const long most = index > 2 && a.degree() > 1 ? max_composed_degree : max_factored_degree;
  if (degree > static_cast<double>(most) || degree * height_of(a) > max_polynomial_bits) {
    return std::nullopt;
  }
  Algebraic result;
  zeig_qqbar_root(result.value_.get(), a.value_.get(), index);
  return result;
}

}  // namespace zeig::core
