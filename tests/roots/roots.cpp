#include "roots/roots.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <set>

#include "support/check.hpp"

using namespace zeig::core;

BOOST_AUTO_TEST_SUITE(real_roots)

IntPoly poly(const std::vector<Integer>& coefficients) { return IntPoly(coefficients); }
Rational ten_to(long exponent) { return pow(Rational(10), exponent); }

IntPoly with_roots(const std::set<Rational>& zeros) {
  IntPoly p = poly({1});
  for (const Rational& zero : zeros) p = p * poly({-zero.numerator(), zero.denominator()});
  return p;
}

/// With the roots re +- i im.
IntPoly with_pair(const Rational& re, const Rational& im) {
  const Rational constant = re * re + im * im;
  const Rational scale = constant.denominator() * re.denominator();
  return poly({(constant * scale).numerator(), (re * scale * -2).numerator(), scale.numerator()});
}

int sign_at(const IntPoly& p, const Rational& x) {
  return made<Rational>(fmpz_poly_evaluate_fmpq, p, x).sign();
}

/// pi times p, so that no coefficient is exact but the zeros.
BallCoefficients inexact(const IntPoly& p) {
  return [p](long prec) {
    const auto pi = made<Ball>(arb_const_pi, prec);
    std::vector<Ball> balls;
    for (long k = 0; k <= p.degree(); ++k) balls.push_back(mul(Ball(p.coefficient(k)), pi, prec));
    return balls;
  };
}

bool holds(const RootInterval& root, const Rational& x) {
  return root.is_exact() ? root.lower == x : root.lower < x && x < root.upper;
}

bool holds(const UnresolvedInterval& part, const Rational& x) {
  return part.lower.value_or(x) <= x && x <= part.upper.value_or(x);
}

void check_shape(const IntPoly& p, const std::vector<RootInterval>& found) {
  for (std::size_t k = 0; k < found.size(); ++k) {
    const RootInterval& root = found[k];
    BOOST_REQUIRE(k == 0 || found[k - 1].upper <= root.lower);
    BOOST_REQUIRE(root.lower <= root.upper && root.lower.sign() == root.upper.sign());
    BOOST_REQUIRE_EQUAL(sign_at(p, root.lower) * sign_at(p, root.upper), root.is_exact() ? 0 : -1);
  }
}

/// `zeros` are all the real roots of p. Both routes must find and refine just them.
void check_known(const IntPoly& p, const std::set<Rational>& zeros, long bits) {
  const BallCoefficients balls = inexact(p);
  std::vector<RootInterval> exact = isolate_roots(p, RootRange::real, {});
  PartialRoots loose = isolate_roots(balls, RootRange::real, 1L << 16, {});
  BOOST_REQUIRE(loose.unresolved.empty());
  BOOST_REQUIRE(exact.size() == zeros.size() && loose.roots.size() == zeros.size());
  check_shape(p, exact);
  check_shape(p, loose.roots);
  std::size_t k = 0;
  for (const Rational& zero : zeros) {
    for (const Ball& ball :
         {refine_root(p, exact[k], bits, {}), refine_root(balls, loose.roots[k], bits, {})}) {
      BOOST_REQUIRE(ball.has_relative_accuracy(bits));
      BOOST_REQUIRE(ball.lower() <= zero && zero <= ball.upper());
    }
    BOOST_REQUIRE(holds(exact[k], zero) && holds(loose.roots[k], zero));
    ++k;
  }
  BOOST_REQUIRE(std::ssize(isolate_roots(p, RootRange::nonnegative, {})) ==
                std::distance(zeros.lower_bound(0), zeros.end()));
}

BOOST_AUTO_TEST_CASE(counts_agree_with_sturm) {
  Random random(1);
  for (long round = 0; round < testing::cases(3000); ++round) {
    IntPoly p;
    const long degree = random.between(1, round % 10 == 0 ? 40 : 9);
    const long spread = round % 4 == 0 ? 100 : 0;
    for (long k = 0; k <= degree; ++k) {
      const Integer digit = random.between(-3, 3);
      p.set_coefficient(k, made<Integer>(fmpz_mul_2exp, digit, random.between(0, spread)));
    }
    if (p.degree() < 1 || fmpz_poly_is_squarefree(p.raw()) == 0) continue;
    const std::vector<RootInterval> found = isolate_roots(p, RootRange::real, {});
    BOOST_REQUIRE_EQUAL(std::ssize(found), fmpz_poly_num_real_roots_sturm(p.raw()));
    check_shape(p, found);
  }
}

BOOST_AUTO_TEST_CASE(planted_roots_clusters_and_near_misses) {
  Random random(2);
  for (long round = 0; round < testing::cases(200); ++round) {
    std::set<Rational> zeros;
    IntPoly rootless = poly({random.between(0, 1) * 2 - 1});
    for (long group = random.between(1, 4); group > 0; --group) {
      const Rational scale = ten_to(round % 8 == 0 ? 400 * random.between(-1, 1) : 0);
      const Rational centre = Rational(random.between(-8, 8), random.between(1, 4)) * scale;
      const Rational gap = ten_to(-random.between(0, 40)) * scale;
      for (long k = random.between(0, 3); k > 0; --k) zeros.insert(centre + gap * (k - 1));
      if (random.between(0, 1) == 0) rootless = rootless * with_pair(centre, gap);
    }
    check_known(with_roots(zeros) * rootless, zeros, random.between(1, 400));
  }
}

BOOST_AUTO_TEST_CASE(heavy_cancellation) {
  std::set<Rational> integers;
  for (long k = -3; k <= 120; ++k) integers.insert(k);
  check_known(with_roots(integers), integers, 64);
  const auto chebyshev = made<IntPoly>(fmpz_poly_chebyshev_t, 300);
  const std::vector<RootInterval> found = isolate_roots(chebyshev, RootRange::real, {});
  BOOST_TEST(found.size() == 300U);
  check_shape(chebyshev, found);
}

BOOST_AUTO_TEST_CASE(roots_a_thousand_digits_apart) {
  const Rational third(1, 3);
  const std::set<Rational> zeros = {third, third + ten_to(-1000), 1, Rational(1) - ten_to(-1000)};
  check_known(with_roots(zeros) * with_pair(2, ten_to(-1000)), zeros, 5000);
}

BOOST_AUTO_TEST_CASE(sparse_polynomials_of_high_degree) {
  // (x^50000 - 2)(x^50000 - 3)(2x - 1) x^2
  IntPoly p = poly({6});
  p.set_coefficient(50000, -5);
  p.set_coefficient(100000, 1);
  p = p * poly({0, 0, -1, 2});
  std::vector<RootInterval> found = isolate_roots(p, RootRange::real, {});
  BOOST_REQUIRE_EQUAL(found.size(), 6U);
  BOOST_TEST((holds(found[2], 0) && holds(found[3], Rational(1, 2))));
  const auto root_of = [](long x) { return made<Ball>(arb_root_ui, Ball(x), 50000, 400); };
  BOOST_TEST(testing::meets(refine_root(p, found[0], 200, {}), -root_of(3)));
  BOOST_TEST(testing::meets(refine_root(p, found[4], 200, {}), root_of(2)));
}

BOOST_AUTO_TEST_CASE(a_dense_polynomial_on_any_number_of_threads) {
  // Im (1 + ix)^n has the roots tan(pi k / n).
  const long n = 401;
  IntPoly p;
  for (long k = 1; k <= n; k += 2) p.set_coefficient(k, binomial(n, k) * (k % 4 == 1 ? 1 : -1));
  zeig::Options options;
  options.threads = 3;
  std::vector<RootInterval> found = isolate_roots(p, RootRange::nonnegative, Context(options));
  const std::vector<RootInterval> serial = isolate_roots(p, RootRange::nonnegative, {});
  BOOST_REQUIRE(std::ssize(found) == n / 2 + 1 && serial.size() == found.size());
  for (long k = 0; k <= n / 2; ++k) {
    BOOST_REQUIRE(found[k].lower == serial[k].lower && found[k].upper == serial[k].upper);
    const auto tangent = made<Ball>(arb_tan_pi, Ball(Rational(k, n), 300), 300);
    BOOST_REQUIRE(testing::meets(refine_root(p, found[k], 100, {}), tangent));
  }
}

BOOST_AUTO_TEST_CASE(a_hundred_thousand_digits) {
  const IntPoly p = poly({-2, 0, 1});
  RootInterval root{1, 1024};
  const Ball ball = refine_root(p, root, 333'000, {});
  BOOST_TEST(ball.has_relative_accuracy(333'000));
  BOOST_TEST(testing::meets(ball, sqrt(Ball(2), 340'000)));
}

BOOST_AUTO_TEST_CASE(a_multiple_root_of_balls_is_unresolved) {
  const Rational third(1, 3);
  const IntPoly p = with_roots({-2, third, 5}) * with_roots({-2, third}) * with_roots({-2, 0});
  const PartialRoots found = isolate_roots(inexact(p), RootRange::real, 1000, {});
  BOOST_REQUIRE(found.roots.size() == 2 && found.unresolved.size() == 2);
  BOOST_TEST((holds(found.roots[0], 0) && holds(found.roots[1], 5)));
  BOOST_TEST((holds(found.unresolved[0], -2) && holds(found.unresolved[1], third)));
  BOOST_TEST(!holds(found.unresolved[1], third + ten_to(-100)));
  BOOST_CHECK_THROW(isolate_roots(p, RootRange::real, {}), zeig::InternalError);
}

BOOST_AUTO_TEST_CASE(outer_coefficients_that_may_be_zero) {
  const auto maybe_zero = [](long prec) {
    Ball ball;
    arb_add_error_2exp_si(ball.raw(), -prec);
    return ball;
  };
  const BallCoefficients p = [&](long prec) {
    return std::vector<Ball>{maybe_zero(prec), Ball(-3), Ball(1), maybe_zero(prec)};
  };
  const PartialRoots found = isolate_roots(p, RootRange::real, 500, {});
  BOOST_REQUIRE(found.roots.size() == 1 && found.unresolved.size() == 3);
  BOOST_TEST(holds(found.roots[0], 3));
  BOOST_TEST((!found.unresolved[0].lower && !found.unresolved[2].upper));
  BOOST_TEST((holds(found.unresolved[1], 0) && !holds(found.unresolved[1], ten_to(-20))));

  const BallCoefficients nothing = [&](long prec) { return std::vector{maybe_zero(prec)}; };
  const PartialRoots unknown = isolate_roots(nothing, RootRange::real, 500, {});
  BOOST_REQUIRE(unknown.roots.empty() && unknown.unresolved.size() == 1);
  BOOST_TEST((!unknown.unresolved[0].lower && !unknown.unresolved[0].upper));
}

BOOST_AUTO_TEST_CASE(coefficients_that_stop_shrinking) {
  const BallCoefficients p = [](long prec) { return inexact(poly({-1, 3}))(std::min(prec, 100L)); };
  RootInterval root = isolate_roots(p, RootRange::real, 500, {}).roots.at(0);
  const Ball ball = refine_root(p, root, 300, {});
  BOOST_TEST((holds(root, Rational(1, 3)) && !ball.has_relative_accuracy(300)));
}

BOOST_AUTO_TEST_CASE(cancellation_interrupts) {
  const std::atomic<bool> cancelled = true;
  zeig::Options options;
  options.cancel = &cancelled;
  const IntPoly p = poly({-2, 0, 1});
  RootInterval root{1, 2};
  BOOST_CHECK_THROW(isolate_roots(p, RootRange::real, Context(options)), zeig::Interrupted);
  BOOST_CHECK_THROW(refine_root(p, root, 100, Context(options)), zeig::Interrupted);
}

BOOST_AUTO_TEST_SUITE_END()
