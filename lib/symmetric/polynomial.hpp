// A form with ball coefficients, and bounds on M, the largest |P(x)| over complex unit vectors.
// Nothing here is normalised: G is M over the norm.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "base/context.hpp"
#include "state/form.hpp"

namespace zeig::core::symmetric {

using Vector = std::vector<ComplexBall>;

/// The precision of quantities that need only a few correct digits.
inline constexpr long rough = 96;

struct Summand {
  Monomial monomial;
  ComplexBall coefficient;
  /// The square root of the multinomial, at the rough precision.
  Ball weight;

  /// The size of the amplitude in the Dicke basis.
  Ball amplitude() const { return div(abs(coefficient, rough), weight, rough); }
};

Summand summand_of(Monomial monomial, ComplexBall coefficient);

struct Polynomial {
  std::uint32_t order = 0;
  Level dimension = 0;
  /// With distinct monomials.
  std::vector<Summand> terms;
  /// The exact coefficients are real and at least zero, so M is reached on the real orthant.
  bool nonnegative = false;
};

/// With conjugated coefficients, so that P(x) is the overlap with x, unnormalised.
Polynomial polynomial_of(const Form& form, long prec, const Context& context);
/// With each coefficient replaced by its modulus.
Polynomial with_moduli(Polynomial p, long prec);
/// The multinomial as a ball, which is far cheaper than the integer at high orders.
Ball multinomial_ball(const Monomial& monomial, long prec);
std::uint32_t count_of(const Monomial& monomial, Level level);
/// The monomial times x_to / x_from, which divides it.
Monomial moved_one(Monomial monomial, Level from, Level to);
/// The norm of the state, at the rough precision. It bounds M.
Ball frobenius_norm(const Polynomial& p);
/// A term of about the largest amplitude.
const Summand& largest_term(const Polynomial& p);

Ball length(const Vector& x, long prec);
/// Re <a, b>.
Ball real_dot(const Vector& a, const Vector& b, long prec);
void add_multiple(Vector& x, const Vector& v, const Ball& factor, long prec);
ComplexBall term_value(const Summand& term, const Vector& x, long prec);
/// |P(x)| / |x|^m.
Ball height(const Polynomial& p, const Vector& x, long prec, const Context& context);

/// The maximum of a monomial on the unit sphere, which by AM-GM is at x_i^2 = count_i / m.
Ball peak_height(const Monomial& monomial, long prec);
Vector peak_of(const Monomial& monomial, Level dimension, long prec);

/// Endpoints as balls without radius. Those of a ball that is not finite are infinite.
Ball lower_end(const Ball& a);
Ball upper_end(const Ball& a);
inline bool surely_at_most(const Ball& a, const Ball& b) { return arb_le(a.raw(), b.raw()) != 0; }
inline Ball shifted(const Ball& a, long bits) { return made<Ball>(arb_mul_2exp_si, a, bits); }
/// An e with |a| < 2^e, the least or close to it.
long exponent_above(const Ball& a);
Vector midpoints(Vector x);
Vector moduli_of(Vector x, long prec);

/// What a solver is asked for.
struct Goal {
  /// Relative, about 2^-bits.
  Ball tolerance;
  long bits = 0;
  /// The working precision, and the accuracy of the coefficients.
  long prec = 0;
  Context context;
  /// Is shown bounds on M now and then.
  std::function<void(const Ball& lower, const Ball& upper)> report = [](const Ball&, const Ball&) {
  };
};

/// lower <= M <= upper, and the witness has a height of at least `lower`.
struct Estimate {
  Ball lower;
  Ball upper;
  Vector witness;
  std::string shortfall;

  /// Takes the midpoints of x as the witness, if they are better.
  void offer(const Polynomial& p, const Vector& x, long prec, const Context& context);
  /// Takes another proved upper bound, if it is better.
  void cap(const Ball& bound);
  /// Takes the better bounds of another estimate for the same form.
  void merge(const Estimate& other);
  /// An upper bound at or below this meets the goal.
  Ball enough(const Goal& goal) const;
  bool meets(const Goal& goal) const { return surely_at_most(upper, enough(goal)); }
};

/// With no search: the peak of the largest term below, and the norm above.
Estimate first_estimate(const Polynomial& p);

}  // namespace zeig::core::symmetric
