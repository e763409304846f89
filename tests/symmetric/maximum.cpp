// G against closed forms and independent references.
#include <atomic>

#include "states.hpp"

namespace zeig::core::testing {

BOOST_AUTO_TEST_SUITE(symmetric_maximum)

void check_value(const std::string& state, const std::string& expected, long digits = 30) {
  BOOST_TEST_CONTEXT(state) { BOOST_TEST(meets(certified(form(state), digits), value(expected))); }
}

/// For a form whose largest value on the unit sphere is known.
void check_height(const std::string& state, const std::string& height, long digits = 30) {
  const Form p = form(state);
  BOOST_TEST_CONTEXT(state) {
    BOOST_TEST(meets(certified(p, digits), div(value(height), p.norm(4096), 4096)));
  }
}

/// The reference has 45 digits.
void check_reference(const std::string& state, const std::string& reference) {
  Ball expected = value(reference);
  arb_add_error_2exp_si(expected.raw(), -140);
  BOOST_TEST_CONTEXT(state) { BOOST_TEST(meets(certified(form(state), 30), expected)); }
}

BOOST_AUTO_TEST_CASE(closed_forms) {
  check_value("w(3)", "2/3", 1000);
  check_value("sym(2,2,1)", "sqrt(96/625)");
  check_value("ghz(1000,3)", "1/sqrt(3)");
  check_value("ghz(50,200)", "1/sqrt(200)");
  check_value("2|000> + 3|111> + 6|222>", "6/7");
  check_value("x1^3 + 0*x5^3", "1");
  check_value("x1 + 2*i*x3", "1");
  check_value("x1*(x2*x3 + x4*x5 + x6*x7)", "sqrt(2/27)");
  check_value("x4*(x1^2 + x2^2 + x3^2)", "sqrt(4/27)");
  check_value("(x1^2 + x2^2 + x3^2)^3", "1/sqrt(7)", 100);
}

BOOST_AUTO_TEST_CASE(ties_to_many_digits) {
  check_value("dicke(4,0) + sqrt(2)*dicke(4,3)", "1/sqrt(3)", 1000);
  check_value("dicke(6,1) + dicke(6,5)", "sqrt(2/9)", 100);
  check_value("sqrt(5)*dicke(8,0) + sqrt(14)*dicke(8,4) + sqrt(5)*dicke(8,8)", "sqrt(5/24)", 100);
  check_value("sqrt(3)*dicke(3,1) - dicke(3,3)", "1/sqrt(2)", 100);
}

// From multistart searches in multiple precision, by another program.
BOOST_AUTO_TEST_CASE(references) {
  check_reference("(sqrt(1/4))*sym(2,1)+(sqrt(3/4))*sym(1,2)",
                  "0.842460621097039284503561860450778807914352704");
  check_reference(
      "(31)*sym(4,0,0)+(39)*sym(3,1,0)+(14)*sym(3,0,1)+(93)*sym(2,2,0)+(51)*sym(2,1,1)+(62)*sym"
      "(2,0,2)+(20)*sym(1,3,0)+(12)*sym(1,2,1)+(9)*sym(1,1,2)+(3)*sym(1,0,3)+(52)*sym(0,4,0)+(7"
      "1)*sym(0,3,1)+(38)*sym(0,2,2)+(98)*sym(0,1,3)+(8)*sym(0,0,4)",
      "0.76671202378946205646248288989363239950208895");
  check_reference("(sqrt(7))*sym(11,1)+(-sqrt(11))*sym(6,6)+(-sqrt(7))*sym(1,11)",
                  "0.339450051478210370858373866202074702887737524");
  check_reference(
      "(-63+96*i)*sym(6,0)+(5-99*i)*sym(5,1)+(-85+51*i)*sym(4,2)+(98+89*i)*sym(3,3)+(41+98*i)*s"
      "ym(2,4)+(-35+26*i)*sym(1,5)+(-94+6*i)*sym(0,6)",
      "0.643981033248101557977068550040198760993055255");
  check_reference(
      "(-73+96*i)*sym(5,0,0)+(-33-69*i)*sym(4,1,0)+(98+16*i)*sym(4,0,1)+(84-2*i)*sym(3,2,0)+(-1"
      "3+25*i)*sym(3,1,1)+(-50+11*i)*sym(3,0,2)+(-90+15*i)*sym(2,3,0)+(93-41*i)*sym(2,2,1)+(-41"
      "-92*i)*sym(2,1,2)+(-4+67*i)*sym(2,0,3)+(-49+76*i)*sym(1,4,0)+(-55+86*i)*sym(1,3,1)+(-68-"
      "43*i)*sym(1,2,2)+(64+42*i)*sym(1,1,3)+(-45-40*i)*sym(1,0,4)+(-98+18*i)*sym(0,5,0)+(3+7*i"
      ")*sym(0,4,1)+(-24+62*i)*sym(0,3,2)+(16+91*i)*sym(0,2,3)+(93+83*i)*sym(0,1,4)+(65+72*i)*s"
      "ym(0,0,5)",
      "0.488766149326797383801763477572548143423392578");
  check_reference(
      "(50)*sym(3,0,0,1,0,0)+(56)*sym(2,1,0,1,0,0)+(78)*sym(2,0,1,1,0,0)+(98)*sym(2,0,0,2,0,0)+"
      "(99)*sym(2,0,0,1,0,1)+(1)*sym(1,1,2,0,0,0)+(90)*sym(1,1,0,1,0,1)+(58)*sym(1,0,0,2,0,1)+("
      "35)*sym(0,3,1,0,0,0)+(93)*sym(0,3,0,0,0,1)+(30)*sym(0,2,1,1,0,0)+(76)*sym(0,2,1,0,1,0)+("
      "14)*sym(0,1,2,1,0,0)+(41)*sym(0,1,0,2,0,1)+(4)*sym(0,0,2,1,0,1)+(3)*sym(0,0,2,0,0,2)+(4)"
      "*sym(0,0,1,2,1,0)+(84)*sym(0,0,1,1,0,2)+(70)*sym(0,0,1,0,2,1)+(2)*sym(0,0,0,2,2,0)",
      "0.557047642764388931166904183982167493594488727");
  check_reference(
      "(58)*sym(3,0,0,0,0,0,0,0)+(35)*sym(2,0,0,1,0,0,0,0)+(93)*sym(1,2,0,0,0,0,0,0)+(30)*sym(1"
      ",1,0,0,0,1,0,0)+(76)*sym(1,0,2,0,0,0,0,0)+(14)*sym(1,0,1,0,1,0,0,0)+(41)*sym(1,0,0,0,2,0"
      ",0,0)+(4)*sym(1,0,0,0,0,1,0,1)+(3)*sym(0,1,1,0,0,0,0,1)+(4)*sym(0,1,0,2,0,0,0,0)+(84)*sy"
      "m(0,1,0,0,1,1,0,0)+(70)*sym(0,1,0,0,1,0,0,1)+(2)*sym(0,1,0,0,0,1,0,1)+(49)*sym(0,1,0,0,0"
      ",0,1,1)+(88)*sym(0,1,0,0,0,0,0,2)+(28)*sym(0,0,1,1,0,1,0,0)+(55)*sym(0,0,1,0,1,0,1,0)+(9"
      "3)*sym(0,0,1,0,0,0,1,1)+(4)*sym(0,0,0,2,0,0,0,1)+(68)*sym(0,0,0,1,0,0,2,0)+(29)*sym(0,0,"
      "0,0,3,0,0,0)+(98)*sym(0,0,0,0,2,0,1,0)+(57)*sym(0,0,0,0,1,0,1,1)+(64)*sym(0,0,0,0,0,3,0,"
      "0)+(71)*sym(0,0,0,0,0,1,0,2)",
      "0.454743168465511392854648791274544082540761049");
}

BOOST_AUTO_TEST_CASE(maxima_on_faces) {
  check_value("cos(1)*sym(3,1) + sin(1)*sym(0,4)", "sin(1)");
  check_height("x1^4 + x1^2*x2^2 + x2*x3^3 + x1*x2*x3*x4/10", "1", 100);
}

// Each is (x . x)^(m/2) less a form that is nonnegative and vanishes to higher order at x1 = 1.
BOOST_AUTO_TEST_CASE(degenerate_maxima) {
  check_height("x1^6 + 3*x1^4*x2^2 + cos(1)*x1*x2^5", "1", 200);
  check_height("x1^4 + x2^4 + i*x3^4 + 2*x1^2*x2^2 + 2*x1^2*x3^2 - x2^2*x3^2", "1", 200);
  check_height("x1^6 + 3*x1^4*x2^2 + 3*x1^2*x2^4 + x2^6/pi", "1", 50);
  check_height("x1^4 + 2*x1^2*x2^2 + cos(1)*x2^4 + x1^2*x3^2 + x2*x3^3", "1", 40);
  check_height("x1^4 + 2*x1^2*x2^2 + cos(1)*x2^4 + 2*x1^2*x3^2 + x2*x3^3/3", "1");
  check_height("(3*x1+4*i*x2)^4 + 2*(3*x1+4*i*x2)^2*(4*x1-3*i*x2)^2 + (4*x1-3*i*x2)^4/2", "625");
}

BOOST_AUTO_TEST_CASE(circles_of_maxima) {
  check_value("(3*x1+4*x2)^2*(4*x1-3*x2)", "2/3", 100);
  check_value("(3*x1+4*i*x2)^49*(4*i*x1+3*x2)", "(49/50)^(49/2)");
  check_value("x3*(x1^2+x2^2)", "sqrt(2)/3");
  // With t = x1, the largest value of t (1 - t^2) + t^3 / 10.
  check_height("x1*(x2^2 + 2*x3*x4) + x1^3/10", "2/3*sqrt(10/27)", 20);
  // About the axis (1, 1, 1), with t the height along it: 9 t - 4 t^3, times sqrt(3).
  check_height("(x1+x2+x3)*(9*(x1^2+x2^2+x3^2) - 4/3*(x1+x2+x3)^2)", "9");
}

BOOST_AUTO_TEST_CASE(a_tilted_circle_of_a_nonnegative_form) {
  // With t the height along (1, 1, 1), the largest value of t^2 - t^6 / 2.
  const std::string circle = "((x1+x2+x3)^2*(x1^2+x2^2+x3^2)^2/3 - (x1+x2+x3)^6/54)";
  check_height(circle, "2/3*sqrt(2/3)", 100);
  check_height(circle + "*(x1^2+x2^2+x3^2)^7", "2/3*sqrt(2/3)");
}

BOOST_AUTO_TEST_CASE(circles_of_phases) {
  // With a, b, c the squared moduli, the height is at most 2 a b + c (a + b) <= (1 - c^2) / 2.
  check_height("2*x1^2*x3^2 - x1^2*x2^2 - x2^2*x3^2", "1/2");
  check_height("x2^7*x3 - x1^2*x2^4*x3^2 + x1^4*x2*x3^3 + x1^5*x2^2*x3", "sqrt(7^7/8^8)", 100);
}

BOOST_AUTO_TEST_CASE(a_slightly_tilted_circle) {
  // The added term moves the state by about 1e-10.
  const std::string w = "(3*x1+4*x2)^2*(4*x1-3*x2)";
  const OverlapBounds bounds = certified(form(w + " + i*x1^3/10^8"), 12);
  BOOST_TEST((abs(bounds.lower - Rational(2, 3)) < pow(Rational(10), -9)));
  BOOST_TEST((abs(bounds.lower - Rational(2, 3)) > pow(Rational(10), -12)));
}

BOOST_AUTO_TEST_CASE(rotated_qutrit_dicke_states) {
  check_value("(x1+2*i*x2+2*x3)^2*(2*x1+i*x2-2*x3)^2*(2*x1-2*i*x2+x3)", "sqrt(96/625)");
  check_value("(x1+2*x2+2*x3)*(2*x1+x2-2*x3)*(2*x1-2*x2+x3)", "sqrt(2)/3");
}

BOOST_AUTO_TEST_CASE(nearly_flat_and_badly_scaled) {
  check_height("(x1^2+x2^2)^100 + (3*x1+4*x2)^200/5^200/10^20", "1 + 1/10^20");
  check_height("(x1^2+x2^2+x3^2)^4 + x1^2*x2^3*x3^3/10^9", "1 + (27/2048)/10^9");
  check_height("10^500*(x1+x2)^5 + (x1-x2)^5/10^500", "10^500*sqrt(32)");
  check_height("(x1+2*x2)^1100 + (2*x1-x2)^1100/2", "5^550");
}

BOOST_AUTO_TEST_CASE(a_smooth_state_of_many_qubits) {
  // Equal amplitudes: the height goes as sqrt(sin(2 theta)), and is largest on the equator.
  const Form p = dicke_sum(1000, [](long) { return std::string("1"); });
  const Product equator = {{ComplexBall(Ball(1)), ComplexBall(Ball(1))}};
  BOOST_TEST(meets(certified(p, 30), overlap(p, equator, 256)));
}

BOOST_AUTO_TEST_CASE(two_parties) {
  check_value("2|00> + |01> + |10> + |11>", "(3+sqrt(5))/2/sqrt(7)", 100);
  check_value("x1*x2 + x2*x3 - x1*x3", "sqrt(2/3)");
  check_value("(3*x1+4*i*x2)^2 + i*(4*i*x1+3*x2)^2", "1/sqrt(2)");
}

BOOST_AUTO_TEST_CASE(embeddings) {
  // The overlap of a|100> + b|010> + c|001> is twice the circumradius of the triangle a, b, c.
  check_height("4*x2*x3*x5 + 5*x1*x4*x5 + 6*x1*x3*x6", "16/sqrt(7)/sqrt(27)");
  check_height("3*x2*x3*x5 + 4*x1*x4*x5 + 5*x1*x3*x6", "5/sqrt(27)", 12);
}

BOOST_AUTO_TEST_CASE(many_levels) {
  std::string sum = "x1";
  for (int k = 2; k <= 20; ++k) sum += "+x" + std::to_string(k);
  check_value("(" + sum + ")^3", "1");

  Random random(5);
  const Form p = random_form(random, 3, 60, 1000, Signs::nonnegative);
  const OverlapBounds bounds = symmetric::maximum(p, accuracy_of(12), {});
  BOOST_TEST(!bounds.shortfall.empty());
  BOOST_TEST((bounds.upper < 3 * bounds.lower));
  check_witness(p, bounds, accuracy_of(12));
}

BOOST_AUTO_TEST_CASE(cancellation_leaves_true_bounds) {
  Random random(9);
  const Form p = random_form(random, 4, 4, 40, Signs::real);
  const OverlapBounds full = certified(p, 12);
  for (const int reports : {0, 1, 4, 12}) {
    std::atomic<bool> cancel = reports == 0;
    int seen = 0;
    Options options;
    options.threads = 1;
    options.cancel = &cancel;
    options.progress = [&](double lower, double upper) {
      BOOST_TEST(lower <= full.upper.approximate() + 1e-9);
      BOOST_TEST(upper >= full.lower.approximate() - 1e-9);
      if (++seen == reports) cancel = true;
    };
    const OverlapBounds bounds = symmetric::maximum(p, accuracy_of(12), Context(options));
    BOOST_TEST(!bounds.shortfall.empty());
    BOOST_TEST((bounds.lower <= full.upper && full.lower <= bounds.upper));
    check_witness(p, bounds, accuracy_of(12));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace zeig::core::testing
