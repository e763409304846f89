// What the writer does by itself. tests/command/test_certificate.py has the checker confirm it.
#include <boost/test/unit_test.hpp>

#include "zeig/zeig.hpp"

BOOST_AUTO_TEST_SUITE(certificates)

bool holds(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

std::string written(const char* state, const zeig::Options& options = {}) {
  return zeig::certificate(zeig::State::parse(state), options);
}

BOOST_AUTO_TEST_CASE(each_kind_of_state_gets_its_proof) {
  BOOST_CHECK(holds(written("ghz(6)"), "\"leaves\": [\n    \":\"\n  ]"));
  BOOST_CHECK(holds(written("w(3)"), R"("lower": "0.6666666666666)"));
  BOOST_CHECK(holds(written("|100> + i|010> - |001>"), R"("party": 0)"));
  BOOST_CHECK(holds(written("dicke(20,3)"), R"("moduli": true)"));
  BOOST_CHECK(holds(written("dicke(6,1) + i*dicke(6,3) + dicke(6,5)"), R"("symmetric": true)"));
}

BOOST_AUTO_TEST_CASE(the_state_is_rewritten_only_for_the_checker) {
  BOOST_CHECK(holds(written("|00> + 2|11> # \"a\"\n"), R"(2|11> # \"a\"\u000a")"));
  BOOST_CHECK(holds(written("|00> + cbrt(8)*|11>"), R"("state": "|00> + 2*|11>")"));
  BOOST_CHECK_THROW(written("|00> + log(2)*|11>"), zeig::InputError);
}

BOOST_AUTO_TEST_CASE(threads_change_nothing) {
  const char* state = "2|0001> + 3|0110> + |1010> + 4|1101> + 3|1111> + 2|0100>";
  BOOST_CHECK(written(state, {.threads = 1}) == written(state, {.threads = 3}));
}

BOOST_AUTO_TEST_CASE(cancelling_interrupts) {
  const std::atomic<bool> cancel = true;
  BOOST_CHECK_THROW(written("w(4)", {.cancel = &cancel}), zeig::Interrupted);
}

BOOST_AUTO_TEST_SUITE_END()
