// What holds for random forms.
#include <boost/test/unit_test.hpp>

#include "eigenpairs/spectra.hpp"
#include "elimination/elimination.hpp"

using namespace zeig;
using namespace zeig::core;
using namespace zeig::core::testing;

BOOST_AUTO_TEST_SUITE(spectrum_properties)

std::vector<std::string> variables(long n) {
  std::vector<std::string> names;
  for (long i = 1; i <= n; ++i) names.push_back("x" + std::to_string(i));
  return names;
}

std::optional<Form> nonzero_form(const std::string& text, long n) {
  try {
    return form(text, n);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

bool lists(const CriticalSet& set, const CriticalPoint& point) {
  return std::count_if(set.points.begin(), set.points.end(), [&](const CriticalPoint& other) {
           return other.kind == point.kind && meets(other.value.ball, point.value.ball) &&
                  other.value.ball.is_zero() == point.value.ball.is_zero() &&
                  same_vector(other.vector, point.vector);
         }) == 1;
}

BOOST_AUTO_TEST_CASE(subdivision_agrees_with_elimination) {
  Random random(1);
  for (long k = 0; k < cases(300); ++k) {
    const long n = k % 5 == 0 ? 2 : 3;
    std::vector<std::string> factors = variables(n);
    if (k % 3 == 0) factors.emplace_back(k % 2 == 0 ? "(x1 - x2)" : "(x1 + sqrt(2)*x2)");
    const long order = random.between(2, 6);
    const long terms = random.between(1, 9);
    const std::string text = random_form(Random(random.next()), order, factors, terms, 3);
    const std::optional<Form> p = nonzero_form(text, n);
    if (!p) continue;
    const Region region = random.between(0, 1) == 0 ? Region::orthant : Region::sphere;
    BOOST_TEST_CONTEXT(text << (region == Region::sphere ? " on the sphere" : "")) {
      const CriticalSet found = subdivided(*p, region);
      const CriticalSet exact = elimination::critical_points(*p, {region}, {});
      BOOST_REQUIRE(exact.unresolved.empty());
      for (const CriticalPoint& point : found.points) BOOST_CHECK(lists(exact, point));
      const bool simple = exact.families.empty() && count_of(exact, Kind::degenerate) == 0;
      if (simple || found.unresolved.empty()) {
        BOOST_CHECK(is_complete(found, exact.points.size(), exact.families.size()));
      }
    }
  }
}

// The Euler characteristic of the projective plane is 1. In dimension 4 it is 0, but saddles have
// two indices there, so only the parity of the count shows.
BOOST_AUTO_TEST_CASE(counts_obey_morse_theory) {
  Random random(2);
  for (long k = 0; k < cases(6); ++k) {
    std::string text;
    const long order = 2 * random.between(2, 8);
    for (long a = 0; a <= order; ++a) {
      for (long b = 0; a + b <= order; ++b) {
        text += "+(" + std::to_string(random.between(-99, 99)) + ")*sym(" + std::to_string(a) +
                "," + std::to_string(b) + "," + std::to_string(order - a - b) + ")";
      }
    }
    const CriticalSet qutrits = on_sphere(text);
    BOOST_CHECK(qutrits.unresolved.empty());
    BOOST_CHECK_EQUAL(count_of(qutrits, Kind::maximum) + count_of(qutrits, Kind::minimum) -
                          count_of(qutrits, Kind::saddle),
                      1);
    const long n = 4 + k % 2;
    const CriticalSet qudits =
        on_sphere(random_form(Random(random.next()), 4, variables(n), 900, 99));
    BOOST_CHECK(qudits.unresolved.empty());
    BOOST_CHECK_EQUAL(qudits.points.size() % 2, n % 2);
  }
}

BOOST_AUTO_TEST_CASE(permutations_and_rotations_keep_the_spectrum) {
  const std::vector<std::vector<std::string>> images = {
      {"x3", "x1", "x4", "x2"},
      {"(3*x1 + 4*x3)/5", "x2", "(4*x1 - 3*x3)/5", "x4"},
      {"(x1+x2+x3+x4)/2", "(x1-x2+x3-x4)/2", "(x1+x2-x3-x4)/2", "(x1-x2-x3+x4)/2"}};
  Random random(3);
  for (long k = 0; k < cases(24); ++k) {
    const Random terms(random.next());
    const long order = 3 + k % 2;
    const std::string text = random_form(terms, order, variables(4), 14, 9);
    BOOST_TEST_CONTEXT(text) {
      const CriticalSet original = on_sphere(text);
      if (!original.unresolved.empty() || !original.families.empty() ||
          count_of(original, Kind::degenerate) > 0) {
        continue;
      }
      for (const std::vector<std::string>& image : images) {
        const CriticalSet moved = on_sphere(random_form(terms, order, image, 14, 9));
        BOOST_CHECK(is_complete(moved, original.points.size()));
        BOOST_CHECK_EQUAL(count_of(moved, Kind::saddle), count_of(original, Kind::saddle));
        for (const CriticalPoint& point : original.points) {
          BOOST_CHECK_EQUAL(count_of(moved, point.value.ball),
                            count_of(original, point.value.ball));
        }
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(the_answer_does_not_depend_on_threads) {
  for (const std::string& text :
       {random_form(Random(4), 4, variables(5), 300, 99), std::string("x4*(x1^2 + x2^2 + x3^2)")}) {
    Options options;
    options.threads = 3;
    const CriticalSet one = on_sphere(text);
    const CriticalSet three =
        eigenpairs::critical_points(form(text), {Region::sphere}, Context(options));
    BOOST_CHECK(one.unresolved == three.unresolved);
    BOOST_CHECK(std::equal(one.points.begin(), one.points.end(), three.points.begin(),
                           three.points.end(), [](const auto& a, const auto& b) {
                             return arb_equal(a.value.ball.raw(), b.value.ball.raw()) != 0;
                           }));
  }
}

BOOST_AUTO_TEST_SUITE_END()
