#include <bit>
#include <boost/test/unit_test.hpp>

#include "states.hpp"
#include "subdivision/branch.hpp"
#include "subdivision/corners.hpp"
#include "subdivision/slope.hpp"

namespace zeig::core::subdivision {

BOOST_AUTO_TEST_SUITE(cells_and_peaks)

using namespace samples;

Tensor searchable_state(Random& random) {
  const std::vector<Dims> shapes = {{2, 2, 2},    {3, 3, 3},       {2, 4, 5},
                                    {3, 2, 2, 3}, {2, 2, 2, 2, 2}, {2, 3, 2, 2}};
  const Dims& dims = shapes[random.next() % shapes.size()];
  return random_state(random, dims, static_cast<Kind>(random.between(0, 2)), 0.7);
}

/// The overlap in balls, with the last two parties near their best.
Ball best_with(const Tensor& tensor, const Dense& state, const Factors& searched, Random& random) {
  Factors factors = random_product(random, tensor.dims());
  std::copy(searched.begin(), searched.end(), factors.begin());
  for (Vector& factor : factors) normalize(factor);
  return overlap(tensor, in_balls(ascend(state, factors, {200, 0}, {}, searched.size()).factors),
                 80);
}

/// A corner, or a point between two.
Vector point_in(const Patch& patch, Random& random) {
  const std::size_t d = patch.centre.size();
  const std::size_t a = random.next() % patch.count;
  const std::size_t b = random.next() % patch.count;
  const double share = random.between(0, 1) * random.uniform();
  Vector point(d);
  for (std::size_t k = 0; k < d; ++k) {
    point[k] = (1 - share) * patch.corners[a * d + k] + share * patch.corners[b * d + k];
  }
  return point;
}

/// A random cell, some halvings below a root, with its description.
void draw_cell(const Domain& domain, const Dense& state, long halvings, Random& random,
               Shape& shape) {
  Cell cell = domain.roots()[random.next() % domain.roots().size()];
  domain.describe(cell, shape);
  for (; halvings > 0 && shape.widest >= 0; --halvings) {
    Cell half = cell;
    half.paths[shape.widest] = 2 * half.paths[shape.widest] + random.between(0, 1);
    if (domain.describe(half, shape)) cell = half;
    domain.describe(cell, shape);
  }
  SlopeWorkspace workspace;
  find_uphill(state, shape, workspace);
  domain.add_corners(cell, shape);
}

BOOST_AUTO_TEST_CASE(a_bound_holds_throughout_its_cell_on_every_vector_path) {
  Random random(1);
  for (long count = testing::cases(150); count > 0; --count) {
    const Tensor tensor = searchable_state(random);
    const Dense state = densified(rounded(tensor, {})).value();
    Shape shape;
    draw_cell(Domain(state, {}), state, random.between(0, count % 2 == 0 ? 20 : 180), random,
              shape);
    double highest = 0;
    for (int sample = 0; sample < 12; ++sample) {
      Factors searched;
      for (const Patch& patch : shape.patches) {
        searched.push_back(point_in(patch, random));
        Vector unit = patch.centre;
        normalize(unit);
        BOOST_TEST(sine_between(unit, searched.back()) <= patch.sine + 1e-14);
      }
      highest = std::max(highest, best_with(tensor, state, searched, random).lower_double());
    }
    // A goal just under a sampled value must be refused.
    const CornerBound portable(state, Simd::portable);
    const double goal = std::nextafter(highest, 0.0);
    const double ceiling = highest + 4 * std::sqrt(shape.spread) + 1e-6;
    CornerBound::Workspace workspace;
    const double bound = portable(shape, goal, ceiling, workspace);
    BOOST_TEST(bound >= highest);
    if (shape.spread < 1e-3) BOOST_TEST(bound < ceiling);
    BOOST_TEST(CornerBound(state, supported_simd())(shape, goal, ceiling, workspace) == bound);
  }
}

BOOST_AUTO_TEST_CASE(nothing_within_a_peaks_reach_is_higher) {
  Random random(2);
  long peaks = 0;
  for (long count = testing::cases(40); count > 0; --count) {
    const Tensor tensor = searchable_state(random);
    const Sparse sparse = rounded(tensor, {});
    const Dense state = densified(sparse).value();
    const Witness start = ascend(state, Starts(sparse, {})(count), {100, 1e-9}, {});
    const Factors centre = polished(state, start, {}).factors;
    const PeakProof proof(state, centre, {});
    if (proof.reach() == 0) continue;
    ++peaks;
    const Expansion expansion(state, centre);
    const std::size_t last_two = state.dims[state.order() - 2] + state.dims.back() - 2;
    const std::size_t moving = state.freedom() - last_two * (state.is_real() ? 1 : 2);
    for (int sample = 0; sample < 20; ++sample) {
      Vector direction(moving);
      for (Complex& z : direction) z = random.uniform() - 0.5;
      normalize(direction);
      const double radius = proof.reach() * std::pow(random.uniform(), sample % 4 * 8);
      std::vector<double> t(state.freedom());
      for (std::size_t k = 0; k < moving; ++k) t[k] = radius * direction[k].real();
      Factors searched = expansion.point(t);
      searched.resize(state.order() - 2);
      BOOST_TEST(best_with(tensor, state, searched, random).lower_double() <= proof.peak()->upper);
    }
  }
  BOOST_TEST(peaks > 0);
}

BOOST_AUTO_TEST_CASE(a_lower_peak_is_never_called_global) {
  const Tensor tensor = testing::tensor("1000|000> + 1001|111> + |011>");
  const Dense state = densified(rounded(tensor, {})).value();
  const Witness low = polished(state, {basis_state(tensor, 0)}, {});
  const PeakProof proof(state, low.factors, {});
  BOOST_TEST(proof.peak().has_value());
  BOOST_TEST(!proof.is_global({}));
}

double upper_of(const BranchResult& result) {
  double upper = result.elsewhere;
  for (const Peak& peak : result.peaks) upper = std::max(upper, peak.upper);
  return upper;
}

/// A state that two random Pauli operators keep, or zero.
Dense symmetric_qubits(Random& random, std::size_t qubits) {
  Dense state{std::vector<std::size_t>(qubits, 2), std::vector(qubits, Field::complex),
              Vector(std::size_t{1} << qubits)};
  const bool real = random.between(0, 1) == 0;
  for (Complex& z : state.values)
    z = Complex(random.between(-9, 9), real ? 0 : random.between(-9, 9));
  for (int count = 0; count < 2; ++count) {
    const std::size_t x = random.between(0, 1) * (random.next() % state.values.size());
    const std::size_t z = random.next() % state.values.size();
    const Complex unit = std::popcount(x & z) % 2 == 0 ? Complex(1) : Complex(0, 1);
    const Vector before = state.values;
    for (std::size_t k = 0; k < before.size(); ++k) {
      state.values[k] += (std::popcount(k & z) % 2 == 0 ? unit : -unit) * before[k ^ x];
    }
  }
  normalize(state.values);
  return state;
}

BOOST_AUTO_TEST_CASE(symmetries_and_a_small_memory_lose_no_maximum) {
  Random random(3);
  long flipped = 0;
  for (long count = testing::cases(40); count > 0; --count) {
    const Dense state = symmetric_qubits(random, 4);
    if (length(state.values) == 0) continue;
    const Flips flips = find_flips(state);
    flipped += (flips.upright | flips.forward) != 0 ? 1 : 0;
    const Factors start = random_product(random, Dims(4, 2));
    const BranchResult plain = branch_and_bound({state, {false, false}, start, 1e-3, 1, 1e-2}, {});
    const BranchResult folded =
        branch_and_bound({state, {true, true, flips}, start, 1e-3, 1, 1e-2, 8}, {});
    BOOST_TEST(upper_of(folded) >= plain.best.value * (1 - 1e-13));
    BOOST_TEST(upper_of(folded) <= plain.best.value * 1.02);
  }
  BOOST_TEST(flipped > 0);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace zeig::core::subdivision
