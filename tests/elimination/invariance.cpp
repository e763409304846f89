// Properties of seeded forms: orthogonal changes of coordinates keep the spectrum, the Morse count
// holds, and the routes and thread counts agree.
#include "elimination/forms.hpp"
#include "elimination/search.hpp"

namespace zeig::core::testing {
BOOST_AUTO_TEST_SUITE(invariance)

std::vector<Entry> entries_in(const std::string& text, const Variables& variables, Level dimension,
                              Region region) {
  const Form p = form(substituted(text, variables), dimension);
  std::vector<Entry> entries = entries_of(complete_spectrum(p, {region}));
  // Which of x and -x is listed, and so the kind, then depends on the coordinates.
  for (Entry& entry : entries) {
    const bool either = region == Region::sphere && p.order() % 2 == 1 && entry.value.is_zero();
    if (either && entry.kind == 'm') entry.kind = 'M';
  }
  return entries;
}

void check_changes(std::uint64_t seed, long count, Level dimension, long largest_order,
                   Region region, const std::vector<Variables>& changes) {
  Random random(seed);
  for (long k = 0; k < cases(count); ++k) {
    const std::string text = degenerate_text(random, dimension, largest_order);
    BOOST_TEST_INFO_SCOPE(text);
    const std::vector<Entry> original = entries_in(text, plain_variables, dimension, region);
    for (const Variables& change : changes) {
      BOOST_TEST_INFO_SCOPE(change[0] << ", " << change[1] << ", " << change[2]);
      BOOST_TEST(same_entries(original, entries_in(text, change, dimension, region)));
    }
  }
}

BOOST_AUTO_TEST_CASE(permutations_keep_the_orthant) {
  check_changes(1, 100, 3, 7, Region::orthant,
                {{"x2", "x3", "x1"}, {"x3", "x1", "x2"}, {"x2", "x1", "x3"}});
  check_changes(2, 50, 2, 9, Region::orthant, {{"x2", "x1", "1"}});
}

BOOST_AUTO_TEST_CASE(rational_rotations_keep_the_sphere) {
  check_changes(3, 60, 3, 6, Region::sphere,
                {{"x3", "-x1", "x2"},
                 {"(3*x1+4*x2)/5", "(4*x1-3*x2)/5", "x3"},
                 {"x1", "(3*x2+4*x3)/5", "(4*x2-3*x3)/5"},
                 {"(x1+2*x2+2*x3)/3", "(2*x1+x2-2*x3)/3", "(2*x1-2*x2+x3)/3"}});
  check_changes(4, 50, 2, 9, Region::sphere, {{"(5*x1+12*x2)/13", "(12*x1-5*x2)/13", "1"}});
}

BOOST_AUTO_TEST_CASE(irrational_rotations_keep_the_sphere) {
  check_changes(5, 25, 3, 5, Region::sphere,
                {{"(x1+x2)/sqrt(2)", "(x1-x2)/sqrt(2)", "x3"},
                 {"x1", "(sqrt(3)*x2+x3)/2", "(x2-sqrt(3)*x3)/2"},
                 {"(x1+x2+x3)/sqrt(3)", "(x1-x2)/sqrt(2)", "(x1+x2-2*x3)/sqrt(6)"}});
  check_changes(6, 20, 2, 7, Region::sphere,
                {{"(sqrt(3)*x1+x2)/2", "(x1-sqrt(3)*x2)/2", "1"},
                 {"cos(pi/5)*x1+sin(pi/5)*x2", "sin(pi/5)*x1-cos(pi/5)*x2", "1"}});
}

// Curves and multiple roots break up into clusters, some of them about 10^-40 from an edge.
BOOST_AUTO_TEST_CASE(nearly_degenerate_forms) {
  Random random(12);
  for (long k = 0; k < cases(16); ++k) {
    std::string text = degenerate_text(random, 3, 4);
    const long order = form(substituted(text, plain_variables), 3).order();
    text += "+(" + (k % 4 < 2 ? sparse_text(random, order, 3) : dense_text(random, order, 3)) +
            ")/10^40";
    BOOST_TEST_INFO_SCOPE(text);
    const Region region = k % 2 == 0 ? Region::orthant : Region::sphere;
    BOOST_TEST(same_entries(entries_in(text, plain_variables, 3, region),
                            entries_in(text, {"x3", "x1", "x2"}, 3, region)));
  }
}

// A curve's arcs on the sphere are those in the four orthants, up to sign. A point is isolated on
// the sphere exactly when it is isolated in each orthant that holds it.
BOOST_AUTO_TEST_CASE(the_orthants_cover_the_sphere) {
  Random random(7);
  for (long k = 0; k < cases(60); ++k) {
    const std::string text = degenerate_text(random, 3, 6);
    BOOST_TEST_INFO_SCOPE(text);
    const CriticalSet whole =
        complete_spectrum(form(substituted(text, plain_variables), 3), {Region::sphere});
    std::vector<int> holders(whole.points.size());
    std::vector<bool> seen(whole.families.size());
    for (const std::array<long, 3>& signs :
         {std::array{1L, 1L, 1L}, {-1, 1, 1}, {1, -1, 1}, {1, 1, -1}}) {
      Variables mirrored = plain_variables;
      for (std::size_t i = 0; i < 3; ++i) mirrored[i].insert(0, signs[i] < 0 ? "-" : "");
      const CriticalSet part = complete_spectrum(form(substituted(text, mirrored), 3), {});
      const auto family_of = [&](const CriticalValue& value) {
        bool found = false;
        for (std::size_t i = 0; i < seen.size(); ++i) {
          found =
              meets(abs(whole.families[i].value.ball), abs(value.ball)) ? (seen[i] = true) : found;
        }
        return found;
      };
      for (const CriticalFamily& family : part.families) BOOST_TEST(family_of(family.value));
      const std::vector<bool> seen_as_families = seen;
      for (const CriticalPoint& point : part.points) {
        const auto is_it = [&](const CriticalPoint& other) {
          Ball dot;
          for (std::size_t i = 0; i < 3; ++i) {
            dot =
                add(dot, mul(mul(point.vector[i], other.vector[i], 128), Ball(signs[i]), 128), 128);
          }
          return meets(abs(dot), Ball(1));
        };
        const auto match = std::find_if(whole.points.begin(), whole.points.end(), is_it);
        if (match != whole.points.end()) ++holders[match - whole.points.begin()];
        BOOST_TEST((match != whole.points.end() || family_of(point.value)));
      }
      seen = seen_as_families;
    }
    BOOST_TEST(std::count(seen.begin(), seen.end(), false) == 0);
    for (std::size_t i = 0; i < holders.size(); ++i) {
      const std::vector<Ball>& x = whole.points[i].vector;
      BOOST_TEST(holders[i] == 1 << std::count_if(x.begin(), x.end(), std::mem_fn(&Ball::is_zero)));
    }
  }
}

// Over the pairs x and -x, maxima - saddles + minima is half the sphere's Euler characteristic.
BOOST_AUTO_TEST_CASE(morse_count) {
  Random random(8);
  for (long k = 0; k < cases(24); ++k) {
    const std::string text = dense_text(random, 2 + k % 12, 3);
    BOOST_TEST_INFO_SCOPE(text);
    long count = 0;
    for (const Entry& entry : entries_in(text, plain_variables, 3, Region::sphere)) {
      BOOST_TEST((entry.kind != 'd' && entry.kind != 'F'));
      count += entry.kind == 's' ? -1 : 1;
    }
    BOOST_TEST(count == 1);
  }
}

BOOST_AUTO_TEST_CASE(balls_agree_with_exact_arithmetic) {
  Random random(9);
  for (long k = 0; k < cases(24); ++k) {
    const Level dimension = k % 2 == 0 ? 2 : 3;
    const long order = dimension == 2 ? random.between(1, 40) : random.between(2, 6);
    const Form p = form(substituted(dense_text(random, order, dimension), plain_variables));
    const CriticalRequest request = {k % 4 < 2 ? Region::sphere : Region::orthant, 100};
    const CriticalSet balls =
        elimination::critical_points(p, elimination::ball_problem(p), request, {});
    BOOST_TEST(balls.unresolved.empty());
    BOOST_TEST(same_entries(entries_of(balls), entries_of(complete_spectrum(p, request))));
  }
}

// Whatever the ball route lists for a degenerate form is true, and if it claims all, it has all.
BOOST_AUTO_TEST_CASE(balls_claim_nothing_false) {
  Random random(10);
  for (long k = 0; k < cases(40); ++k) {
    const Level dimension = k % 2 == 0 ? 2 : 3;
    const std::string text = degenerate_text(random, dimension, 4);
    BOOST_TEST_INFO_SCOPE(text);
    const Form p = form(substituted(text, plain_variables), dimension);
    const CriticalSet balls = elimination::critical_points(p, elimination::ball_problem(p), {}, {});
    const std::vector<Entry> exact = entries_of(complete_spectrum(p, {}));
    if (balls.unresolved.empty()) BOOST_TEST(same_entries(entries_of(balls), exact));
    for (const Entry& entry : entries_of(balls)) {
      BOOST_TEST(std::any_of(exact.begin(), exact.end(),
                             [&](const Entry& other) { return same_entries({entry}, {other}); }));
    }
  }
}

BOOST_AUTO_TEST_CASE(threads_change_nothing) {
  Random random(11);
  const std::string half = dense_text(random, 14, 3);
  const Form p =
      form(substituted(half, plain_variables) + "+" + substituted(half, {"x1", "x3", "x2"}));
  Options options;
  options.threads = 3;
  const CriticalSet one = complete_spectrum(p, {Region::sphere, 200});
  const CriticalSet three =
      elimination::critical_points(p, {Region::sphere, 200}, Context(options));
  BOOST_TEST_REQUIRE(one.points.size() == three.points.size());
  for (std::size_t k = 0; k < one.points.size(); ++k) {
    BOOST_TEST(arb_equal(one.points[k].value.ball.raw(), three.points[k].value.ball.raw()) != 0);
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace zeig::core::testing
