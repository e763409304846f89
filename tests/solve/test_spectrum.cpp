#include <boost/test/unit_test.hpp>

#include "solve/support.hpp"

namespace zeig::core::testing {
BOOST_AUTO_TEST_SUITE(spectra)

Spectrum listed(const char* text, const Options& options = {}) {
  return spectrum(State::parse(text), options);
}

BOOST_AUTO_TEST_CASE(states_are_normalised_and_tensors_are_not) {
  BOOST_TEST(holds(listed("|000> + |111>").radius.value(), "1/sqrt(2)"));
  BOOST_TEST(holds(listed("x1^3 + x2^3").radius.value(), "1"));
  BOOST_TEST(holds(listed("x1^3 + x2^3", {.normalize = true}).radius.value(), "1/sqrt(2)"));
}

BOOST_AUTO_TEST_CASE(the_radius_of_a_signed_state_is_not_g) {
  const char* text = "sqrt(3)dicke(3,1) - dicke(3,3)";
  BOOST_TEST(!listed(text).radius);
  BOOST_TEST(holds(listed(text, {.real = true}).radius.value(), "1/2"));
  BOOST_TEST(holds(listed("x1^2 - 3x2^2", {.real = true}).radius.value(), "3"));
}

BOOST_AUTO_TEST_CASE(the_gap_skips_ties) {
  for (const bool real : {false, true}) {
    const Spectrum ghz = listed("ghz(3)", {.real = real});
    BOOST_TEST(holds(ghz.gap.value(), "(1/sqrt(2) - 1/2)/2"));
    BOOST_TEST(holds(ghz.convergence_radius.value(), "(1/sqrt(2) - 1/2)/6"));
  }
  BOOST_TEST(holds(listed("dicke(6,1) + dicke(6,5)").gap.value(), "(sqrt(2)/3 - sqrt(3)/4)/2"));
  BOOST_TEST(holds(listed("x1^3 + x2^3 + x3^3 + x4^3").gap.value(), "(1 - 1/sqrt(2))/2"));
}

BOOST_AUTO_TEST_CASE(a_near_tie_is_not_a_tie) {
  const Spectrum near = listed("x1^3 + (1 + 10^-30) x2^3");
  BOOST_TEST(holds(near.gap.value(), "10^-30/2"));
}

BOOST_AUTO_TEST_CASE(values_fall_and_can_be_exact) {
  const Spectrum result = listed("2|000> + 3|111> + 6|222>", {.exact = true});
  BOOST_REQUIRE(result.eigenpairs.size() == 7U);
  for (std::size_t k = 1; k < 7; ++k)
    BOOST_TEST((result.eigenpairs[k].value.upper < result.eigenpairs[k - 1].value.lower));
  BOOST_TEST(result.radius.value().exact.value().closed_form == "6/7");
  BOOST_TEST(polynomial_of(result.eigenpairs[2].value) == "-36 0 245");
}

BOOST_AUTO_TEST_CASE(what_has_no_spectrum_is_refused) {
  BOOST_TEST(refused([] { return listed("|01> + 2|10>"); }, "--symmetrize"));
  BOOST_TEST(holds(listed("|01> + 2|10>", {.symmetrize = true}).radius.value(), "1/sqrt(2)"));
  BOOST_TEST(refused([] { return listed("|01> - |10>", {.symmetrize = true}); }, "zero"));
  BOOST_TEST(refused([] { return listed("|00> + i|11>"); }, "|11> is complex"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace zeig::core::testing
