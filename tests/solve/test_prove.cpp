#include <boost/test/unit_test.hpp>

#include "solve/support.hpp"

namespace zeig::core::testing {
BOOST_AUTO_TEST_SUITE(proving)

Verdict verdict(const char* text, const std::string& claim, const Options& options = {}) {
  return prove(State::parse(text), claim, options).verdict;
}

BOOST_AUTO_TEST_CASE(each_relation_on_each_side) {
  const std::vector<std::pair<std::string, std::string>> holds_when{
      {"<", "<"}, {"<=", "<="}, {"==", "="}, {"!=", "<>"}, {">=", ">="}, {">", ">"}};
  const std::vector<std::pair<std::string, std::string>> values{
      {"G", "2/3"}, {"G2", "4/9"}, {"E_G", "5/9"}};
  const std::vector<std::pair<char, std::string>> offsets{
      {'<', " + 10^-50"}, {'=', ""}, {'>', " - 10^-50"}};
  for (const auto& [relation, sides] : holds_when) {
    for (const auto& [name, exact] : values) {
      for (const auto& [side, offset] : offsets) {
        std::string claim = name;
        claim.append(relation).append(exact).append(offset);
        const bool expected = sides.find(side) != std::string::npos;
        BOOST_TEST((verdict("w(3)", claim) == (expected ? Verdict::proved : Verdict::refuted)),
                   claim);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(refinement_decides_what_algebra_cannot) {
  BOOST_TEST((verdict("cos(1)|00> + sin(1)|11>", "G < sin(1) + 10^-200") == Verdict::proved));
  BOOST_TEST((verdict("4|100> + 5|010> + 6|001>", "G > 0.689") == Verdict::proved));
  BOOST_TEST((verdict("w(3)", "G == -2/3") == Verdict::refuted));
}

BOOST_AUTO_TEST_CASE(an_equality_out_of_reach_is_undecided) {
  BOOST_TEST((verdict("w(3)", "G == 2/3 + log(6) - log(2) - log(3)") == Verdict::undecided));
}

BOOST_AUTO_TEST_CASE(uncertainty_counts) {
  const Options uncertain{.uncertainty = mpq_class(1, 100)};
  BOOST_TEST((verdict("w(3)", "G == 2/3", uncertain) == Verdict::undecided));
  BOOST_TEST((verdict("w(3)", "G < 0.67", uncertain) == Verdict::undecided));
  BOOST_TEST((verdict("w(3)", "G < 0.68", uncertain) == Verdict::proved));
}

BOOST_AUTO_TEST_CASE(bad_claims) {
  BOOST_TEST(refused([] { return verdict("w(3)", "H < 1"); }, "G, G2 or E_G"));
  BOOST_TEST(refused([] { return verdict("w(3)", "G < 1/0"); }, "column 6"));
  BOOST_TEST(refused([] { return verdict("w(3)", "G < i"); }, "real"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace zeig::core::testing
