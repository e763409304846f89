// G of nonnegative forms.
#include <atomic>

#include "elimination/forms.hpp"

namespace zeig::core::testing {
BOOST_AUTO_TEST_SUITE(largest_overlap)

// Checks the width and the witness.
elimination::Maximum solved(const Form& p, long digits, bool exact) {
  const Accuracy accuracy = {pow(Rational(10), -digits)};
  elimination::Maximum maximum = elimination::maximum(p, accuracy, exact, {});
  const OverlapBounds& bounds = maximum.bounds;
  BOOST_TEST(bounds.reaches(accuracy));
  const Ball reached = overlap(p, bounds.witness, 4 * digits + 64);
  BOOST_TEST((reached.upper() >= bounds.lower && reached.lower() <= bounds.upper));
  return maximum;
}

BOOST_AUTO_TEST_CASE(closed_forms) {
  const std::vector<std::array<std::string, 2>> squares = {
      {"w(3)", "4/9"},
      {"ghz(10000)", "1/2"},
      {"ghz(50,3)", "1/3"},
      {"w(1000)", "(999/1000)^999"},
      {"sym(2,2,1)", "96/625"},
      {"x3*(x1^2+x2^2)", "2/9"},
      {"(x1+x2+x3)^30", "1"},
      {"(x1^2+x2^2+x3^2)^2", "1/5"},
      {"2*x1^3+3*x2^3+6*x3^3", "36/49"},
      {"2|00> + |01> + |10> + |11>", "(7+3*sqrt(5))/14"},
      {"dicke(4,0) + sqrt(2)*dicke(4,3)", "1/3"},
      {"sqrt(5)*dicke(8,0) + sqrt(14)*dicke(8,4) + sqrt(5)*dicke(8,8)", "5/24"},
      {"(x1+sqrt(2)*x2+sqrt(3)*x3)^5", "1"},
      {"x1^3+(1+1/10^200)*x2^3", "(1+1/10^200)^2/(1+(1+1/10^200)^2)"}};
  for (const auto& [text, square] : squares) {
    BOOST_TEST_INFO_SCOPE(text);
    BOOST_TEST(meets(solved(form(text), 30, false).bounds, value("sqrt(" + square + ")")));
    BOOST_TEST((solved(form(text), 12, true).squared == parse_number(square).as_algebraic()));
  }
}

BOOST_AUTO_TEST_CASE(any_real_amplitudes) {
  const elimination::Maximum angles = solved(form("cos(1)*sym(3,1) + sin(1)*sym(0,4)"), 500, true);
  BOOST_TEST(meets(angles.bounds, value("sin(1)")));
  BOOST_TEST((!angles.squared && !angles.why_inexact.empty()));
  BOOST_TEST(meets(solved(form("(x1+pi*x2+exp(1)*x3)^6"), 30, false).bounds, Ball(1)));
  BOOST_TEST(meets(solved(form("(cos(1)*x1+sin(1)*x2)^100"), 30, false).bounds, Ball(1)));
  // A circle of maxima, which rounding breaks up.
  BOOST_TEST(meets(solved(form("x3*(x1^2+x2^2)+x3^3/pi"), 30, false).bounds,
                   value("2/(3*sqrt(3-3/pi))/sqrt(2/3+1/pi^2)")));
}

// The value is from a multistart search.
BOOST_AUTO_TEST_CASE(dense_dicke_basis) {
  const Form p = form(
      "31*sym(4,0,0) + 39*sym(3,1,0) + 14*sym(3,0,1) + 93*sym(2,2,0) + 51*sym(2,1,1) + "
      "62*sym(2,0,2) + 20*sym(1,3,0) + 12*sym(1,2,1) + 9*sym(1,1,2) + 3*sym(1,0,3) + "
      "52*sym(0,4,0) + 71*sym(0,3,1) + 38*sym(0,2,2) + 98*sym(0,1,3) + 8*sym(0,0,4) ");
  Ball reference = value("0.76671202378946205646248288989363239950208895");
  arb_add_error_2exp_si(reference.raw(), -135);
  BOOST_TEST(meets(solved(p, 35, false).bounds, reference));
}

BOOST_AUTO_TEST_CASE(is_the_top_of_the_spectrum) {
  Random random(31);
  for (long k = 0; k < cases(60); ++k) {
    const Level dimension = k % 3 == 0 ? 2 : 3;
    const long order = random.between(1, 5);
    const std::string text = sparse_text(random, order, dimension, 0) +
                             (k % 2 == 0 ? "+sqrt(2)*X^" + std::to_string(order) : "");
    BOOST_TEST_INFO_SCOPE(text);
    const Form p = form(substituted(text, plain_variables), dimension);
    Ball top;
    for (const Entry& entry : entries_of(complete_spectrum(p, {Region::sphere, 100, true}))) {
      arb_max(top.raw(), top.raw(), entry.value.raw(), 200);
    }
    BOOST_TEST(meets(solved(p, 25, false).bounds, top));
    BOOST_TEST(meets(sqrt(solved(p, 5, true).squared.value().ball(200).real(), 200), top));
  }
}

BOOST_AUTO_TEST_CASE(signs_are_refused_and_interruption_keeps_true_bounds) {
  const Accuracy accuracy = {Rational(1, 1000)};
  BOOST_TEST(refused([&] { elimination::maximum(form("3*x1^2*x2-x2^3"), accuracy, false, {}); },
                     "nonnegative"));
  const std::atomic<bool> cancel = true;
  Options options;
  options.cancel = &cancel;
  const auto stopped = elimination::maximum(form("w(3)"), accuracy, false, Context(options));
  BOOST_TEST(meets(stopped.bounds, value("2/3")));
  BOOST_TEST(!stopped.bounds.shortfall.empty());
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace zeig::core::testing
