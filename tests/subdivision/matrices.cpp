#include <boost/test/unit_test.hpp>

#include "subdivision/ball_norm.hpp"
#include "subdivision/gram.hpp"
#include "subdivision/singular.hpp"
#include "support/check.hpp"

namespace zeig::core::subdivision {

BOOST_AUTO_TEST_SUITE(matrices)

constexpr long exact_bits = 600;

BOOST_AUTO_TEST_CASE(a_gram_matrix_is_within_its_error_on_every_vector_path) {
  Random random(1);
  for (long count = testing::cases(20); count > 0; --count) {
    const long rows = random.between(1, 11);
    const long columns = random.between(1, 200);
    const Context context;
    Gram portable(rows, 1, context, Simd::portable);
    Gram wide(rows, 1, context, supported_simd());
    BallMatrix x(rows, columns);
    for (long j = 0; j < columns; ++j) {
      for (long i = 0; i < rows; ++i) {
        if (random.between(0, 3) == 0) continue;
        const double value =
            std::ldexp(random.uniform() - 0.5, -3 - count % 2 * random.between(0, 60));
        arb_set_d(x.at(i, j), value);
        portable.set(i, value);
        wide.set(i, value);
      }
      portable.end_column();
      wide.end_column();
    }
    const Gram::Result result = portable.finish();
    const Gram::Result other = wide.finish();
    BOOST_TEST(result.error < 1e-15);
    for (long i = 0; i < rows; ++i) {
      for (long j = 0; j <= i; ++j) {
        const Ball entry = Ball::from_double(result.matrix.row(i)[j]);
        const auto error =
            made<Ball>(arb_dot, entry, 1, x.at(i, 0), 1L, x.at(j, 0), 1L, columns, exact_bits);
        BOOST_TEST(abs(error).upper_double() <= result.error);
        BOOST_TEST(other.matrix.row(i)[j] == result.matrix.row(i)[j]);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_bad_estimate_still_gives_a_true_eigenvalue_bound) {
  // The adjacency matrix of a path.
  Triangle path(60);
  for (std::size_t k = 1; k < path.size(); ++k) path.row(k)[k - 1] = 1;
  const Ball top = testing::value("2*cos(pi/61)");
  for (const double error : {0.0, 1e-15, 1e-13, 1e-6, 1.0, 5.0}) {
    const double bound = eigenvalue_bound(path, top.approximate() - error, 1e-13, {});
    BOOST_TEST(bound >= top.upper_double());
    BOOST_TEST(bound <= top.approximate() + 1e-13 + 32 * error);
  }
  BOOST_TEST(estimate_eigenvalue(path, {}) == top.approximate(),
             boost::test_tools::tolerance(1e-12));
}

BOOST_AUTO_TEST_CASE(a_matrix_with_too_many_rows_for_its_gram_matrix) {
  // A sum of four permutation matrices: each row and each column adds up to 1/32.
  constexpr std::uint32_t n = 5000;
  const Vector values = {0x1p-7};
  std::vector<Entry> entries;
  for (std::uint32_t i = 0; i < n; ++i) {
    for (const std::uint32_t factor : {1, 3, 7, 11}) {
      entries.push_back({i, factor * i % n, 0});
    }
  }
  const double bound = norm_bound({entries, values, n, n, true}, 1e-13, {});
  BOOST_TEST(bound >= 0x1p-5);
  BOOST_TEST(bound <= 0x1p-5 * (1 + 1e-13));
}

BOOST_AUTO_TEST_CASE(close_singular_values_are_told_apart) {
  // A reflection times a diagonal matrix.
  for (const long gap : {10, 45, 100, 290, 1000}) {
    constexpr long prec = 2000;
    const Ball top = add(Ball(1), made<Ball>(arb_mul_2exp_si, Ball(1), -gap), prec);
    BallMatrix matrix(4, 4);
    for (long i = 0; i < 4; ++i) {
      for (long j = 0; j < 4; ++j) {
        const Ball entry =
            mul(Ball::from_double(i == j ? 0.5 : -0.5), j == 2 ? top : Ball(1), prec);
        arb_set(matrix.at(i, j), entry.raw());
      }
    }
    const NormProof proof = prove_norm(matrix, 1, Ball::from_double(0.5), 300, {});
    BOOST_TEST((proof.upper.upper() >= top.lower()));
    BOOST_TEST((proof.upper.upper() <= top.upper() + pow(Rational(2), -299)));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace zeig::core::subdivision
