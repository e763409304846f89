// Spectra that are known in closed form or from an exact solver.
#include <boost/test/unit_test.hpp>

#include "eigenpairs/spectra.hpp"

using namespace zeig;
using namespace zeig::core;
using namespace zeig::core::testing;

BOOST_AUTO_TEST_SUITE(known_spectra)

// On a face S, sum a_i x_i^3 has the one eigenvector x_i = lambda / a_i.
BOOST_AUTO_TEST_CASE(a_diagonal_cubic_has_one_point_on_each_face) {
  const CriticalSet set =
      subdivided(form("x1^3 + 2*x2^3 + 3*x3^3 + 4*x4^3"), Region::orthant, 1000);
  BOOST_REQUIRE(is_complete(set, 15));
  for (unsigned face = 1; face < 16; ++face) {
    std::string sum = "0";
    for (int i = 0; i < 4; ++i)
      sum += (face >> i & 1) != 0 ? "+1/" + std::to_string(i + 1) + "^2" : "";
    const std::string lambda = "1/sqrt(" + sum + ")";
    std::vector<std::string> x(4, "0");
    for (int i = 0; i < 4; ++i)
      x[i] = (face >> i & 1) != 0 ? lambda + "/" + std::to_string(i + 1) : "0";
    const CriticalPoint* point = point_at(set, x);
    BOOST_REQUIRE(point != nullptr);
    BOOST_CHECK(meets(point->value.ball, value(lambda)));
    BOOST_CHECK(point->value.ball.has_relative_accuracy(1000));
    for (int i = 0; i < 4; ++i) {
      BOOST_CHECK(point->vector[i].has_absolute_accuracy(1000));
      BOOST_CHECK_EQUAL(point->vector[i].is_zero(), x[i] == "0");
    }
    const Kind vertex_or_edge = (face & (face - 1)) == 0 ? Kind::maximum : Kind::saddle;
    BOOST_CHECK(point->kind == (face == 15 ? Kind::minimum : vertex_or_edge));
  }
}

// The values are msolve's.
BOOST_AUTO_TEST_CASE(a_dense_cubic_agrees_with_an_exact_solver) {
  const CriticalSet set = in_orthant(
      "754000*x1^3 + 227*x1^2*x2 + 458*x1^2*x3 + 414*x1^2*x4 + 343*x1*x2^2 + 1030*x1*x2*x3 + "
      "180*x1*x2*x4 + 895*x1*x3^2 + 1848*x1*x3*x4 + 687*x1*x4^2 + 960000*x2^3 + 659*x2^2*x3 + "
      "552*x2^2*x4 + 328*x2*x3^2 + 1148*x2*x3*x4 + 144*x2*x4^2 + 700000*x3^3 + 554*x3^2*x4 + "
      "917*x3*x4^2 + 894000*x4^3");
  BOOST_CHECK(is_complete(set, 15));
  for (const char* digits : {"960000.14884547063509329564943", "700000.28997719168014835184073",
                             "565917.01314834270928052248330", "405016.56711502885035129259243"}) {
    Ball reference = value(digits);
    arb_add_error_2exp_si(reference.raw(), -70);
    BOOST_CHECK_EQUAL(count_of(set, reference), 1);
  }
}

BOOST_AUTO_TEST_CASE(ghz_states_have_a_point_for_each_pattern_of_signs) {
  const CriticalSet set = eigenpairs::critical_points(form("x1^4 + x2^4 + x3^4 + x4^4"),
                                                      {Region::sphere, 64, true, true}, {});
  BOOST_REQUIRE(is_complete(set, 40));
  BOOST_CHECK_EQUAL(count_of(set, value("1/2")), 4);
  BOOST_CHECK_EQUAL(count_of(set, value("1/4")), 12);
  BOOST_CHECK_EQUAL(count_of(set, value("1/6")), 16);
  const CriticalPoint* point = point_at(set, {"1/2", "-1/2", "-1/2", "1/2"});
  BOOST_REQUIRE(point != nullptr);
  BOOST_CHECK(point->kind == Kind::minimum);
  BOOST_CHECK(point->value.exact == Algebraic(Rational(1, 8)));
  BOOST_CHECK(is_complete(on_sphere("ghz(100,3)"), 13));
}

BOOST_AUTO_TEST_CASE(faces_of_eigenvectors_are_families) {
  const CriticalSet product = on_sphere("x1*x2*x3*x4");
  BOOST_REQUIRE(is_complete(product, 8, 1));
  BOOST_CHECK_EQUAL(count_of(product, value("1/16")), 4);
  BOOST_CHECK(product.families[0].value.ball.is_zero());

  const CriticalSet unused = subdivided(form("x1^2*x2", 4), Region::orthant);
  BOOST_REQUIRE(is_complete(unused, 1, 1));
  BOOST_CHECK_EQUAL(unused.families[0].equation, "x1 = 0");

  const CriticalSet constant = on_sphere("pi*(x1^2 + x2^2 + x3^2 + x4^2)^2");
  BOOST_REQUIRE(is_complete(constant, 0, 1));
  BOOST_CHECK(meets(constant.families[0].value.ball, value("pi")));
}

BOOST_AUTO_TEST_CASE(degenerate_points_on_faces_are_isolated) {
  const CriticalSet motzkin = on_sphere("x1^4*x2^2 + x1^2*x2^4 + x3^6 - 3*(x1*x2*x3)^2");
  BOOST_CHECK(motzkin.unresolved.empty());
  BOOST_CHECK_EQUAL(count_of(motzkin, Ball()), 6);
  BOOST_CHECK_EQUAL(count_of(motzkin, Kind::degenerate), 2);
  const CriticalSet dicke = in_orthant("dicke(1000,500)");
  BOOST_CHECK(is_complete(dicke, 3));
  BOOST_CHECK_EQUAL(count_of(dicke, Kind::degenerate), 2);
  // The zeros of x1 + x2 meet the orthant in a face only.
  BOOST_CHECK(is_complete(subdivided(form("(x1 + x2)^3", 4), Region::orthant), 1, 1));
}

// The path on n vertices has the eigenvalues 2 cos(k pi / (n + 1)), and eigenvectors with zeros.
BOOST_AUTO_TEST_CASE(matrices_have_their_eigenvalues) {
  for (const int n : {3, 5, 11, 14}) {
    std::string path;
    for (int i = 1; i < n; ++i) path += "+2*x" + std::to_string(i) + "*x" + std::to_string(i + 1);
    const CriticalSet set = on_sphere(path);
    BOOST_CHECK(is_complete(set, n));
    for (int k = 1; k <= n; ++k) {
      const Ball lambda =
          value("2*cos(" + std::to_string(k) + "*pi/" + std::to_string(n + 1) + ")");
      BOOST_CHECK_EQUAL(count_of(set, lambda), 1);
    }
    BOOST_CHECK(is_complete(in_orthant(path), 1));
  }
  BOOST_CHECK(is_complete(on_sphere("x1^2 + x2^2 + 2*x3^2 + 3*x4^2 + 4*x5^2"), 3, 1));
}

BOOST_AUTO_TEST_CASE(sizes_past_the_limits_are_refused) {
  BOOST_CHECK(refused([] { in_orthant("ghz(3,25)"); }, "limited to dimension 24"));
  BOOST_CHECK(refused([] { on_sphere("(x1*x2*x3*x4)^100 + x1^400 + x2^400 + x3^400 + x4^400"); },
                      "too large"));
}

BOOST_AUTO_TEST_SUITE_END()
