// The polynomials that `zeig eliminate` shows.
#include "elimination/eliminant.hpp"
#include "elimination/forms.hpp"
#include "elimination/problem.hpp"

namespace zeig::core::testing {
BOOST_AUTO_TEST_SUITE(shown_polynomials)

using Texts = std::vector<std::string>;

Texts texts_of(const Elimination& shown) {
  Texts texts;
  for (const NamedPolynomial& p : shown.polynomials) texts.push_back(p.name + " = " + p.text);
  return texts;
}

BOOST_AUTO_TEST_CASE(example_4_at_the_true_degrees) {
  const Elimination shown = elimination::polynomials(form("2*x1^3+3*x2^3+6*x3^3"), true, {});
  BOOST_TEST(texts_of(shown) == (Texts{"f = 2*t^2", "g = 3*t", "h = 0", "f_uv = 2*u^2 - 6*u",
                                       "g_uv = 3*v^2 - 6*v", "d_v = v^4 - 4*v^3 + 4*v^2"}));
  BOOST_TEST(shown.d == (Texts{"0", "0", "4", "-4", "1"}));
  BOOST_TEST((shown.matrix == std::vector<Texts>{{"3*v^2 - 6*v", "0"}, {"0", "3*v^2 - 6*v"}}));
}

BOOST_AUTO_TEST_CASE(a_curve_makes_d_vanish) {
  BOOST_TEST(elimination::polynomials(form("x3*(x1^2+x2^2)"), false, {}).d == Texts{"0"});
  BOOST_TEST(elimination::polynomials(form("x1^2+x2^2"), false, {}).d == Texts{"0"});
}

BOOST_AUTO_TEST_CASE(qubits_and_radicals) {
  BOOST_TEST(texts_of(elimination::polynomials(form("3*x1^2*x2"), false, {})) ==
             (Texts{"f = 2*t", "g = t^3", "d_t = t^3 - 2*t"}));
  BOOST_TEST(texts_of(elimination::polynomials(form("x1^3+(1+sqrt(2))*x2^3"), false, {})) ==
             (Texts{"f = t^2", "g = (1 + sqrt(2))*t", "d_t = t^2 + (-1 - sqrt(2))*t"}));
  BOOST_TEST(
      refused([] { elimination::polynomials(form("x1^3+pi*x2^3"), false, {}); }, "radicals"));
}

// In the cosine's own words, with a spelling of pi that all three systems read.
BOOST_AUTO_TEST_CASE(cosines_stay_real) {
  const Elimination shown =
      elimination::polynomials(form("x1^2+2*x1*x2+cos(pi/7)*x2^2"), false, {});
  BOOST_TEST(shown.polynomials[1].text == "t^2 + cos(acos(-1)*1/7)*t");
}

// FLINT's resultant treats the generator as one more variable.
BOOST_AUTO_TEST_CASE(resultants_agree_with_flint) {
  Random random(41);
  for (long k = 0; k < cases(60); ++k) {
    const long order = random.between(2, 5);
    const std::string text =
        k % 2 == 0 ? dense_text(random, order, 3) : sparse_text(random, order, 3);
    const Variables variables = {k % 3 == 0 ? "x1+2^(1/3)*x2" : "x1", "x2", "x3"};
    BOOST_TEST_INFO_SCOPE(text);
    const elimination::ExactForm exact =
        elimination::exact_form(form(substituted(text, variables), 3), {}).value();
    const elimination::Field& field = exact.field;
    const elimination::Equations e = elimination::equations_of(exact.polynomial, order);
    if (e.f.degree(MultiPoly::u) < 1 || e.g.degree(MultiPoly::u) < 1) continue;
    MultiPoly expected;
    BOOST_TEST_REQUIRE(fmpq_mpoly_resultant(expected.raw(), e.f.raw(), e.g.raw(), MultiPoly::u,
                                            lifetime::MultiPoly::ring()) != 0);
    expected = primitive_part(elimination::transposed(field.reduce(expected)));
    const auto bound = elimination::generic_degree(elimination::exact_problem(exact, order, 3));
    BOOST_TEST(
        (primitive_part(elimination::field_resultant(field, e.f, e.g, {}, bound)) == expected));
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace zeig::core::testing
