// The bounds that the proofs rest on, against exact arithmetic.
#include <boost/test/unit_test.hpp>

#include "eigenpairs/frame.hpp"
#include "eigenpairs/gap.hpp"
#include "eigenpairs/inspect.hpp"
#include "eigenpairs/sign.hpp"
#include "support/check.hpp"

using namespace zeig::core;
using namespace zeig::core::eigenpairs;

BOOST_AUTO_TEST_SUITE(eigenpair_bounds)

/// A random polynomial in three variables that vanishes at `zero`.
Polynomial vanishing_at(const std::vector<Number>& zero, Random& random) {
  Polynomial p;
  for (int k = 0; k < 8; ++k) {
    Exponents exponents(3);
    for (std::uint32_t& exponent : exponents) exponent = random.between(0, 9);
    add_term(p, exponents, Number(Rational(random.between(1, 99) * (k % 2 * 2 - 1), 7)));
  }
  add_term(p, Exponents(3), -exact_value(p, zero));
  return p;
}

BOOST_AUTO_TEST_CASE(narrowing_never_loses_a_zero) {
  Random random(5);
  long narrowed = 0;
  for (long k = 0; k < testing::cases(100); ++k) {
    std::vector<double> zero(3);
    std::vector<Number> exact;
    for (double& x : zero) {
      x = std::ldexp(2 * random.uniform() - 1,
                     k % 4 == 0 ? -static_cast<int>(random.between(0, 150)) : 0);
      exact.push_back(Number::from_double(x));
    }
    std::vector<BallPolynomial> system;
    for (long row = 0; row < 2 + k % 3; ++row)
      system.push_back(to_balls(vanishing_at(exact, random), 128, {}));
    const Expansion expansion = Expansion::of(system, 3).value();
    Inspector inspector(expansion);
    for (int scale = 0; scale < 60; scale += 3) {
      Box box;
      // The zero is often on the boundary, where a missing rounding error would show.
      for (const double x : zero) {
        const double below = random.between(0, 1) == 0 ? 0 : random.uniform();
        box.push_back({x - std::ldexp(below, -scale), x + std::ldexp(random.uniform(), -scale)});
      }
      const double radius = radius_of(box);
      BOOST_REQUIRE(inspector.narrow(box) != Finding::empty);
      for (int i = 0; i < 3; ++i) BOOST_REQUIRE(box[i].low <= zero[i] && zero[i] <= box[i].high);
      narrowed += radius_of(box) < radius / 16 ? 1 : 0;
    }
  }
  BOOST_CHECK_GT(narrowed, 0);
}

BOOST_AUTO_TEST_CASE(two_zeros_are_never_taken_for_one) {
  for (int scale = 1; scale < 40; ++scale) {
    const Rational half_gap = pow(Rational(2), -scale);
    const Polynomial p = {{{0}, Number(Rational(1, 4) - half_gap * half_gap)}, {{1}, -1}, {{2}, 1}};
    const Expansion expansion = Expansion::of({to_balls(p, 128, {})}, 1).value();
    const double gap = half_gap.approximate();
    Inspector inspector(expansion);
    BOOST_CHECK(!inspector.has_at_most_one_zero({{0.5 - gap, 0.5 + 3 * gap}}));
    if (scale < 15) BOOST_CHECK(inspector.has_at_most_one_zero({{0.5 + gap / 2, 0.5 + 1.5 * gap}}));
  }
}

// The sides are equally wide, but the centre of the second is not a double.
BOOST_AUTO_TEST_CASE(a_magnified_frame_covers_its_box) {
  const double width = 3 * 0x1p-52;
  const Box box = {{0, width}, {1, 1 + width}};
  const Polynomial circle = {{{0, 0}, -1}, {{0, 2}, 1}, {{2, 0}, 1}};
  const System system({circle, variable_polynomial(0, 2)}, 2);
  const Point covered = Frame(system, {}).magnified(box, 0, {}).to_system(Box(2, {-1, 1}));
  for (std::size_t i = 0; i < box.size(); ++i) {
    BOOST_CHECK(covered[i].lower() <= Rational::from_double(box[i].low));
    BOOST_CHECK(covered[i].upper() >= Rational::from_double(box[i].high));
  }
}

// The convergents p / q of sqrt(2) make q x - p as small as its height allows.
BOOST_AUTO_TEST_CASE(the_gap_holds_for_the_best_approximations) {
  const Polynomial square = {{{0}, -2}, {{2}, 1}};
  const auto system = std::make_shared<System>(std::vector<Polynomial>{square}, 1);
  SimpleRoot root = SimpleRoot::near(system, {Ball::from_double(1.4)}, 128, {}).value();
  Integer p = 1;
  Integer q = 1;
  for (int k = 0; k < 600; ++k) {
    if (k % 37 == 0) {
      const Polynomial g = {{{0}, Number(-p)}, {{1}, Number(q)}};
      const Ball size = sub(mul(Ball(q), testing::value("sqrt(2)"), 4096), Ball(p), 4096);
      BOOST_CHECK_GT(exponent_above(size), -gap_bits(g, root).value());
      BOOST_CHECK(sign_at(g, root, {}) == (k % 2 == 0 ? Sign::positive : Sign::negative));
    }
    q = p + q;
    p = 2 * q - p;
  }
  BOOST_CHECK(sign_at({{{0}, -4}, {{4}, 1}}, root, {}) == Sign::zero);
  BOOST_CHECK(sign_at({{{0}, -sqrt(Number(6))}, {{1}, sqrt(Number(3))}}, root, {}) == Sign::zero);
}

BOOST_AUTO_TEST_SUITE_END()
