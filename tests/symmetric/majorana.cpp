#include "symmetric/majorana.hpp"

#include <atomic>
#include <cmath>
#include <numbers>

#include "states.hpp"

namespace zeig::core::testing {

BOOST_AUTO_TEST_SUITE(majorana)

constexpr double pi = std::numbers::pi;

void check_points(const std::string& state, const std::vector<MajoranaPoint>& expected) {
  const auto points = symmetric::majorana_points(form(state), {});
  BOOST_TEST_CONTEXT(state) {
    BOOST_REQUIRE_EQUAL(points.size(), expected.size());
    for (std::size_t k = 0; k < points.size(); ++k) {
      BOOST_CHECK_SMALL(points[k].theta - expected[k].theta, 1e-11);
      BOOST_CHECK_SMALL(points[k].phi - expected[k].phi, 1e-11);
      BOOST_TEST(points[k].multiplicity == expected[k].multiplicity);
    }
  }
}

BOOST_AUTO_TEST_CASE(poles) {
  check_points("w(3)", {{0, 0, 2}, {pi, 0, 1}});
  check_points("dicke(10000,10000)", {{pi, 0, 10000}});
  check_points("x1^3 + 10^400*x1^2*x2 + x2^3", {{0, 0, 2}, {pi, 0, 1}});
}

BOOST_AUTO_TEST_CASE(rings) {
  const double theta = std::acos(-1.0 / 3);
  check_points("dicke(4,0) + sqrt(2)*dicke(4,3)",
               {{0, 0, 1}, {theta, 0, 1}, {theta, 2 * pi / 3, 1}, {theta, 4 * pi / 3, 1}});
  std::vector<MajoranaPoint> equator(1000);
  for (int k = 0; k < 1000; ++k) equator[k] = {pi / 2, (2 * k + 1) * pi / 1000, 1};
  check_points("ghz(1000)", equator);
}

BOOST_AUTO_TEST_CASE(repeated_points) {
  check_points("(3*x1+4*i*x2)^130*(4*i*x1+3*x2)^70",
               {{2 * std::atan(0.75), 3 * pi / 2, 70}, {2 * std::atan(4.0 / 3), pi / 2, 130}});
  check_points("(x1-sqrt(2)*x2)^30*x1^2*x2",
               {{0, 0, 2}, {2 * std::atan(std::sqrt(2)), pi, 30}, {pi, 0, 1}});
  check_points("(x1+x2)*(x1+(1+1/10^30)*x2)*(x1-x2)", {{pi / 2, 0, 2}, {pi / 2, pi, 1}});
}

BOOST_AUTO_TEST_CASE(ill_conditioned_points) {
  std::string product = "1";
  std::vector<MajoranaPoint> expected;
  for (int k = 1; k <= 40; ++k) {
    product += "*(x1+" + std::to_string(k) + "*i*x2)";
    expected.push_back({2 * std::atan(k), pi / 2, 1});
  }
  check_points(product, expected);
}

BOOST_AUTO_TEST_CASE(the_opposite_of_each_point_has_no_overlap) {
  Random random(1);
  const Form p = dicke_sum(200, [&](long) {
    const std::string re = std::to_string(random.between(1, 99) - 50);
    return re + "+i*" + std::to_string(random.between(1, 99));
  });
  const auto points = symmetric::majorana_points(p, {});
  BOOST_REQUIRE_EQUAL(points.size(), 200U);
  for (std::size_t k = 0; k < points.size(); k += 7) {
    const double half = points[k].theta / 2;
    const Product opposite = {
        {ComplexBall::from_double(-std::sin(half)),
         ComplexBall::from_double(std::polar(std::cos(half), points[k].phi))}};
    BOOST_TEST(overlap(p, opposite, 128).upper_double() < 1e-11);
  }
}

BOOST_AUTO_TEST_CASE(none_when_cancelled_or_too_many) {
  const std::atomic<bool> cancel = true;
  Options options;
  options.cancel = &cancel;
  BOOST_TEST(symmetric::majorana_points(form("ghz(5)"), Context(options)).empty());
  BOOST_TEST(symmetric::majorana_points(form("ghz(50000)"), {}).empty());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace zeig::core::testing
