#include <boost/test/unit_test.hpp>

#include "resultant/interpolation.hpp"
#include "resultant/rows.hpp"
#include "support/check.hpp"

using namespace zeig::core;
using namespace zeig::core::modular;

BOOST_AUTO_TEST_SUITE(lane_arithmetic)

/// Mostly near the ends of the range, where the bounds on rounding are tightest.
Row extreme_row(const PrimeField& field, Random& random) {
  Row row;
  for (double& lane : row) {
    const long distance = random.between(1, random.between(0, 2) == 0 ? field.prime() : 1L << 30);
    lane = static_cast<double>((field.prime() - distance) * (random.between(0, 3) == 0 ? -1 : 1));
  }
  return row;
}

bool is_reduction(double lane, const Integer& exact, const PrimeField& field) {
  const auto value = static_cast<long>(lane);
  return static_cast<double>(value) == lane && std::abs(value) < field.prime() &&
         fmpz_fdiv_ui((exact - value).raw(), field.prime()) == 0;
}

BOOST_AUTO_TEST_CASE(sums_of_products_are_exact_and_reduced) {
  Random random(1);
  for (const Simd level : {Simd::portable, Simd::avx2, Simd::avx512}) {
    if (level > supported_simd()) break;
    const LaneKernels& kernels = lane_kernels(level);
    for (long round = 0; round < testing::cases(3000); ++round) {
      const PrimeField field = PrimeField::number(round % 500);
      const long count = round % 3 + 1;
      std::array<Row, 6> rows;
      for (Row& row : rows) row = extreme_row(field, random);
      std::array<RowProduct, 3> products{};
      for (long k = 0; k < 3; ++k) products[k] = {rows[2 * k].data(), rows[2 * k + 1].data()};
      Row out;
      kernels.combine[count - 1](out.data(), products.data(), 1, field);
      for (long l = 0; l < lanes; ++l) {
        Integer exact;
        for (long k = 0; k < count; ++k) {
          exact += Integer(std::lround(rows[2 * k][l])) * std::lround(rows[2 * k + 1][l]);
        }
        BOOST_REQUIRE(is_reduction(out[l], exact, field));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(interpolation_inverts_evaluation_at_every_length) {
  Random random(2);
  const PrimeField field = PrimeField::number(3);
  for (long length = 1; length <= 140; ++length) {
    const Interpolation interpolation(field, length);
    std::vector<Residue> coefficients(length);
    for (Residue& c : coefficients) c = random.between(0, field.prime() - 1);
    std::vector<Residue> values(length);
    for (long point = 0; point < length; ++point) {
      for (long k = length - 1; k >= 0; --k) {
        const ulong product = n_mulmod2(values[point], interpolation.point(point), field.prime());
        values[point] = static_cast<Residue>(n_addmod(product, coefficients[k], field.prime()));
      }
    }
    interpolation.interpolate(values);
    BOOST_REQUIRE(values == coefficients);
  }
}

BOOST_AUTO_TEST_SUITE_END()
