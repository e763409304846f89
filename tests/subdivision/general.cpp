#include "subdivision/general.hpp"

#include <boost/test/unit_test.hpp>

#include "states.hpp"
#include "subdivision/ascent.hpp"

namespace zeig::core::subdivision {

BOOST_AUTO_TEST_SUITE(general_states)

using namespace samples;

Accuracy digits(long count) { return {3 * pow(Rational(10), -count - 1)}; }

/// What every answer must satisfy.
void check_witness(const Tensor& tensor, const OverlapBounds& bounds, const Accuracy& accuracy) {
  Product middle = bounds.witness;
  for (auto& factor : middle) {
    for (ComplexBall& z : factor) acb_get_mid(z.raw(), z.raw());
  }
  const Ball value = overlap(tensor, middle, accuracy.bits() + 64);
  BOOST_TEST((value.upper() >= bounds.lower * (1 - accuracy.tolerance)));
  BOOST_TEST((value.lower() <= bounds.upper));
  BOOST_TEST(bounds.shortfall.empty() == bounds.reaches(accuracy));
}

OverlapBounds solved(const Tensor& tensor, long count = 12, const Context& context = {}) {
  OverlapBounds bounds = maximum(tensor, digits(count), context);
  check_witness(tensor, bounds, digits(count));
  return bounds;
}

void check_value(const Tensor& tensor, std::string_view value, long count) {
  const OverlapBounds bounds = solved(tensor, count);
  BOOST_TEST(testing::meets(bounds, testing::value(value)), "G = " << value);
  BOOST_TEST(bounds.shortfall == "", "G = " << value << ": " << bounds.shortfall);
}

void check_value(std::string_view state, std::string_view value, long count) {
  BOOST_TEST_CONTEXT(state) { check_value(testing::tensor(state), value, count); }
}

bool meet(const OverlapBounds& a, const OverlapBounds& b) {
  return a.lower <= b.upper && b.lower <= a.upper;
}

/// Applies [a, b; -conj(b), conj(a)] / 3, with |a|^2 + |b|^2 = 9, to two levels of each party.
Tensor turned(Tensor tensor, Random& random) {
  const std::vector<std::pair<Complex, Complex>> choices = {
      {{1, 2}, {2, 0}}, {{2, -1}, {0, 2}}, {{1, 0}, {2, 2}}, {{2, 0}, {-2, 1}}};
  for (std::size_t party = 0; party < tensor.order(); ++party) {
    const auto& choice = choices[random.next() % choices.size()];
    const Complex a = choice.first;
    const Complex b = choice.second;
    tensor = tabulated(tensor.dims(), [&](std::vector<Level> ket) {
      const auto at = [&](Level level, Complex weight) {
        ket[party] = level;
        const auto term = tensor.find(ket);
        return term ? tensor.amplitude(*term) * Number::from_double(weight) : Number();
      };
      const Level own = ket[party];
      if (own > 1) return at(own, 3);
      return own == 0 ? at(0, a) + at(1, b) : at(0, -std::conj(b)) + at(1, std::conj(a));
    });
  }
  return tensor;
}

Tensor rotated_parties(const Tensor& tensor) {
  Dims dims = tensor.dims();
  std::rotate(dims.begin(), dims.begin() + 1, dims.end());
  return tabulated(dims, [&](std::vector<Level> ket) {
    std::rotate(ket.begin(), ket.end() - 1, ket.end());
    const auto term = tensor.find(ket);
    return term ? tensor.amplitude(*term) : Number();
  });
}

/// The sum over the orders of n levels, with their signs.
Tensor determinant_state(Level n) {
  return tabulated(Dims(n, n), [](const std::vector<Level>& ket) {
    long sign = 1;
    for (std::size_t i = 0; i < ket.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) sign *= ket[i] == ket[j] ? 0 : (ket[i] > ket[j] ? 1 : -1);
    }
    return Number(sign);
  });
}

// For a|100> + b|010> + c|001> with an acute triangle a, b, c, G is its circumcircle's diameter.
constexpr std::string_view acute_w = "4|100> + 5|010> + 6|001>";
constexpr std::string_view acute_w_value = "16/sqrt(7)/sqrt(77)";

BOOST_AUTO_TEST_CASE(isolated_maxima_reach_any_precision) {
  for (const long count : {1, 6, 12, 14, 17, 40, 400}) {
    check_value(acute_w, acute_w_value, count);
    check_value("w(5)", "16/25", count);
    check_value("sym(1,1,1)", "sqrt(2)/3", count);
  }
}

BOOST_AUTO_TEST_CASE(bipartitions_close_flat_maxima) {
  Random random(1);
  for (const long count : {12, 50}) {
    check_value("3|100> + 4|010> + 5|001>", "1/sqrt(2)", count);
    check_value("|0000> + |0101> + |1010> + |1111>", "1/2", count);
    check_value("cos(1)|00000> + i*sin(1)|11111>", "sin(1)", count);
    check_value("2|0011> + 2|1100> - |0101> - |0110> - |1001> - |1010>", "1/sqrt(3)", count);
    check_value(ring(8), "1/4", count);
    check_value(turned(ring(4), random), "1/2", count);
  }
  check_value(turned(testing::tensor("3|100> + 4|010> + 5|001>"), random), "1/sqrt(2)", 30);
}

BOOST_AUTO_TEST_CASE(continuous_symmetries_are_fixed) {
  Random random(2);
  check_value("|0011> + |1100> + exp(2*pi*i/3)*(|1010> + |0101>) + exp(4*pi*i/3)*(|1001> + |0110>)",
              "sqrt(2)/3", 12);
  check_value("4|100> + 5i|010> - 6|001>", acute_w_value, 12);
  check_value(determinant_state(3), "1/sqrt(6)", 12);
  check_value(determinant_state(4), "1/sqrt(24)", 12);
  check_value(turned(determinant_state(3), random), "1/sqrt(6)", 12);
  check_value(turned(testing::tensor("dicke(4,2)"), random), "sqrt(3/8)", 12);
  check_value(turned(testing::tensor(acute_w), random), acute_w_value, 12);
}

BOOST_AUTO_TEST_CASE(many_tied_maxima) { check_value(ring(5), "sqrt((3 + sqrt(3))/36)", 12); }

BOOST_AUTO_TEST_CASE(one_and_two_parties) {
  check_value(Tensor({3}, {0, 2}, {sqrt(Number(2)), Number::i()}), "1", 50);
  for (const long count : {12, 200}) {
    check_value("|00> + |01> + |11>", "(1 + sqrt(5))/2/sqrt(3)", count);
    check_value("|00> + i|01> + i|10> + |11>", "1/sqrt(2)", count);
    check_value("|00> + (1 + 1e-30)|11> + |22>", "(1 + 1e-30)/sqrt(2 + (1 + 1e-30)^2)", count);
    check_value("|00> + |11> - 1e-40*(|01> + |10>)", "(1 + 1e-40)/sqrt(2 + 2e-80)", count);
  }
}

BOOST_AUTO_TEST_CASE(a_large_sparse_matrix) {
  // The adjacency matrix of a path has the eigenvalues 2 cos(k pi / (n + 1)).
  constexpr Level n = 700;
  std::vector<Level> labels;
  for (Level k = 0; k + 1 < n; ++k) labels.insert(labels.end(), {k, k + 1, k + 1, k});
  const Tensor path({n, n}, labels, std::vector<Number>(2 * n - 2, 1));
  check_value(path, "2*cos(pi/701)/sqrt(1398)", 12);
}

BOOST_AUTO_TEST_CASE(amplitudes_outside_the_range_of_doubles) {
  check_value("4e500|100> + 5e500|010> + 6e500|001>", acute_w_value, 30);
  check_value("4e-500|100> + 5e-500|010> + 6e-500|001>", acute_w_value, 30);
  // A term that no double holds still counts, once enough digits are asked for.
  const OverlapBounds plain = solved(testing::tensor(acute_w), 420);
  const OverlapBounds raised =
      solved(testing::tensor(std::string(acute_w) + " + 1e-400|111>"), 420);
  BOOST_TEST((raised.lower > plain.upper));
}

BOOST_AUTO_TEST_CASE(a_party_is_cut_down_to_its_rank) {
  const Tensor w = testing::tensor(acute_w);
  // Two orthogonal vectors of equal length stand in for each party's levels.
  const Tensor wide = tabulated({20, 20, 20}, [&](std::vector<Level> ket) {
    for (Level& level : ket) level %= 2;
    const auto term = w.find(ket);
    return term ? w.amplitude(*term) : Number();
  });
  check_value(wide, acute_w_value, 12);
}

BOOST_AUTO_TEST_CASE(a_nearly_product_state_needs_no_search) {
  Random random(3);
  const Tensor tensor = random_state(random, {16, 16, 16}, Kind::nonnegative, 0.7);
  BOOST_TEST(solved(tensor).shortfall == "");
}

BOOST_AUTO_TEST_CASE(many_parties) {
  constexpr std::size_t parties = 300;
  std::vector<Level> labels(parties * parties);
  for (std::size_t k = 0; k < parties; ++k) labels[k * parties + k] = 1;
  const Tensor w(Dims(parties, 2), labels, std::vector<Number>(parties, 1));
  const OverlapBounds bounds = solved(w);
  const Ball value = testing::value("(299/300)^(299/2)");
  BOOST_TEST(testing::meets(bounds, value));
  BOOST_TEST(bounds.lower.approximate() > value.approximate() - 1e-9);
  BOOST_TEST(bounds.upper.approximate() < 0.7072);

  labels.assign(parties, 0);
  labels.resize(2 * parties, 1);
  check_value(Tensor(Dims(parties, 2), labels, {3, -4}), "4/5", 60);
}

BOOST_AUTO_TEST_CASE(no_witness_exceeds_an_upper_bound) {
  Random random(4);
  for (long count = testing::cases(60); count > 0; --count) {
    const Tensor tensor = random_small_state(random);
    const OverlapBounds bounds = solved(tensor);
    BOOST_TEST(bounds.shortfall == "");
    const Sparse state = rounded(tensor, {});
    for (int start = 0; start < 20; ++start) {
      const Witness top = ascend(state, random_product(random, tensor.dims()), {300, 1e-15}, {});
      BOOST_TEST((overlap(tensor, in_balls(top.factors), 64).lower() <= bounds.upper));
    }
  }
}

BOOST_AUTO_TEST_CASE(local_unitaries_and_the_order_of_parties_change_nothing) {
  Random random(5);
  for (long count = testing::cases(40); count > 0; --count) {
    const Tensor tensor = random_small_state(random);
    const long wanted = count % 2 == 0 ? 12 : 35;
    const OverlapBounds bounds = solved(tensor, wanted);
    for (const Tensor& same : {turned(tensor, random), rotated_parties(tensor)}) {
      const OverlapBounds other = solved(same, wanted);
      BOOST_TEST(meet(bounds, other));
      BOOST_TEST(other.reaches(digits(12)));
    }
  }
}

BOOST_AUTO_TEST_CASE(the_thread_count_changes_nothing) {
  Random random(6);
  const Tensor tensor = random_state(random, Dims(5, 2), Kind::complex, 1);
  const OverlapBounds one = solved(tensor, 12, Context({.threads = 1}));
  const OverlapBounds three = solved(tensor, 12, Context({.threads = 3}));
  BOOST_TEST((one.lower == three.lower && one.upper == three.upper));
  for (std::size_t party = 0; party < tensor.order(); ++party) {
    for (std::size_t level = 0; level < 2; ++level) {
      BOOST_TEST(acb_equal(one.witness[party][level].raw(), three.witness[party][level].raw()));
    }
  }
}

BOOST_AUTO_TEST_CASE(cancelling_leaves_true_bounds) {
  const Tensor tensor = ring(5);
  const Ball value = testing::value("sqrt((3 + sqrt(3))/36)");
  for (const int reports : {0, 1, 2, 3, 5, 10, 20}) {
    std::atomic<bool> cancel = reports == 0;
    int seen = 0;
    const auto progress = [&](double lower, double upper) {
      BOOST_TEST((lower < value.approximate() + 1e-9 && upper > value.approximate() - 1e-9));
      cancel = cancel || ++seen == reports;
    };
    const OverlapBounds bounds =
        solved(tensor, 12, Context({.cancel = &cancel, .progress = progress}));
    BOOST_TEST(testing::meets(bounds, value));
    BOOST_TEST(bounds.shortfall.find("cancellation") != std::string::npos);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace zeig::core::subdivision
