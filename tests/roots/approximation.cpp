#include <boost/test/unit_test.hpp>

#include "roots/sketch.hpp"
#include "roots/terms.hpp"
#include "support/check.hpp"

using namespace zeig::core;

BOOST_AUTO_TEST_SUITE(approximations)

using namespace zeig::core::roots;

constexpr long exact_prec = 2000;

/// Signed coefficients whose sizes follow a parabola, as those of a symmetric state do.
IntPoly arched(Random& random, long degree, long rarity) {
  IntPoly p;
  const long curvature = random.between(0, 8);
  for (long k = 0; k <= degree; ++k) {
    if (k > 0 && k < degree && random.between(1, rarity) > 1) continue;
    const Integer digits = 2 * random.between(-1000, 1000) + 1;
    p.set_coefficient(k,
                      made<Integer>(fmpz_mul_2exp, digits, curvature * k * (degree - k) / degree));
  }
  return p;
}

bool is_within(const Ball& a, const Ball& b, const Magnitude& bound) {
  const auto distance = made<Magnitude>(arb_get_mag_lower, sub(a, b, exact_prec));
  return a.is_finite() && b.is_finite() && mag_cmp(distance.raw(), bound.raw()) <= 0;
}

/// Compares the model on `interval` with p / x^base, and their derivatives, at a point.
void check_model(const Approximation& model, const Interval& interval, const IntPoly& p, long base,
                 double s) {
  BallPoly polynomial;
  for (long k = 0; k < model.size(); ++k) {
    arb_poly_set_coeff_arb(polynomial.raw(), k, model.coefficients[k].raw());
  }
  Ball value;
  Ball slope;
  arb_poly_evaluate2(value.raw(), slope.raw(), polynomial.raw(), Ball::from_double(s).raw(),
                     exact_prec);
  const Ball x = exact(interval.part(s, s).lower);
  const auto power = made<Ball>(arb_pow_ui, x, base, exact_prec);
  const Ball f = div(p.evaluate(x, exact_prec), power, exact_prec);
  const Ball df = sub(div(derivative(p).evaluate(x, exact_prec), power, exact_prec),
                      div(mul(f, Ball(base), exact_prec), x, exact_prec), exact_prec);
  BOOST_REQUIRE(is_within(value, f, model.error));
  BOOST_REQUIRE(is_within(slope, mul(df, exact(interval.width()), exact_prec), model.slope_error));
}

BOOST_AUTO_TEST_CASE(errors_bound_the_function_and_its_derivative) {
  Random random(1);
  for (long round = 0; round < testing::cases(400); ++round) {
    const IntPoly p = arched(random, random.between(1, 300), round % 3 == 0 ? 100 : 1);
    const Terms terms(p, false);
    const Float lower = scaled(dyadic(random.uniform() + 1), random.between(-4, 3));
    const long narrowness = round % 5 == 0 ? random.between(50, 90) : random.between(0, 8);
    Interval interval{lower, lower + scaled(lower, -narrowness)};
    const long prec = random.between(2, round % 2 == 0 ? 30 : 500);
    const Window window = terms.window(LogRange(interval), prec);
    const long base = terms.power(window.first);
    const Approximation local = terms.approximation(window, interval, 2 * prec);
    const Ball power = made<Ball>(arb_pow_ui, exact(lower), base, exact_prec);
    BOOST_REQUIRE(testing::meets(mul(evaluate(local, lower, prec, {}), power, exact_prec),
                                 p.evaluate(exact(lower), exact_prec)));

    Approximation model = restricted(local, interval, {});
    for (long depth = 0; depth < 3; ++depth) {
      for (const double s : {0.0, random.uniform(), 1.0}) check_model(model, interval, p, base, s);
      const double from = static_cast<double>(random.between(0, 4)) / 8;
      const double to = from + static_cast<double>(random.between(1, 4)) / 8;
      model = restricted(model, {dyadic(from), dyadic(to)}, {});
      interval = interval.part(from, to);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_sketch_blurs_what_the_error_hides) {
  // (s - 1/3)^2 + 2^-20 has no zero, but a function within 2^-19 of it may.
  const auto parabola = [](long error_exponent) {
    const double third = 1.0 / 3;
    const auto error = made<Magnitude>(mag_set_ui_2exp_si, 1, error_exponent);
    return Approximation{
        {0, 1, 2},
        {Ball::from_double(third * third + 0x1p-20), Ball::from_double(-2 * third), Ball(1)},
        error,
        error};
  };
  const Sketch sharp = sketch(parabola(-30));
  BOOST_TEST((sharp.blurred.empty() && sharp.monotone.empty()));
  const Sketch blurred = sketch(parabola(-19));
  BOOST_REQUIRE(blurred.exhausted && blurred.blurred.size() == 1);
  BOOST_TEST((blurred.blurred[0].from < 1.0 / 3 && 1.0 / 3 < blurred.blurred[0].to));
}

BOOST_AUTO_TEST_SUITE_END()
