#include <boost/test/unit_test.hpp>

#include "support/check.hpp"

namespace zeig::core::testing {
BOOST_AUTO_TEST_SUITE(expression)

bool same_state(const std::string& a, const std::string& b) {
  const Tensor x = tensor(a);
  const Tensor y = tensor(b);
  bool same = x.dims() == y.dims() && x.size() == y.size();
  for (std::size_t k = 0; same && k < x.size(); ++k) {
    same = y.find(x.ket(k)) == k && equal(x.amplitude(k), y.amplitude(k)) == Truth::yes;
  }
  return same;
}

BOOST_AUTO_TEST_CASE(precedence) {
  const auto rational = [](const char* text) { return parse_number(text).as_rational().value(); };
  BOOST_TEST((rational("-2^2") == -4));
  BOOST_TEST((rational("2^3^2") == 512));
  BOOST_TEST((rational("2^-1*4") == 2));
  BOOST_TEST((rational("1/2(3)") == Rational(3, 2)));
  BOOST_TEST((rational("8/4/2 - 1 - -1") == 1));
  BOOST_TEST((rational("3i*2i") == -6));
  BOOST_TEST((rational("1.5e-1") == Rational(3, 20)));
  BOOST_TEST((rational("1e\u20131 + 1e\u22121") == Rational(1, 5)));
  BOOST_TEST((rational("e^(ipi)") == -1));
}

BOOST_AUTO_TEST_CASE(named_states_have_norm_one_and_the_stated_labels) {
  BOOST_TEST(same_state("w(3)", "(|001> + |010> + |100>)/sqrt(3)"));
  BOOST_TEST(same_state("dicke(3,2)", "(|011> + |101> + |110>)/sqrt(3)"));
  BOOST_TEST(same_state("GHZ(2,3)", "(|00> + |11> + |22>)/sqrt(3)"));
  BOOST_TEST(same_state("sym(1,0,1)", "(|02> + |20>)/sqrt(2)"));
  BOOST_TEST((equal(form("dicke(10000,3000)").norm_squared(), 1) == Truth::yes));
}

BOOST_AUTO_TEST_CASE(forms_stand_for_symmetric_tensors) {
  BOOST_TEST(same_state("3*x1^2*x2", "|001> + |010> + |100>"));
  BOOST_TEST(same_state("(x1 + 2x2)^3", "(|0> + 2|1>)^3"));
  BOOST_TEST(same_state("(x1 - x2 + x3)^2 x1^0", "(|0> - |1> + |2>)(|0> - |1> + |2>)"));
  BOOST_TEST(form("(x1+x2+x3+x4)^20").terms().size() == 1771U);
}

BOOST_AUTO_TEST_CASE(spellings) {
  BOOST_TEST(same_state("\u221a2|01\u27e9 \u2212 |1\u27e9\u2297|0\u27e9  # comment",
                        "sqrt(2)*|0,1> - |1 0>"));
  BOOST_TEST(same_state("w(2) + |01>", "(1 + 1/sqrt(2))|01> + |10>/sqrt(2)"));
  BOOST_TEST(same_state("w(2)|0>", "(|010> + |100>)/sqrt(2)"));
}

BOOST_AUTO_TEST_CASE(symmetric_kets_do_not_expand_a_named_state) {
  BOOST_TEST(std::holds_alternative<Form>(state("dicke(100,50) + |0>^100")));
}

BOOST_AUTO_TEST_CASE(dimensions_and_base) {
  BOOST_TEST((dims_of(state("|0,12,3>")) == std::vector<Level>{2, 13, 4}));
  BOOST_TEST((dims_of(state("w(2)", 3)) == std::vector<Level>{3, 3}));
  BOOST_TEST(
      (dims_of(parse_state("w(2)", {.dims = {2, 3}}, {}).state) == std::vector<Level>{2, 3}));
  BOOST_TEST((dims_of(parse_state("|13>", {.base = 1}, {}).state) == std::vector<Level>{2, 3}));
  BOOST_TEST(parse_state("|111> + |333>", {}, {}).warnings.size() == 1U);
  BOOST_TEST(parse_state("|111> + |222>", {}, {}).warnings.empty());
  BOOST_TEST(refused([] { return state("|02>", 2); }, "party 2"));
}

BOOST_AUTO_TEST_CASE(written_states_read_back) {
  for (const char* text :
       {"-|0,11>/3 + (1+i)|1,0>", "cos(1)x1^2 - x1 x2/7", "sqrt(2)|10,> - |0>"}) {
    BOOST_TEST(same_state(text, expression_of(state(text))), text);
  }
}

BOOST_AUTO_TEST_CASE(errors_name_the_cause_and_the_place) {
  const std::vector<std::pair<std::string, std::string>> errors{
      {"|001> + |01>", "column 9: kets of unequal length"},
      {"x1^3 +\n x2^2", "line 2, column 2: the form is not homogeneous"},
      {"\u221a2|0> + foo", "column 9: unknown name 'foo'"},
      {"(|0> + |1>", "column 1: this '(' is never closed"},
      {"0.6|00>\n0.8|11>", "line 2, column 1: expected '+'"},
      {"|00>\n|11>", "line 2, column 1: expected '+'"},
      {"|0 12>", "comma"},
      {"|0a>", "column 3"},
      {"x1*|0>", "a form and a state"},
      {"x0", "x1"},
      {"1/2\u221a2|0>", "above or below the line"},
      {"|00> - |00>", "the state is zero"},
      {"(log(6) - log(2) - log(3))|00>", "may be zero"},
      {"dicke(3,5)", "from 0 to 3"},
      {"ghz(10^12)", "100000"},
      {"(x1+x2+x3)^100000", "limit"},
      {"(|0>+|1>)^60", "limit"},
      {"2", "not a state"},
      {" ", "empty"},
      {std::string(10000, '(') + "|0>", "nesting"},
  };
  for (const auto& error : errors) {
    BOOST_TEST(refused([&] { return state(error.first); }, error.second), error.second);
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace zeig::core::testing
