#include <boost/test/unit_test.hpp>

#include "eigenpairs/spectra.hpp"
#include "power/embedding.hpp"
#include "power/estimates.hpp"

using namespace zeig;
using namespace zeig::core;
using namespace zeig::core::testing;

BOOST_AUTO_TEST_SUITE(embedding)

BOOST_AUTO_TEST_CASE(the_form_is_m_factorial_times_the_multilinear_form) {
  BOOST_CHECK_EQUAL(expression_of(symmetric_embedding(tensor("|001> + 2|120>"))),
                    expression_of(form("6*x1*x3*x7 + 12*x2*x5*x6")));
}

// A matrix's embedding has the eigenvalues +- its singular values, here 3 sqrt(5) and sqrt(5).
BOOST_AUTO_TEST_CASE(a_matrix_keeps_its_singular_values) {
  const CriticalSet set =
      subdivided(symmetric_embedding(tensor("3|00> + 4|10> + 5|11>")), Region::sphere);
  BOOST_CHECK(is_complete(set, 4));
  for (const char* lambda : {"3*sqrt(5)", "sqrt(5)", "-sqrt(5)", "-3*sqrt(5)"}) {
    BOOST_CHECK_EQUAL(count_of(set, value(lambda)), 1);
  }
}

BOOST_AUTO_TEST_CASE(the_printed_form_gives_g) {
  Random random(1);
  for (long k = 0; k < cases(12); ++k) {
    const long order = 2 + k % 3;
    std::string text;
    for (int term = 0; term < 8; ++term) {
      text += "+sqrt(" + std::to_string(random.between(1, 9)) + ")|";
      for (long party = 0; party < order; ++party)
        text += std::to_string(random.between(0, 1 + party % 2));
      text += ">";
    }
    BOOST_TEST_CONTEXT(text) {
      const State state = State::parse(text);
      const Interval g = measure(state, {.digits = 13}).overlap;
      const Ball direct = Ball::between(from_gmp(g.lower), from_gmp(g.upper), 128);
      BOOST_CHECK(reaches(zeig::power(state), direct));
      const Embedding embedded = embed(state, {.normalize = k % 2 == 0});
      const PowerEstimate radius = powered(embedded.form);
      BOOST_CHECK(reaches(radius, div(direct, value(embedded.factor), 128)));
      if (order >= 3) BOOST_CHECK(radius.irreducible == false);
    }
  }
}

BOOST_AUTO_TEST_CASE(only_a_connected_matrix_has_an_irreducible_embedding) {
  BOOST_CHECK(powered("|00> + 2|01> + 3|11>").irreducible == true);
  BOOST_CHECK(powered("|01> + 2|10>").irreducible == false);
  const Embedding full = embed(State::parse("|000>+|001>+|010>+|011>+|100>+|101>+|110>+2|111>"));
  BOOST_CHECK(powered(full.form).irreducible == false);
}

BOOST_AUTO_TEST_CASE(signs_and_phases_get_a_note) {
  BOOST_CHECK(says(embed(State::parse("|001> - |010>")), "less than G"));
  BOOST_CHECK(says(embed(State::parse("|001> + i|010>")), "complex"));
}

BOOST_AUTO_TEST_SUITE_END()
