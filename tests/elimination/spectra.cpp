// Spectra that are known in closed form or from an independent solver.
#include <atomic>

#include "elimination/exact_form.hpp"
#include "elimination/forms.hpp"

namespace zeig::core::testing {
BOOST_AUTO_TEST_SUITE(spectra)

// Each expected entry is a count, a kind as in Entry, and a value: "3M 1".
CriticalSet expect(const std::string& text, Level dimension, Region region,
                   const std::vector<std::string>& expected) {
  BOOST_TEST_INFO_SCOPE(text << (region == Region::orthant ? ", orthant" : ", sphere"));
  std::vector<Entry> entries;
  for (const std::string& entry : expected) {
    const std::size_t space = entry.find(' ');
    entries.insert(entries.end(), std::stoul(entry),
                   {value(entry.substr(space)), entry[space - 1]});
  }
  CriticalSet set = complete_spectrum(form(text, dimension), {region, 300});
  BOOST_TEST(same_entries(entries_of(set), entries));
  return set;
}

constexpr Region orthant = Region::orthant;
constexpr Region sphere = Region::sphere;

BOOST_AUTO_TEST_CASE(the_value_is_the_form_at_its_own_order) {
  expect("x1^5+x2^5+x3^5", 3, orthant, {"3M 1", "3s 1/sqrt(8)", "1m 1/sqrt(27)"});
}

BOOST_AUTO_TEST_CASE(example_4_whose_fixed_size_determinant_vanishes) {
  expect("2*x1^3+3*x2^3+6*x3^3", 3, orthant,
         {"1M 2", "1M 3", "1M 6", "1s 6/sqrt(13)", "1s 12/sqrt(40)", "1s 18/sqrt(45)",
          "1m 36/sqrt(504)"});
}

BOOST_AUTO_TEST_CASE(ghz_has_more_pairs_at_even_order_and_w_has_a_null_pair) {
  expect("x1^4+x2^4", 2, sphere, {"2M 1", "2m 1/2"});
  expect("x1^5+x2^5", 2, sphere, {"2M 1", "1m 1/sqrt(8)"});
  const CriticalSet w = expect("x1^2*x2", 2, sphere, {"2M 2/sqrt(27)", "1m 0"});
  for (const CriticalPoint& point : w.points) BOOST_TEST(point.vector[1].is_positive());
}

BOOST_AUTO_TEST_CASE(curves_of_eigenvectors) {
  expect("x1^3", 3, orthant, {"1M 1", "1F 0"});
  const CriticalSet circle = expect("x3*(x1^2+x2^2)", 3, orthant, {"1m 0", "1F 2/sqrt(27)"});
  BOOST_TEST(circle.families[0].equation == "x1^2 + x2^2 - 2*x3^2 = 0");
  expect("(x1^2+x2^2+x3^2)^2", 3, sphere, {"1F 1"});
  expect("(x1^2+x2^2)^3", 2, orthant, {"1F 1"});
  expect("x1^2*x2^2*x3^2", 3, orthant, {"1M 1/27", "1F 0"});
  expect("x1^2+x2^2+2*x3^2", 3, sphere, {"1M 2", "1F 1"});
  // The line v = 1, and an isotropic factor that has no real point.
  expect("(x2-x3)^2*(x1^2+x2^2+x3^2)", 3, sphere, {"1M 2", "1F 0"});
  // A Chebyshev polynomial in x3: its five circles of extrema have only the values 1 and -1.
  const std::string r = "(x1^2+x2^2+x3^2)";
  expect("32*x3^6-48*x3^4*" + r + "+18*x3^2*" + r + "^2-" + r + "^3", 3, sphere,
         {"1M 1", "1F 1", "1F -1"});
}

BOOST_AUTO_TEST_CASE(a_curve_that_misses_or_touches_the_orthant) {
  expect("(x1+x2+x3)^3", 3, orthant, {"1M sqrt(27)"});
  expect("(x1+x2+x3)^3", 3, sphere, {"1M sqrt(27)", "1F 0"});
  expect("(x1+x2)^3", 3, orthant, {"1M sqrt(8)", "1d 0"});
  expect("2*x1^3+3*x1*x2^2+3*x1*x3^2", 3, sphere, {"1d 2"});
  const auto null_entries = [](const std::string& curve, Region region) {
    std::string kinds;
    for (const Entry& entry :
         entries_of(complete_spectrum(form("(" + curve + ")^2", 3), {region}))) {
      if (entry.value.is_zero()) kinds += entry.kind;
    }
    return kinds;
  };
  // A conic that is tangent to an edge from outside or from inside, or comes within 10^-40 of it.
  BOOST_TEST(null_entries("(x1-x3)^2+x2*(x2+x3)", orthant) == "d");
  BOOST_TEST(null_entries("(x1-x3)^2+x2*(x2-x3)", orthant) == "F");
  BOOST_TEST(null_entries("(x1-x3)^2+x2*(x2+x3)+x3^2/10^40", orthant).empty());
  BOOST_TEST(null_entries("(x1-x3)^2+x2*(x2+x3)-x3^2/10^40", orthant) == "F");
  // A cusp at a corner that points out of the orthant or into it.
  BOOST_TEST(null_entries("(x1-x2)^2*x3+(x1+x2)^3", orthant) == "d");
  BOOST_TEST(null_entries("(x1-x2)^2*x3-(x1+x2)^3", orthant) == "F");
  // An isolated real point of a cubic whose arc passes 10^-30 away; then a node in its place.
  BOOST_TEST(null_entries("(x1-x3)^2*x3-(x2-x3)^2*(x2-x3-x3/10^30)", sphere) == "dF");
  BOOST_TEST(null_entries("(x1-x3)^2*x3-(x2-x3)^2*(x2-x3+x3/10^30)", sphere) == "F");
  BOOST_TEST(null_entries("(x1^2-2*x3^2)^2+(x2^2-3*x3^2)^2", sphere) == "dddd");
  BOOST_TEST(null_entries("(x1-x3)^2+x2*(x2+sqrt(2)*x3)", orthant) == "d");
  BOOST_TEST(null_entries("(x1-sqrt(3)*x3)^2+(x2-x3)^2", orthant) == "d");
}

BOOST_AUTO_TEST_CASE(several_solutions_over_one_root) {
  expect("x1^8+x2^8+x3^8", 3, sphere, {"3M 1", "6s 1/8", "4m 1/27"});
  expect("x1*x2*x3", 3, sphere, {"4M 1/sqrt(27)", "3s 0"});
  // The Motzkin form.
  const CriticalSet set =
      complete_spectrum(form("x1^4*x2^2+x1^2*x2^4+x3^6-3*x1^2*x2^2*x3^2"), {sphere});
  const auto is_null = [](const CriticalPoint& point) { return point.value.ball.is_zero(); };
  BOOST_TEST(std::count_if(set.points.begin(), set.points.end(), is_null) == 6);
}

BOOST_AUTO_TEST_CASE(multiple_and_nearly_multiple_roots) {
  expect("3*x1^4+2*x1^2*x2^2+x2^4", 2, sphere, {"1M 3", "1d 1"});
  expect("3*x1^4+(2+1/10^60)*x1^2*x2^2+x2^4", 2, sphere, {"1M 3", "1m 1"});
  expect("3*x1^4+(2-1/10^30)*x1^2*x2^2+x2^4", 2, sphere,
         {"1M 3", "1M 1", "2m 1-1/(10^60*(8+4/10^30))"});
  expect("x1^4+x2^4", 3, orthant, {"2M 1", "1s 1/2", "1d 0"});
}

BOOST_AUTO_TEST_CASE(radicals) {
  expect("(x1+sqrt(2)*x2)^3", 3, orthant, {"1M sqrt(27)", "1d 0"});
  // Real, though its atoms are complex: 2 cos(pi/9) times the cube root of 2.
  expect("x1^2+((1+sqrt(-3))^(1/3)+(1-sqrt(-3))^(1/3))*x2^2", 2, sphere,
         {"1m 1", "1M 2^(4/3)*cos(pi/9)"});
  expect("(x1+2^(1/3)*x2)^4", 2, sphere, {"1M (1+4^(1/3))^2", "1d 0"});
  expect("(cos(pi/5)*x1+sin(pi/5)*x2)^3", 3, sphere, {"1M 1", "1F 0"});
  expect("pi*(x1+sqrt(1+sqrt(2))*x2+x3)^2", 3, sphere, {"1M pi*(3+sqrt(2))", "1F 0"});
  expect("(x1+sqrt(2)*x2+sqrt(3)*x3)^4", 3, orthant, {"1M 36"});
  expect("x3*(x1^2+x2^2)+x3^3*sqrt(2)/4", 3, orthant,
         {"1m sqrt(2)/4", "1F 2/(3*sqrt(3-3*sqrt(2)/4))"});
}

BOOST_AUTO_TEST_CASE(orders_one_and_two) {
  expect("3*x1-4*x2", 2, sphere, {"1M 5"});
  expect("3*x1-4*x2", 2, orthant, {});
  expect("x1+2*x2+2*x3", 3, orthant, {"1M 3"});
  expect("x3", 3, sphere, {"1M 1"});
  expect("2*x1*x2+2*x2*x3", 3, sphere, {"1M sqrt(2)", "1s 0", "1m -sqrt(2)"});
}

BOOST_AUTO_TEST_CASE(sparse_forms_of_high_order) {
  expect("x1^2000+x2^2000", 2, sphere, {"2M 1", "2m 2^-999"});
  expect("x1^7000*x2^3000", 2, orthant, {"1M (7/10)^3500*(3/10)^1500", "2d 0"});
  expect("x1^500+x2^500+x3^500", 3, orthant, {"3M 1", "3s 2^-249", "1m 3^-249"});
  expect("x1^30*x2^20*x3^10", 3, orthant, {"1M 2^-15*3^-10*6^-5", "1F 0"});
  expect("(x1+x2+x3)^30", 3, sphere, {"1M 3^15", "1F 0"});
}

// Written densely with coefficients of this length, the polynomial would take 2 GB.
BOOST_AUTO_TEST_CASE(a_sparse_form_with_a_long_coefficient_stays_sparse) {
  const CriticalSet set = complete_spectrum(form("x1^4001+2^4000000*x1^4000*x2"), {orthant});
  BOOST_TEST(set.points.size() == 2);
}

BOOST_AUTO_TEST_CASE(transcendental_coefficients) {
  BOOST_TEST(!elimination::exact_form(form("x1^4+pi*x2^4"), {}));
  expect("x1^3+sin(1)*x2^3", 2, orthant, {"1M 1", "1M sin(1)", "1m sin(1)/sqrt(1+sin(1)^2)"});
  expect("x1^4+pi*x2^4", 2, sphere, {"1M 1", "1M pi", "2m pi/(1+pi)"});
  expect("x1^3+pi*x2^3", 3, orthant, {"1M 1", "1M pi", "1s pi/sqrt(1+pi^2)", "1d 0"});
  expect("x1^2+pi*x2^2+exp(2)*x3^2", 3, sphere, {"1m 1", "1s pi", "1M exp(2)"});
  // Balls cannot prove the double root; the maximum is still listed.
  const CriticalSet set = elimination::critical_points(form("(x1+pi*x2)^3"), {sphere}, {});
  BOOST_TEST(set.unresolved.size() == 1);
  BOOST_TEST(same_entries(entries_of(set), {{value("(1+pi^2)^(3/2)"), 'M'}}));
}

// Kofidis and Regalia's tensor, and a form with eigenvectors 10^-40 outside the orthant. The values
// are from msolve.
BOOST_AUTO_TEST_CASE(reference_values) {
  const auto matches = [](const std::string& text, Region region,
                          const std::vector<std::string>& references) {
    std::vector<Entry> expected;
    for (const std::string& reference : references) {
      expected.push_back({value(reference), '?'});
      arb_add_error_2exp_si(expected.back().value.raw(), -80);
    }
    std::vector<Entry> found = entries_of(complete_spectrum(form(text), {region, 100}));
    for (Entry& entry : found) entry.kind = '?';
    return same_entries(found, expected);
  };
  BOOST_TEST(
      matches("(0.2883)*x1^4+(-0.0031)*4*x1^3*x2+(0.1973)*4*x1^3*x3+(-0.2485)*6*x1^2*x2^2+(-"
              "0.2939)*12*x1^2*x2*x3+(0.3847)*6*x1^2*x3^2+(0.2972)*4*x1*x2^3+(0.1862)*12*x1*x2^2*x3"
              "+(0.0919)*12*x1*x2*x3^2+(-0.3619)*4*x1*x3^3+(0.1241)*x2^4+(-"
              "0.3420)*4*x2^3*x3+(0.2127)*6*x2^2*x3^2+(0.2727)*4*x2*x3^3+(-0.3054)*x3^4",
              sphere,
              {"0.889322010679400715381826874053", "0.816881344983623172145034882056",
               "0.510473279544884247242613029553", "0.363306048438437960467667283015",
               "0.268241648878448126522174412133", "0.262802292863375671885111228778",
               "0.243340532558962680991818870421", "0.173456485422206810796796686937",
               "-0.04509218106022735526774732763", "-0.56291713269999502968854602459",
               "-1.09535169894635786320738519740"}));
  BOOST_TEST(matches(
      "x1^3+2*x2^3+3*x3^3+x1*x2*x3/10^40+x1^2*x2/10^40", orthant,
      {"3.0", "2.0", "1.664100588675687366055025200370", "1.0", "0.948683298050513799599668063329",
       "0.894427190999915878563669467492", "0.857142857142857142857142857142"}));
}

BOOST_AUTO_TEST_CASE(many_digits) {
  const CriticalSet set =
      complete_spectrum(form("x1^3+x2^3+x3^3+x1*x2*x3+x1^2*x2"), {sphere, 33300});
  BOOST_TEST(!set.points.empty());
}

BOOST_AUTO_TEST_CASE(refusals_and_interruption) {
  const auto solve = [](const std::string& text) {
    return [text] { elimination::critical_points(form(text), {}, {}); };
  };
  BOOST_TEST(refused(solve("x1*x4"), "qubits and qutrits"));
  BOOST_TEST(refused(solve("x1^2+i*x2^2"), "real"));
  BOOST_TEST(refused(solve("x1^5000+x2^5000+x3^5000+x1^2000*x2^2999*x3"), "too large"));
  const std::atomic<bool> cancel = true;
  Options options;
  options.cancel = &cancel;
  BOOST_TEST(
      !elimination::critical_points(form("x1^3+x2^3"), {}, Context(options)).unresolved.empty());
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace zeig::core::testing
