#include <boost/test/unit_test.hpp>

#include "support/check.hpp"

namespace zeig::core::testing {
BOOST_AUTO_TEST_SUITE(states)

BOOST_AUTO_TEST_CASE(symmetry_needs_every_order_of_the_parties) {
  BOOST_TEST(as_form(tensor("|001> + |010> + |100>")).has_value());
  BOOST_TEST(!as_form(tensor("|012> + |120> + |201>")));
  BOOST_TEST(!as_form(tensor("|011> + |101>")));
  BOOST_TEST(!as_form(tensor("|01> + (1 + 10^-80)|10>")));
  BOOST_TEST(describe_asymmetry(tensor("|01> + 2|10>")) == "entry |01> is 1 but entry |10> is 2");
}

BOOST_AUTO_TEST_CASE(symmetrizing_is_a_projection) {
  BOOST_TEST(expression_of(symmetrized(tensor("|01> + 2|10> + |11>"), {})) == "3*x1*x2 + x2^2");
}

BOOST_AUTO_TEST_CASE(a_common_factor_is_split_off) {
  const auto found = integer_coefficients(form("cos(1)(-4x1^2 + 6x2^2)/sqrt(3)")).value();
  BOOST_TEST((found.coefficients == std::vector<Integer>{-2, 3}));
  BOOST_TEST((equal(found.scale, parse_number("2cos(1)/sqrt(3)")) == Truth::yes));
  BOOST_TEST(integer_coefficients(form("dicke(300,100) + 2dicke(300,200)")).has_value());
  BOOST_TEST(!integer_coefficients(form("x1^2 + sqrt(2)x2^2")));
}

BOOST_AUTO_TEST_CASE(a_form_and_its_kets_have_the_same_overlap) {
  const Form symmetric = form("i*x1^3 + 3x1 x2^2");
  const std::vector<ComplexBall> vector{ComplexBall::from_double({0, 3}),
                                        ComplexBall::from_double(4)};
  // |conj(i) (3i)^3 + 3 (3i) 16| / (125 * 2).
  const Ball expected = value("abs(-27 + 144i)/250");
  for (const long prec : {4, 64}) {
    BOOST_TEST(meets(overlap(symmetric, {vector}, prec), expected));
    BOOST_TEST(meets(overlap(expanded(symmetric), {vector, vector, vector}, prec), expected));
  }
}

BOOST_AUTO_TEST_CASE(trivial_bounds_survive_cancelling_terms) {
  const OverlapBounds bounds = trivial_bounds(form("x1^3 x2 - x1 x2^3/3 + x1^2 x2^2 - 2x1^4"));
  BOOST_TEST((bounds.lower > Rational(1, 10)));
  BOOST_TEST((trivial_bounds(form("w(3)")).lower > Rational(666, 1000)));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace zeig::core::testing
