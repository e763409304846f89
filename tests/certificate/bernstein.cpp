#include "certificate/bernstein.hpp"

#include <boost/test/unit_test.hpp>

using namespace zeig::core;
using namespace zeig::core::certify;

BOOST_AUTO_TEST_SUITE(bernstein_coefficients)

BOOST_AUTO_TEST_CASE(a_square_has_its_known_coefficients) {
  const Shape shape{.axes = 1, .degree = 2};
  Coefficients unit = {0, 0, 8};
  to_bernstein(unit, shape, false, 0, {});
  BOOST_CHECK(unit == Coefficients({0, 0, 8}));
  Coefficients centred = {0, 0, 8};
  to_bernstein(centred, shape, true, 1, {});
  BOOST_CHECK(centred == Coefficients({4, -4, 4}));
  BOOST_CHECK(halve(centred, shape, 0) == Coefficients({4, 0, 0}));
  BOOST_CHECK(centred == Coefficients({0, 0, 4}));
}

BOOST_AUTO_TEST_CASE(the_first_axis_varies_fastest) {
  // 1 + 2 s + 4 t + 8 s t at the corners of [-1, 1]^2, and then of [-1, 1] x [-1, 0].
  const Shape shape{.axes = 2, .degree = 1};
  Coefficients values = {1, 2, 4, 8};
  to_bernstein(values, shape, true, 0, {});
  BOOST_CHECK(values == Coefficients({3, -9, -5, 15}));
  BOOST_CHECK(halve(values, shape, 1) == Coefficients({3, -9, -1, 3}));
}

BOOST_AUTO_TEST_CASE(minors_count_the_imaginary_parts) {
  // The determinant of [[a, x, y], [., b, z], [., ., c]] is
  // a b c + 2 Re(x z conj(y)) - a |z|^2 - b |y|^2 - c |x|^2; here x = 1 + i, y = 2 i, z = 1 - 2 i.
  Packed definite = {4, 1, 0, 1, 5, 1, 2, -2, 6};
  BOOST_CHECK(deciding_minor(definite, 3, {}) == 120 - 4 - 20 - 20 - 12);
  Packed singular = {1, 0, 1, 1};
  BOOST_CHECK(deciding_minor(singular, 2, {}) == 0);
  Packed negative = {-1, 0, 0, -1};
  BOOST_CHECK(deciding_minor(negative, 2, {}) == -1);
}

BOOST_AUTO_TEST_SUITE_END()
