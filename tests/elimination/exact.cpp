// Eigenvalues as algebraic numbers, and the fields that forms are solved over.
#include "arith/irreducible.hpp"
#include "elimination/exact_form.hpp"
#include "elimination/field.hpp"
#include "elimination/forms.hpp"

namespace zeig::core::testing {
BOOST_AUTO_TEST_SUITE(exact_values)

std::vector<Algebraic> values_of(const std::string& text, Level dimension, bool normalize) {
  BOOST_TEST_INFO_SCOPE(text);
  const CriticalSet set =
      complete_spectrum(form(text, dimension), {Region::sphere, 400, normalize, true});
  BOOST_TEST_REQUIRE(set.why_inexact.empty());
  std::vector<Algebraic> values;
  const auto add = [&](const CriticalValue& value) {
    values.push_back(value.exact.value());
    BOOST_TEST(meets(values.back().ball(500).real(), value.ball));
  };
  for (const CriticalPoint& point : set.points) add(point.value);
  for (const CriticalFamily& family : set.families) add(family.value);
  return values;
}

bool holds(const std::vector<Algebraic>& values, const std::string& closed_form) {
  return std::count(values.begin(), values.end(), parse_number(closed_form).as_algebraic()) > 0;
}

BOOST_AUTO_TEST_CASE(closed_forms) {
  BOOST_TEST(holds(values_of("x1^2*x2", 2, true), "2/3"));
  BOOST_TEST(holds(values_of("2*x1^3+3*x2^3+6*x3^3", 3, false), "36/sqrt(504)"));
  BOOST_TEST(holds(values_of("x3*(x1^2+x2^2)", 3, true), "sqrt(2)/3"));
  BOOST_TEST(holds(values_of("2^(1/3)*(x1^2+2*x1*x2)", 2, false), "2^(1/3)*(1-sqrt(5))/2"));
  BOOST_TEST(holds(values_of("(x1+sqrt(2)*x2+sqrt(3)*x3)^3", 3, false), "sqrt(216)"));
  BOOST_TEST(holds(values_of("x1^4+sqrt(2)*x2^4", 2, true), "(2-sqrt(2))/sqrt(3)"));
  BOOST_TEST(holds(values_of("x1^1000+x2^1000", 2, false), "2^-499"));
}

// At u = v = sqrt(a), with a^2 + a = 1, the curves cross; they also cross at isotropic points whose
// coordinates are conjugates of those.
BOOST_AUTO_TEST_CASE(conjugates_without_a_value) {
  const std::string text = "(x1^4+x1^2*x3^2-x3^4)^2+(x2^4+x2^2*x3^2-x3^4)^2+3*(x1^2+x2^2+x3^2)^4";
  const std::vector<Algebraic> values = values_of(text, 3, false);
  BOOST_TEST(std::count(values.begin(), values.end(), Algebraic(3)) == 4);
}

// A generic form's eigenvalues are all conjugate, and as many as its complex eigenvectors.
BOOST_AUTO_TEST_CASE(generic_degrees) {
  Random random(21);
  for (const auto& [order, dimension, degree] :
       {std::array{4L, 3L, 13L}, {3, 3, 14}, {6, 3, 31}, {30, 2, 30}}) {
    const std::string text = substituted(dense_text(random, order, dimension), plain_variables);
    for (const Algebraic& value : values_of(text, dimension, false)) {
      BOOST_TEST(value.degree() == degree);
    }
  }
}

BOOST_AUTO_TEST_CASE(rotations_keep_the_algebraic_numbers) {
  Random random(22);
  for (long k = 0; k < cases(20); ++k) {
    const std::string text = degenerate_text(random, 3, 4);
    const Variables rotation = {"x1", "(sqrt(3)*x2+x3)/2", "(x2-sqrt(3)*x3)/2"};
    const auto plain = values_of(substituted(text, plain_variables), 3, k % 2 == 0);
    const auto rotated = values_of(substituted(text, rotation), 3, k % 2 == 0);
    BOOST_TEST(std::is_permutation(plain.begin(), plain.end(), rotated.begin(), rotated.end()),
               text);
  }
}

BOOST_AUTO_TEST_CASE(irreducibility_from_modular_degrees) {
  Random random(23);
  for (long k = 0; k < cases(20); ++k) {
    // The first prime that is tried divides the leading coefficient.
    const auto factor = [&] {
      std::vector<Integer> coefficients = {4 * random.between(1, 999) + 2};
      for (long n = random.between(0, 12); n > 0; --n)
        coefficients.emplace_back(2 * random.between(-999, 999));
      coefficients.emplace_back(1009);
      return IntPoly(coefficients);
    };
    const IntPoly a = factor();
    BOOST_TEST(!proved_irreducible(a * factor()));
    BOOST_TEST(!proved_irreducible(a * a));
  }
  BOOST_TEST(proved_irreducible(IntPoly({-1, -1, 0, 0, 0, 0, 0, 1})));
}

BOOST_AUTO_TEST_CASE(says_why_not) {
  const auto why = [](const std::string& text) {
    return elimination::critical_points(form(text), {Region::orthant, 64, false, true}, {})
        .why_inexact;
  };
  BOOST_TEST(why("x1^3+pi*x2^3").find("number field") != std::string::npos);
  BOOST_TEST(why("pi*(x1^3+x2^3)").find("common factor") != std::string::npos);
  BOOST_TEST(why("x1^2000+3*x2^2000").find("too large") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(classes_of_coefficients) {
  // 0 when there is no field that is small enough.
  const auto field_degree = [](const std::string& text) {
    const auto exact = elimination::exact_form(form(text), {});
    return exact ? exact->field.degree() : 0;
  };
  BOOST_TEST((field_degree("pi*x1^3+2*pi*x2^3") == 1));
  BOOST_TEST((field_degree("pi*x1^3+sqrt(2)*pi*x2^3") > 1));
  BOOST_TEST((field_degree("(1+sqrt(2))*x1^3+(sqrt(3)+sqrt(5))*x2^3") > 1));
  BOOST_TEST((field_degree("x1^3+(sqrt(2)+sqrt(3)+sqrt(5)+sqrt(7)+sqrt(11)+sqrt(13))*x2^3") == 0));
  for (const std::string number :
       {"cos(1)", "sin(1)", "1+sin(1)", "sqrt(2)*sin(sqrt(2))", "tan(1)", "sin(1+pi/5)",
        "sqrt(sin(1))", "exp(1)", "log(2)", "2^sqrt(2)"}) {
    BOOST_TEST((field_degree("x1^3+(" + number + ")*x2^3") == 0), number);
  }
}

// The first values of v that are tried give the cofactors a common root.
BOOST_AUTO_TEST_CASE(gcd_over_a_field_survives_unlucky_values) {
  const Number root = parse_number("sqrt(2)");
  const elimination::Field field(root.as_algebraic().value(), {1, root});
  const MultiPoly u(MultiPoly::u), v(MultiPoly::v), t(MultiPoly::t), one(Rational(1));
  const MultiPoly common = (v - t) * (u * v + t * u * u + one);
  const MultiPoly unlucky = (v - one) * (v - one - one) * (v - Rational(3) * one);
  const MultiPoly found =
      field.gcd(field.reduce(common * (u + t)), field.reduce(common * (u + t + unlucky)), {});
  BOOST_TEST((field.monic(found) == field.monic(field.reduce(common))));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace zeig::core::testing
