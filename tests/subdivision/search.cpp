#include "subdivision/search.hpp"

#include <boost/test/unit_test.hpp>

#include "subdivision/local.hpp"
#include "support/check.hpp"

namespace zeig::core::subdivision {

BOOST_AUTO_TEST_SUITE(shared_steps)

/// 1 - |x - 1/3| on [0, 1], with a bound that is far too large.
struct Tent {
  struct Cell {
    double centre;
    double radius;
  };
  struct Scratch {};

  double smallest = 0;
  std::vector<double> uppers = {};
  std::atomic<bool>* cancel = nullptr;

  static double goal() { return 1 + 1e-6; }
  bool split(const Bounded<Cell>& parent, Scratch&, std::vector<Bounded<Cell>>& parts) const {
    const double radius = parent.cell.radius / 2;
    if (radius < smallest) return false;
    for (const double centre : {parent.cell.centre - radius, parent.cell.centre + radius}) {
      parts.push_back({1 - std::abs(centre - 1.0 / 3) + 500 * radius, {centre, radius}});
    }
    return true;
  }
  void review(std::span<const Bounded<Cell>>, double upper) {
    uppers.push_back(upper);
    if (cancel != nullptr && upper < 1.1) *cancel = true;
  }
};

SearchResult search_tent(Tent& tent, const Context& context, std::size_t capacity) {
  return Search<Tent>(tent, context, capacity).run({{1000, {0.5, 0.5}}});
}

BOOST_AUTO_TEST_CASE(every_capacity_and_thread_count_reaches_the_goal) {
  for (const std::size_t capacity : {1, 10, 400, 100000}) {
    Tent one;
    Tent three;
    const SearchResult result = search_tent(one, Context(), capacity);
    BOOST_TEST(result.finished);
    BOOST_TEST((result.upper >= 1 && result.upper <= Tent::goal()));
    BOOST_TEST(std::is_sorted(one.uppers.rbegin(), one.uppers.rend()));
    BOOST_TEST(search_tent(three, Context({.threads = 3}), capacity).upper == result.upper);
    BOOST_TEST(one.uppers == three.uppers);
  }
}

BOOST_AUTO_TEST_CASE(cells_that_stay_open_stay_in_the_bound) {
  for (const std::size_t capacity : {10, 100000}) {
    Tent coarse{.smallest = 0x1p-15};
    BOOST_TEST(search_tent(coarse, Context(), capacity).upper >= 1 + 499 * 0x1p-15);

    std::atomic<bool> cancel = false;
    Tent cancelled{.cancel = &cancel};
    const SearchResult result = search_tent(cancelled, Context({.cancel = &cancel}), capacity);
    BOOST_TEST(!result.finished);
    BOOST_TEST((result.upper > Tent::goal() && result.upper < 1.1));
  }
}

/// x - x^3 / 6 - y^2, whose maximum near (1, 0) is 2 sqrt(2) / 3.
Jet cubic(const Point& point, long prec) {
  const Ball& x = point[0];
  const Ball& y = point[1];
  const Ball x2 = mul(x, x, prec);
  Jet jet{sub(sub(x, div(mul(x2, x, prec), Ball(6), prec), prec), mul(y, y, prec), prec),
          {sub(Ball(1), div(x2, Ball(2), prec), prec), mul(Ball(-2), y, prec)},
          BallMatrix(2, 2)};
  arb_neg(jet.hessian.at(0, 0), x.raw());
  arb_set_si(jet.hessian.at(1, 1), -2);
  return jet;
}

BOOST_AUTO_TEST_CASE(the_local_step_encloses_a_maximum) {
  const Ball top = testing::value("2*sqrt(2)/3");
  const Point box = {Ball::between(1, 2, 64), Ball::between(-1, 1, 64)};
  const double mu = concavity(cubic, box, 64).value_or(0);
  BOOST_REQUIRE((mu > 0 && mu <= 1));
  BOOST_TEST(!concavity(cubic, {Ball::between(-1, 2, 64), Ball()}, 64).has_value());

  const Point start = {Ball(1), Ball::from_double(0.25)};
  BOOST_TEST((peak_bound(cubic(start, 64), mu, 64).lower() > top.upper()));
  const Ball bound = peak_bound(cubic(refined(cubic, start, 2000, {}), 2100), mu, 2100);
  BOOST_TEST((bound.upper() >= top.lower()));
  BOOST_TEST((bound.upper() <= top.upper() + pow(Rational(2), -1990)));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace zeig::core::subdivision
