#include <boost/test/unit_test.hpp>
#include <cfenv>

#include "solve/support.hpp"

namespace zeig::core::testing {
BOOST_AUTO_TEST_SUITE(measuring)

Measure measured(const std::string& text, const Options& options = {}) {
  return measure(State::parse(text), options);
}

BOOST_AUTO_TEST_CASE(closed_forms) {
  const std::vector<std::pair<std::string, std::string>> known{
      {"w(3)", "2/3"},
      {"|000>", "1"},
      {"|0> + i|1>", "1"},
      {"|0,70,3>", "1"},
      {"(cos(1)x1 + sin(1)x2)^60", "1"},
      {"dicke(1000,300)", "sqrt(binomial(1000,300) (3/10)^300 (7/10)^700)"},
      {"ghz(4,6)", "1/sqrt(6)"},
      {"sqrt(3)dicke(3,1) - dicke(3,3)", "1/sqrt(2)"},
      {"|001> + exp(i)|010> + exp(2i)|100>", "2/3"},
      {"w(3)(|0> + i|1>)ghz(3)", "2/3/sqrt(2)"},
      {"3|100> + 4|010> + 5|001>", "1/sqrt(2)"},
      {"|00> + |01> + |10> - |11>", "1/sqrt(2)"},
      {"10^-400 (2|000> + 3|555> + 6|999>)", "6/7"},
      {"x3 (x1^2 + x2^2)", "sqrt(2)/3"},
  };
  for (const auto& [text, g] : known) {
    BOOST_TEST_INFO_SCOPE(text);
    const Measure result = measured(text, {.digits = 25});
    BOOST_TEST((result.status == Status::certified));
    BOOST_TEST(holds(result.overlap, g));
    BOOST_TEST(holds(result.geometric_measure, "1 - (" + g + ")^2"));
    BOOST_TEST(holds(result.log_measure, "-2log(" + g + ")/log(2)"));
    BOOST_TEST(result.nearest.size() == (result.symmetric ? 1 : result.dims.size()));
  }
}

BOOST_AUTO_TEST_CASE(a_named_method_is_used_or_refused) {
  for (const Method method : {Method::elimination, Method::subdivision, Method::embedding}) {
    const Measure result = measured("w(3)", {.digits = 8, .method = method});
    BOOST_TEST((result.method == method && result.status == Status::certified));
    BOOST_TEST(holds(result.overlap, "2/3"));
  }
  const auto eliminated = [](const char* text) {
    return [=] { return measured(text, {.method = Method::elimination}); };
  };
  BOOST_TEST(refused(eliminated("|001> + 2|010>"), "symmetric"));
  BOOST_TEST(refused(eliminated("ghz(3,4)"), "qutrits"));
  BOOST_TEST(refused(eliminated("x1^4 + x1^2 x2^2 - x2^4"), "nonnegative"));
}

BOOST_AUTO_TEST_CASE(rounding_noise_takes_the_fast_route) {
  const Measure result = measured("exp(i)dicke(14,3) + 10^-16 (i|0>^13|1> - |1>^3|0>^11)");
  BOOST_TEST((result.status == Status::certified && result.method == Method::elimination));
  BOOST_TEST(!result.symmetric);
  const Rational error = abs(from_gmp(result.overlap.lower) -
                             value("sqrt(binomial(14,3) (3/14)^3 (11/14)^11)").midpoint());
  BOOST_TEST((error < pow(Rational(10), -12)));
}

BOOST_AUTO_TEST_CASE(noise_never_hides_in_the_digits) {
  // The largest singular value of [[0, 1 + e], [1, 0]].
  const Measure result = measured("(1 + 10^-9)|01> + |10>", {.digits = 30});
  BOOST_TEST((result.status == Status::certified));
  BOOST_TEST(holds(result.overlap, "(1 + 10^-9)/sqrt(1 + (1 + 10^-9)^2)"));
}

BOOST_AUTO_TEST_CASE(uncertainty_widens) {
  const Measure result = measured("w(3)", {.uncertainty = mpq_class(1, 100)});
  BOOST_TEST((holds(result.overlap, "2/3 - 1/100") && holds(result.overlap, "2/3 + 1/100")));
  BOOST_TEST(!holds(result.overlap, "2/3 + 1/99"));
  BOOST_TEST(holds(measured("w(3)", {.uncertainty = 5}).overlap, "1"));
}

BOOST_AUTO_TEST_CASE(a_cancelled_call_gives_true_partial_bounds) {
  const std::atomic<bool> cancel = true;
  const Measure result = measured("ghz(3) + w(3)", {.cancel = &cancel});
  BOOST_TEST((result.status == Status::partial));
  BOOST_TEST(intervals_meet(result.overlap, measured("ghz(3) + w(3)").overlap));
}

BOOST_AUTO_TEST_CASE(a_directed_rounding_mode_is_refused) {
  const State state = State::parse("w(3)");
  std::fesetround(FE_UPWARD);
  const bool is_refused = refused([&] { return measure(state); }, "rounding mode");
  std::fesetround(FE_TONEAREST);
  BOOST_TEST(is_refused);
}

BOOST_AUTO_TEST_CASE(exact_values) {
  const auto squared = [](const char* text) {
    return polynomial_of(measured(text, {.exact = true}).overlap_squared);
  };
  BOOST_TEST(squared("w(3)") == "-4 9");
  BOOST_TEST(squared("dicke(4,0) + sqrt(2) i dicke(4,3)") == "-1 3");
  BOOST_TEST(squared("|0000> + |0011> + |1100> - |1111>") == "-1 4");
  BOOST_TEST(squared("w(3)ghz(3,5)") == "-4 45");
  BOOST_TEST(squared("|00> + |01> + |11>") == "1 -9 9");
  // The path on six points, as a bipartite graph, has largest singular value 2 cos(pi/7).
  const Measure path = measured("|00> + |01> + |11> + |12> + |22>", {.exact = true});
  BOOST_TEST(holds(path.overlap_squared, "4cos(pi/7)^2/5"));
  BOOST_TEST(polynomial_of(path.overlap_squared) == "-1 30 -125 125");
  const Measure nested = measured("2|00> + |01> + |10> + |11>", {.exact = true});
  BOOST_TEST(holds(nested.overlap, nested.overlap.exact.value().closed_form));
  const Measure angle = measured("cos(1)dicke(4,1) + sin(1)dicke(4,4)", {.exact = true});
  BOOST_TEST(
      (!angle.overlap.exact && angle.notes.size() == 1 && angle.status == Status::certified));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace zeig::core::testing
