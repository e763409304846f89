#include <boost/test/unit_test.hpp>
#include <cmath>

#include "support/check.hpp"

namespace zeig::core::testing {
BOOST_AUTO_TEST_SUITE(number)

// A random expression and its value in doubles, computed without Number.
std::pair<std::string, std::complex<double>> random_expression(Random& random, int depth) {
  if (depth == 0) {
    const long top = random.between(1, 9);
    const long bottom = random.between(1, 4);
    const double size = static_cast<double>(top) / static_cast<double>(bottom);
    const std::string text = std::to_string(top) + "/" + std::to_string(bottom);
    switch (random.between(0, 3)) {
      case 0:
        return {"(" + text + ")", size};
      case 1:
        return {"sqrt(" + text + ")", std::sqrt(size)};
      case 2:
        return {"(i*" + text + ")", {0, size}};
      default:
        return {"exp(i*pi*" + text + ")", std::polar(1.0, M_PI * size)};
    }
  }
  const auto [a, x] = random_expression(random, depth - 1);
  const auto [b, y] = random_expression(random, depth - 1);
  switch (random.between(0, 5)) {
    case 0:
      return {"(" + a + "+" + b + ")", x + y};
    case 1:
      return {"(" + a + "-" + b + ")", x - y};
    case 2:
      return {"(" + a + "*" + b + ")", x * y};
    case 3:
      return {"(" + a + "/(1000+" + b + "))", x / (1000.0 + y)};
    case 4:
      return {"cos(" + a + "/100)", std::cos(x / 100.0)};
    default:
      return {"(log(1000+" + a + ")*(1000+" + b + ")^(1/3))",
              std::log(1000.0 + x) * std::pow(1000.0 + y, 1.0 / 3)};
  }
}

BOOST_AUTO_TEST_CASE(values_agree_with_doubles_and_text_reads_back) {
  Random random(1);
  for (long k = 0; k < cases(150); ++k) {
    const auto [text, expected] = random_expression(random, static_cast<int>(random.between(0, 2)));
    BOOST_TEST_INFO_SCOPE(text);
    const Number number = parse_number(text);
    const ComplexBall fine = number.ball(200);
    BOOST_TEST(std::abs(fine.approximate() - expected) < 1e-10 * (1 + std::abs(expected)));
    BOOST_TEST(acb_overlaps(number.ball(random.between(2, 30)).raw(), fine.raw()));
    BOOST_TEST(acb_overlaps(conj(number).ball(200).raw(), conj(fine).raw()));
    BOOST_TEST(acb_overlaps(parse_number(number.str()).ball(200).raw(), fine.raw()));
  }
}

BOOST_AUTO_TEST_CASE(identities_are_proved) {
  for (const char* zero : {"sqrt(8) - 2sqrt(2)",
                           "sqrt(2)sqrt(3) - sqrt(6)",
                           "sqrt(2*10^40) - 10^20 sqrt(2)",
                           "sqrt(3+2sqrt(2)) - 1 - sqrt(2)",
                           "cos(1)^2 + sin(1)^2 - 1",
                           "sin(2) - 2sin(1)cos(1)",
                           "1 + exp(2pi i/3) + exp(4pi i/3)",
                           "cos(pi/5) - (1+sqrt(5))/4",
                           "sin(pi)",
                           "exp(log(7)) - 7",
                           "2^(1/3)*4^(1/3) - 2",
                           "cbrt(-8) + 2",
                           "(-8)^(1/3) - 1 - sqrt(3)i",
                           "1/(1+sqrt(2)) + 1 - sqrt(2)",
                           "cos(pi/7) - cos(2pi/7) + cos(3pi/7) - 1/2",
                           "tan(pi/3) - sqrt(3)",
                           "log(-1) - i pi",
                           "cos(1)(sqrt(5+2sqrt(6)) - sqrt(2) - sqrt(3))",
                           "0.1 + 0.2 - 0.3",
                           "log(exp(2)) - 2"}) {
    BOOST_TEST((parse_number(zero).is_zero() == Truth::yes), zero);
  }
}

BOOST_AUTO_TEST_CASE(tiny_numbers_are_not_zero) {
  BOOST_TEST((parse_number("sqrt(1+10^-300) - 1").sign() == Sign::positive));
  BOOST_TEST((parse_number("cos(10^-400) - 1").sign() == Sign::negative));
  BOOST_TEST((parse_number("exp(pi sqrt(163)) - 262537412640768744").sign() == Sign::negative));
  BOOST_TEST((parse_number("1 + i*10^-500").is_real() == Truth::no));
}

BOOST_AUTO_TEST_CASE(an_identity_out_of_reach_is_unknown) {
  const Number zero = parse_number("log(6) - log(2) - log(3)");
  BOOST_TEST((zero.is_zero() == Truth::unknown));
  BOOST_TEST((zero.sign() == Sign::unknown));
  BOOST_TEST(refused([&] { return 1 / zero; }, "may be zero"));
}

BOOST_AUTO_TEST_CASE(real_functions_of_real_numbers_are_real) {
  for (const char* text :
       {"cos(1)", "tan(2)", "sqrt(1 - cos(1)^2)", "log(2 + sin(pi/7))", "2^pi"}) {
    BOOST_TEST((parse_number(text).is_real() == Truth::yes), text);
  }
}

BOOST_AUTO_TEST_CASE(minimal_polynomials) {
  const auto polynomial = [](const char* text) {
    return parse_number(text).as_algebraic().value().minimal_polynomial();
  };
  BOOST_TEST((polynomial("sqrt(2) + sqrt(3)") == IntPoly({1, 0, -10, 0, 1})));
  BOOST_TEST((polynomial("2cos(2pi/7)") == IntPoly({-1, -2, 1, 1})));
  BOOST_TEST(!parse_number("cos(1)").as_algebraic());
}

BOOST_AUTO_TEST_CASE(algebra_that_could_not_be_interrupted_is_refused) {
  BOOST_TEST(!parse_number("(1 + sqrt(2))^(1/599)").as_algebraic());
  BOOST_TEST(!parse_number("(1 + 2^(1/7))^100000").as_algebraic());
  BOOST_TEST(parse_number("(1 + 2^(1/7))^100").as_algebraic().value().degree() == 7);
}

BOOST_AUTO_TEST_CASE(a_binary_float_is_its_dyadic_value) {
  BOOST_TEST(
      (Number::from_double(0.1).as_rational() == Rational(3602879701896397, pow(Integer(2), 55))));
  BOOST_TEST((parse_number("3 + 4i*i*i").as_double() == std::complex<double>(3, -4)));
  BOOST_TEST((equal(Number::from_double(0.1), Rational(1, 10)) == Truth::no));
}

BOOST_AUTO_TEST_CASE(undefined_and_huge_numbers_are_refused) {
  const auto is_refused = [](const char* text, const char* words) {
    return refused([&] { return parse_number(text); }, words);
  };
  BOOST_TEST(is_refused("1/(sqrt(2)^2 - 2)", "division by zero"));
  BOOST_TEST(is_refused("0^-1", "division by zero"));
  BOOST_TEST(is_refused("log(sin(pi))", "logarithm of zero"));
  BOOST_TEST(is_refused("tan(pi/2)", "tangent"));
  for (const char* huge : {"9^9^9^9", "1e999999999", "exp(exp(exp(9)))", "pi^(10^12)",
                           "exp(-10^10)", "(1+sqrt(2))^(10^9)"}) {
    BOOST_TEST(is_refused(huge, "limit"), huge);
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace zeig::core::testing
