// Points that doubles cannot place, and answers that must stay partial.
#include <atomic>
#include <boost/test/unit_test.hpp>

#include "eigenpairs/spectra.hpp"

using namespace zeig;
using namespace zeig::core;
using namespace zeig::core::testing;

BOOST_AUTO_TEST_SUITE(delicate_spectra)

// The perturbation moves each point of a face into the orthant, or out of it.
BOOST_AUTO_TEST_CASE(points_next_to_a_face_are_on_the_right_side) {
  const std::string diagonal = "x1^3 + 2*x2^3 + 3*x3^3 + 4*x4^3";
  for (const std::string size : {"10^-40", "10^-400", "exp(-200)"}) {
    const std::string push = size + "*(x1 + x2 + x3 + x4)^3";
    const CriticalSet inside = in_orthant((diagonal + " + ").append(push));
    BOOST_CHECK(is_complete(inside, 15));
    for (const CriticalPoint& point : inside.points) {
      for (const Ball& x : point.vector) BOOST_CHECK(x.is_positive());
    }
    BOOST_CHECK(is_complete(in_orthant((diagonal + " - ").append(push)), 1));
  }
}

BOOST_AUTO_TEST_CASE(values_may_underflow) {
  const CriticalSet set = on_sphere("x1^3 + 10^-400*x2^3 + 10^-200*x3^3 + 10^400*x4^3");
  BOOST_CHECK(is_complete(set, 15));
  for (const CriticalPoint& point : set.points) {
    BOOST_CHECK(point.value.ball.is_positive() && point.value.ball.has_relative_accuracy(64));
  }
  BOOST_CHECK_EQUAL(count_of(set, value("10^400")), 1);
  BOOST_CHECK_EQUAL(count_of(set, value("10^-400")), 8);
}

BOOST_AUTO_TEST_CASE(a_normal_derivative_may_vanish_by_cancellation) {
  // By the symmetry of x1 and x2, with a transcendental coefficient.
  const CriticalSet symmetric =
      in_orthant("x1^3 + x2^3 + 3*x3^3 + 4*x4^3 + cos(1)*x3*(x1^2 - x2^2)");
  BOOST_CHECK(symmetric.unresolved.empty());
  BOOST_CHECK(point_at(symmetric, {"sqrt(1/2)", "sqrt(1/2)", "0", "0"}) != nullptr);

  // On x3 = 0, x1^2 x2 + x2^3 / 5 is critical where 5 x1^2 = 7 x2^2; no linear relation holds.
  const std::string base = "x1^2*x2 + x2^3/5 + x3^3 + x3*(5*x1^2 - 7*x2^2)/100";
  const std::vector<std::string> x = {"sqrt(7/12)", "sqrt(5/12)", "0"};
  const CriticalSet exact = in_orthant(base);
  BOOST_CHECK(exact.unresolved.empty());
  BOOST_REQUIRE(point_at(exact, x) != nullptr);
  BOOST_CHECK(point_at(exact, x)->vector[2].is_zero());
  const CriticalSet inside = in_orthant(base + " + 10^-300*x3*x1^2");
  BOOST_REQUIRE(is_complete(inside, exact.points.size()));
  const auto barely_inside = [](const CriticalPoint& point) {
    return point.vector[2].is_positive() && point.vector[2].upper_double() < 1e-290;
  };
  BOOST_CHECK_EQUAL(std::count_if(inside.points.begin(), inside.points.end(), barely_inside), 1);
  BOOST_CHECK(is_complete(in_orthant(base + " - 10^-300*x3*x1^2"), exact.points.size() - 1));
}

// In the orthogonal coordinates a, b, c this is even in each, so the squares solve linear
// equations. At a coupling of 2, three pairs of points merge with others.
std::string pitchfork(const std::string& coupling) {
  const std::string a = "(x1 + 2*x2 + 2*x3)";
  const std::string b = "(2*x1 + x2 - 2*x3)";
  return a + "^4 + 5*" + b + "^4 + 3*(2*x1 - 2*x2 + x3)^4 + (" + coupling + ")*(" + a + "*" + b +
         ")^2";
}

BOOST_AUTO_TEST_CASE(clusters_are_separated) {
  BOOST_CHECK(is_complete(on_sphere(pitchfork("2 - 10^-40")), 13));
  BOOST_CHECK(is_complete(on_sphere(pitchfork("2 + 10^-40")), 7));
  BOOST_CHECK(is_complete(on_sphere(pitchfork("2 - exp(-100)")), 13));
}

BOOST_AUTO_TEST_CASE(a_multiple_point_is_left_open) {
  const CriticalSet set = on_sphere(pitchfork("2"));
  BOOST_CHECK_EQUAL(set.points.size(), 4);
  BOOST_REQUIRE_EQUAL(set.unresolved.size(), 3);
  const std::string expected =
      "up to sign, 0.333333 <= x1 <= 0.333334, 0.666666 <= x2 <= 0.666667, 0.666666 <= x3 <= "
      "0.666667";
  BOOST_CHECK_EQUAL(std::count(set.unresolved.begin(), set.unresolved.end(), expected), 1);
}

// With a, b, c as above, a b c has the eigenvalue 0 on the three axes.
BOOST_AUTO_TEST_CASE(a_zero_value_is_exact_and_fixes_the_sign) {
  const CriticalSet set =
      on_sphere("sqrt(2)*(x1 + 2*x2 + 2*x3)*(2*x1 + x2 - 2*x3)*(2*x1 - 2*x2 + x3)");
  BOOST_CHECK(is_complete(set, 7));
  const CriticalPoint* axis = point_at(set, {"2/3", "1/3", "-2/3"});
  BOOST_REQUIRE(axis != nullptr);
  BOOST_CHECK(axis->value.ball.is_zero() && axis->kind == Kind::saddle);
  const CriticalSet turned = on_sphere("x1*(x2 - sqrt(3)*x3)*(sqrt(3)*x2 + x3)");
  BOOST_CHECK(is_complete(turned, 7));
  BOOST_CHECK(point_at(turned, {"0", "1/2", "-sqrt(3)/2"}) != nullptr);
}

BOOST_AUTO_TEST_CASE(a_curved_family_is_left_open) {
  const CriticalSet set = in_orthant("x4*(x1^2 + x2^2 + x3^2)");
  BOOST_CHECK(!set.unresolved.empty() && set.unresolved.size() <= 4);
  BOOST_CHECK(point_at(set, {"0", "0", "0", "1"}) != nullptr);
  BOOST_CHECK_EQUAL(set.points.size(), 1);
}

BOOST_AUTO_TEST_CASE(a_cancelled_search_is_partial) {
  const std::atomic<bool> cancel = true;
  Options options;
  options.cancel = &cancel;
  for (const char* text : {"ghz(3,4)", "x1*x2 + x2*x3 + x3*x4 + x4*x5"}) {
    BOOST_CHECK(!eigenpairs::critical_points(form(text), {}, Context(options)).unresolved.empty());
  }
}

BOOST_AUTO_TEST_SUITE_END()
