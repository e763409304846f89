#include <atomic>
#include <boost/test/unit_test.hpp>

#include "eigenpairs/spectra.hpp"
#include "power/estimates.hpp"

using namespace zeig;
using namespace zeig::core;
using namespace zeig::core::testing;

BOOST_AUTO_TEST_SUITE(power_method)

BOOST_AUTO_TEST_CASE(closed_forms_are_reached) {
  const std::vector<std::pair<const char*, const char*>> known = {
      {"w(3)", "2/3"},
      {"w(10000)", "(9999/10000)^(9999/2)"},
      {"dicke(6,2)", "sqrt(15*(1/3)^2*(2/3)^4)"},
      {"ghz(1000,5)", "1/sqrt(5)"},
      {"2|000> + 3|111> + 6|222>", "6/7"},
      {"|0> + 2|1>", "1"},
      {"|01> + 2|10>", "2/sqrt(5)"},
      {"x1*x2 + x2*x3", "1/sqrt(2)"},
      {"x1^4 + 2*x1^2*x2^2", "1"},
      {"10^-400*x1^2*x2", "10^-400*2/sqrt(27)"},
      {"10^400*x1^2*x2", "10^400*2/sqrt(27)"},
      {"x1^4 - 3*x2^4", "3"},
      {"dicke(4,0) + i*sqrt(2)*dicke(4,3)", "1/sqrt(3)"},
      {"|001> + i|010> - |100>", "2/3"}};
  for (const auto& [text, maximum] : known) {
    BOOST_CHECK_MESSAGE(reaches(powered(text), value(maximum)), text);
  }
  BOOST_CHECK_CLOSE(estimate_of(powered("w(3)")), 2.0 / 3, 1e-11);
}

BOOST_AUTO_TEST_CASE(a_real_radius_is_not_called_g) {
  const PowerEstimate result = powered("sqrt(3)*dicke(3,1) - dicke(3,3)");
  BOOST_CHECK(reaches(result, value("1/2")));
  BOOST_CHECK(says(result, "G can be larger"));
  BOOST_CHECK(says(powered("w(3)"), "which is G because"));
}

BOOST_AUTO_TEST_CASE(states_are_normalised_and_tensors_are_not) {
  Options options;
  options.normalize = true;
  BOOST_CHECK(reaches(powered("3*x1^2*x2"), value("2/sqrt(3)")));
  BOOST_CHECK(reaches(powered("3*x1^2*x2", options), value("2/3")));
  options.normalize = false;
  BOOST_CHECK(reaches(powered("5*w(3)", options), value("10/3")));
  options = {.uncertainty = mpq_class(1, 6)};
  BOOST_CHECK(reaches(powered("w(3)", options), value("1/2")));
}

BOOST_AUTO_TEST_CASE(the_estimate_is_the_certified_radius) {
  Random random(1);
  for (long k = 0; k < cases(20); ++k) {
    const std::string text =
        random_form(Random(random.next()), 3 + k % 2, {"x1", "x2", "x3", "x4"}, 99, 9);
    const CriticalSet set = on_sphere(text);
    BOOST_REQUIRE(set.unresolved.empty());
    Ball radius;
    for (const CriticalPoint& point : set.points) {
      radius = made<Ball>(arb_max, radius, abs(point.value.ball), 64);
    }
    BOOST_CHECK_MESSAGE(reaches(powered(text), radius), text);
  }
}

// The definition: no proper set I has zero entries a(i, j, k) for all i in I and j, k outside.
bool irreducible_by_definition(const Form& cubic) {
  for (unsigned set = 1; set + 1 < 1U << cubic.dimension(); ++set) {
    const auto enters = [&](const FormTerm& term) {
      std::uint32_t inside = 0;
      for (const Power& power : term.monomial) inside += (set >> power.level & 1) * power.count;
      return inside == 1;
    };
    if (std::none_of(cubic.terms().begin(), cubic.terms().end(), enters)) return false;
  }
  return true;
}

BOOST_AUTO_TEST_CASE(irreducibility_follows_its_definition) {
  Random random(2);
  Options options;
  options.starts = 1;
  long irreducible = 0;
  const long count = 20 + cases(200);
  for (long k = 0; k < count; ++k) {
    const std::string text =
        random_form(Random(random.next()), 3, {"x1", "x2", "x3", "x4"}, 6 + k % 20, 1000);
    const bool expected = irreducible_by_definition(form(text));
    BOOST_CHECK_MESSAGE(powered(text, options).irreducible == expected, text);
    irreducible += expected ? 1 : 0;
  }
  BOOST_CHECK(irreducible > 0 && irreducible < count);
}

BOOST_AUTO_TEST_CASE(a_term_that_may_be_zero_proves_no_irreducibility) {
  const std::string zero = "(sqrt(1 + 2*pi + pi^2) - 1 - pi)";
  BOOST_CHECK(powered("x1^2 + x2^2 + " + zero + "*x1*x2").irreducible != true);
  BOOST_CHECK(powered("x1^2 + x1*x2 + " + zero + "*x2^2").irreducible == true);
}

// The block with the maximum, 2^(3/2) / 2, has no term as large as those of the others.
BOOST_AUTO_TEST_CASE(every_block_of_a_reducible_tensor_is_searched) {
  std::string text = "(x1 + x2)^3/2";
  for (int i = 3; i < 400; ++i) text += " + 1.4*x" + std::to_string(i) + "^3";
  const PowerEstimate result = powered(text);
  BOOST_CHECK(reaches(result, value("sqrt(2)")));
  BOOST_CHECK(result.irreducible == false);
}

BOOST_AUTO_TEST_CASE(a_fixed_shift_is_used_and_judged) {
  Options options;
  options.shift = 2;
  const PowerEstimate enough = powered("w(3)", options);
  BOOST_CHECK(reaches(enough, value("2/3")) && enough.shift == 2 && !says(enough, "too small"));
  options.shift = 0;
  BOOST_CHECK(says(powered("w(3)", options), "too small"));
  options.shift = 1e9;
  BOOST_CHECK(says(powered("x1^3 + x1*x2^2 + 3*x1^2*x2", options), "not converged"));
  options.shift = -1;
  BOOST_CHECK(refused([&] { powered("w(3)", options); }, "--shift"));
  options = {.starts = 0};
  BOOST_CHECK(refused([&] { powered("w(3)", options); }, "--starts"));
}

BOOST_AUTO_TEST_CASE(the_answer_does_not_depend_on_threads) {
  std::vector<std::string> variables;
  for (int i = 1; i <= 40; ++i) variables.push_back("x" + std::to_string(i));
  const std::string text = random_form(Random(3), 3, variables, 600, 99);
  BOOST_CHECK_EQUAL(to_json(powered(text, {.seed = 7, .threads = 1})),
                    to_json(powered(text, {.seed = 7, .threads = 3})));
}

BOOST_AUTO_TEST_CASE(a_cancelled_search_still_gives_a_bound) {
  const std::atomic<bool> cancel = true;
  const PowerEstimate result = powered("w(3)", {.cancel = &cancel});
  BOOST_CHECK(says(result, "stopped early"));
  BOOST_CHECK(result.lower > 0 && result.lower <= mpq_class(2, 3));
}

BOOST_AUTO_TEST_SUITE_END()
