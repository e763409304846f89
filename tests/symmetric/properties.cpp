// What must hold for seeded random forms.
#include "states.hpp"
#include "symmetric/ascent.hpp"

namespace zeig::core::testing {

BOOST_AUTO_TEST_SUITE(symmetric_properties)

bool overlapping(const OverlapBounds& a, const OverlapBounds& b) {
  return a.lower <= b.upper && b.lower <= a.upper;
}

BOOST_AUTO_TEST_CASE(no_witness_exceeds_an_upper_bound) {
  Random random(1);
  for (long k = 0; k < cases(90); ++k) {
    const auto signs = static_cast<Signs>(k % 3);
    const long dimension = random.between(2, signs == Signs::nonnegative ? 5 : 3);
    const long order = random.between(3, dimension == 2 ? 30 : 7);
    const Form p = random_form(random, order, dimension, random.between(2, 25), signs);
    const OverlapBounds bounds = certified(p, 20);
    const auto polynomial = symmetric::polynomial_of(p, 128, {});
    const symmetric::Evaluator<symmetric::Complex> evaluator(polynomial);
    const auto top = symmetric::explore(polynomial, evaluator, 40, {});
    BOOST_TEST((overlap(p, {top.balls()}, 128).lower() <= bounds.upper));
  }
}

// Few terms with small coefficients make ties and symmetries common.
BOOST_AUTO_TEST_CASE(unitaries_and_permutations_change_nothing) {
  const std::vector<std::vector<std::string>> qubits = {
      {"x2", "x1"},
      {"((3*x1+4*x2)/5)", "((4*x1-3*x2)/5)"},
      {"((x1+i*x2)/sqrt(2))", "((i*x1+x2)/sqrt(2))"}};
  const std::vector<std::vector<std::string>> qutrits = {
      {"x3", "x1", "x2"},
      {"(i*x1)", "(-x2)", "x3"},
      {"((x1+2*i*x2+2*x3)/3)", "((2*x1+i*x2-2*x3)/3)", "((2*x1-2*i*x2+x3)/3)"}};
  Random random(2);
  for (long k = 0; k < cases(40); ++k) {
    const long dimension = 2 + k % 2;
    const long order = random.between(2, dimension == 2 ? 9 : 5);
    const long terms = random.between(1, 5);
    const Random seed(random.next());
    const auto text = [&](const std::vector<std::string>& variables) {
      return random_form_text(seed, order, variables, terms, static_cast<Signs>(k % 3), 3);
    };
    BOOST_TEST_CONTEXT(text(plain_variables(dimension))) {
      const OverlapBounds bounds = certified(form(text(plain_variables(dimension)), dimension), 12);
      for (const auto& variables : dimension == 2 ? qubits : qutrits) {
        BOOST_TEST(overlapping(bounds, certified(form(text(variables), dimension), 12)));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(threads_change_nothing) {
  Random random(3);
  for (const Form& p :
       {random_form(random, 3, 8, 200, Signs::nonnegative),
        random_form(random, 9, 3, 100, Signs::complex), form("x1*(x2^2 + 2*x3*x4) + x1^3/10")}) {
    Options options;
    options.threads = 3;
    const OverlapBounds one = certified(p, 12);
    const OverlapBounds three = certified(p, 12, Context(options));
    BOOST_TEST((one.lower == three.lower && one.upper == three.upper));
    for (Level i = 0; i < p.dimension(); ++i) {
      BOOST_TEST(acb_equal(one.witness[0][i].raw(), three.witness[0][i].raw()) != 0);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace zeig::core::testing
