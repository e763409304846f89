#include <boost/test/unit_test.hpp>

#include "io/decimal.hpp"
#include "support/check.hpp"

namespace zeig::core::testing {
BOOST_AUTO_TEST_SUITE(decimal)

Rational rational(const std::string& text) { return parse_number(text).as_rational().value(); }

std::string proved(const char* lower, const char* upper, long digits) {
  return proved_text({to_gmp(rational(lower)), to_gmp(rational(upper))}, digits);
}

BOOST_AUTO_TEST_CASE(rounding_is_outward_and_text_is_exact) {
  Random random(2);
  for (long k = 0; k < cases(500); ++k) {
    const Rational x = Rational(random.between(-9999, 9999), random.between(1, 999)) *
                       pow(Rational(10), random.between(-40, 40));
    const long digits = random.between(1, 30);
    const Rational lower = round_to_digits(x, digits, Rounding::down);
    const Rational upper = round_to_digits(x, digits, Rounding::up);
    BOOST_TEST((lower <= x && x <= upper));
    BOOST_TEST((upper - lower <= abs(x) * pow(Rational(10), 1 - digits)));
    BOOST_TEST((rational(decimal_text(lower)) == lower));
  }
}

BOOST_AUTO_TEST_CASE(only_proved_digits_are_shown) {
  BOOST_TEST(proved("0.66666666", "0.66666667", 6) == "0.666667");
  BOOST_TEST(proved("0.49999999", "0.50000001", 6) == "0.500000");
  BOOST_TEST(proved("0.12345649", "0.12345651", 6) == "0.12346");
  BOOST_TEST(proved("-1.2345671e-50", "-1.2345669e-50", 4) == "-1.235e-50");
  BOOST_TEST(proved("0.5", "0.5", 12) == "0.5");
  BOOST_TEST(proved("0", "0", 12) == "0");
  BOOST_TEST(proved("0", "1e-15", 12) == "[0, 1e-15]");
  BOOST_TEST(proved("0.123456", "0.654321", 12) == "[0.123, 0.655]");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace zeig::core::testing
