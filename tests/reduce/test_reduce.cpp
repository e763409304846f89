#include <boost/test/unit_test.hpp>

#include "reduce/factors.hpp"
#include "reduce/levels.hpp"
#include "reduce/noise.hpp"
#include "reduce/phases.hpp"
#include "support/check.hpp"

namespace zeig::core::testing {
BOOST_AUTO_TEST_SUITE(reduce)

Accuracy accuracy() { return {pow(Rational(10), -30)}; }

template <class State>
bool loses_its_phases(const State& state) {
  const auto near = without_phases(state, approximate_amplitudes(state), accuracy(), {});
  const bool found = near && near->distance < accuracy().tolerance;
  BOOST_TEST(exactly_without_phases(state, {}).has_value() == found);
  return found;
}

BOOST_AUTO_TEST_CASE(random_local_phases_are_found) {
  Random random(3);
  for (long round = 0; round < cases(30); ++round) {
    std::vector<std::vector<long>> angles(4);
    for (auto& party : angles)
      party = {random.between(0, 9), random.between(0, 9), random.between(0, 9)};
    std::string text = "0";
    for (long k = random.between(2, 14); k > 0; --k) {
      std::string ket;
      long angle = 0;
      for (const auto& party : angles) {
        const long level = random.between(0, 2);
        ket += std::to_string(level);
        angle += party[level];
      }
      text += " + " + std::to_string(k) + "exp(" + std::to_string(angle) + "i)|" + ket + ">";
    }
    BOOST_TEST(loses_its_phases(tensor(text)), text);
  }
}

BOOST_AUTO_TEST_CASE(phases_that_need_roots_are_found) {
  BOOST_TEST(loses_its_phases(form("x1^4 - x1^2 x2^2 + x2^4")));
  BOOST_TEST(loses_its_phases(form("x1^6 + i x1^2 x2^4 + exp(3pi i/4) x2^6")));
  BOOST_TEST(loses_its_phases(tensor("|000> + |011> + |101> - |110>")));
}

BOOST_AUTO_TEST_CASE(phases_that_cannot_go_stay) {
  BOOST_TEST(!loses_its_phases(tensor("|00> + |01> + |10> - |11>")));
  BOOST_TEST(!loses_its_phases(form("x1^4 + x1^2 x2^2 - x2^4")));
  BOOST_TEST(!loses_its_phases(tensor("|00> + |01> + |10> + exp(i/10^20)|11>")));
}

BOOST_AUTO_TEST_CASE(interleaved_factors_are_split) {
  const Tensor pairs = tensor("|0000> + 2|0101> + i|1010> + 2i|1111>");
  const Factors factors = suggest_factors(pairs, approximate_amplitudes(pairs), {}).value();
  BOOST_TEST((factors.group == std::vector<std::size_t>{0, 1, 0, 1}));
  BOOST_TEST(is_exact_product(pairs, factors, {}));
  BOOST_TEST((distance_to_product(pairs, factors, accuracy(), {}) < accuracy().tolerance));
}

BOOST_AUTO_TEST_CASE(a_near_product_has_its_distance) {
  const Tensor near = tensor("(|0> + |1>)(|0> + |1>) + 10^-20|11>");
  const Factors factors = suggest_factors(near, approximate_amplitudes(near), {}).value();
  BOOST_TEST(!is_exact_product(near, factors, {}));
  // The second Schmidt coefficient is the distance to the nearest product.
  BOOST_TEST(
      (distance_to_product(near, factors, accuracy(), {}) > Rational(24) * pow(Rational(10), -22)));
}

BOOST_AUTO_TEST_CASE(a_graph_state_is_not_split) {
  const Tensor cluster = tensor("|0000> + |0011> + |1100> - |1111>");
  BOOST_TEST(!suggest_factors(cluster, approximate_amplitudes(cluster), {}));
}

BOOST_AUTO_TEST_CASE(noise_is_measured) {
  const Tensor noisy = tensor("(1 + 10^-9)|01> + (1 - 10^-9)|10>");
  const auto clean = nearly_symmetric(noisy, approximate_amplitudes(noisy), accuracy(), {}).value();
  BOOST_TEST((clean.distance > Rational(999, 1000) * pow(Rational(10), -9)));
  BOOST_TEST((clean.distance < Rational(1001, 1000) * pow(Rational(10), -9)));
  const Tensor dusty = tensor("|00> + |11> + 10^-20|01>");
  BOOST_TEST(!without_tiny_amplitudes(dusty, approximate_amplitudes(dusty), accuracy()));
  BOOST_TEST(without_tiny_amplitudes(dusty, approximate_amplitudes(dusty), {Rational(1, 1000000)})
                 .has_value());
}

BOOST_AUTO_TEST_CASE(unused_levels_and_parties_go) {
  const auto fewer = without_unused_levels(tensor("|075> + 2|379>")).value();
  BOOST_TEST(expression_of(fewer.state) == "|00> + 2*|11>");
  BOOST_TEST(!without_unused_levels(form("w(3)")));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace zeig::core::testing
