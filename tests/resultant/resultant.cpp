#include "resultant/resultant.hpp"

#include <boost/test/unit_test.hpp>

#include "arith/matrix.hpp"
#include "resultant/image.hpp"
#include "resultant/modular_gcd.hpp"
#include "resultant/multimodular.hpp"
#include "support/check.hpp"

using namespace zeig::core;

BOOST_AUTO_TEST_SUITE(resultants)

IntPoly poly(const std::vector<Integer>& coefficients) { return IntPoly(coefficients); }

Integer random_integer(Random& random, long bits) {
  Integer value = random.between(-2, 2);
  for (long done = 0; done < bits; done += 20) value = value * (1 << 20) + random.between(0, 99999);
  return value;
}

/// Every `step`-th power of u has a coefficient, each of whose terms is kept with chance
/// 1/`rarity`.
BivariatePoly random_bivariate(Random& random, long degree, long v_degree, long bits, long step = 1,
                               long rarity = 1) {
  BivariatePoly f(degree + 2);
  for (long k = degree; k >= 0; k -= step) {
    for (long e = 0; e <= v_degree; ++e) {
      if (random.between(1, rarity) == 1) f[k].set_coefficient(e, random_integer(random, bits));
    }
  }
  if (f[degree].is_zero()) f[degree].set_coefficient(v_degree, 1);
  return f;
}

BivariatePoly product(const BivariatePoly& f, const BivariatePoly& g) {
  BivariatePoly h(f.size() + g.size());
  for (std::size_t i = 0; i < f.size(); ++i) {
    for (std::size_t k = 0; k < g.size(); ++k) h[i + k] = h[i + k] + f[i] * g[k];
  }
  return h;
}

/// Coefficient k of S_j at an integer v, from the definition and FLINT's determinant.
Integer defining_minor(const BivariatePoly& f, const BivariatePoly& g, long j, long k,
                       const Integer& v) {
  const long n = degree_in_u(f);
  const long m = degree_in_u(g);
  const long size = n + m - 2 * j;
  IntegerMatrix matrix(size, size);
  for (long row = 0; row < size; ++row) {
    const BivariatePoly& source = row < m - j ? f : g;
    const long shift = (row < m - j ? m - j : size) - 1 - row;
    for (long column = 0; column < size; ++column) {
      const long power = (column + 1 < size ? n + m - j - 1 - column : k) - shift;
      if (power < 0 || power >= std::ssize(source)) continue;
      fmpz_poly_evaluate_fmpz(matrix.at(row, column), source[power].raw(), v.raw());
    }
  }
  return made<Integer>(fmpz_mat_det_bareiss, matrix);
}

/// A wrong polynomial would have to have this large number as a root of its error.
bool is_subresultant(const BivariatePoly& s, const BivariatePoly& f, const BivariatePoly& g) {
  const Integer v = 1'000'000'007;
  const long j = std::ssize(s) - 1;
  for (long k = 0; k <= j; ++k) {
    if (made<Integer>(fmpz_poly_evaluate_fmpz, s[k], v) != defining_minor(f, g, j, k, v)) {
      return false;
    }
  }
  return true;
}

void check_every_path(const BivariatePoly& f, const BivariatePoly& g, long j) {
  const modular::SizeBounds bounds = modular::subresultant_bounds(f, g, j);
  const BivariatePoly expected = subresultant(f, g, j, {});
  BOOST_REQUIRE(std::ssize(expected) == j + 1 && is_subresultant(expected, f, g));
  for (const Simd level : {Simd::portable, Simd::avx2, Simd::avx512}) {
    if (level > supported_simd()) break;
    const modular::LaneKernels& kernels = modular::lane_kernels(level);
    BOOST_REQUIRE(modular::multimodular_subresultant(f, g, j, bounds, kernels, {}) == expected);
  }
}

BOOST_AUTO_TEST_CASE(subresultants_are_their_minors) {
  Random random(1);
  for (long round = 0; round < testing::cases(600); ++round) {
    const long bits = round % 5 == 0 ? 100 : 0;
    const long step = random.between(1, 3);
    const long rarity = random.between(1, 5);
    const auto next = [&](long most) {
      return random_bivariate(random, random.between(1, most), random.between(0, 4), bits, step,
                              rarity);
    };
    BivariatePoly f = next(round % 7 == 0 ? 20 : 7);
    BivariatePoly g = next(7);
    if (round % 4 == 0) {
      const BivariatePoly common = next(2);
      f = product(f, common);
      g = product(g, common);
    }
    if (round % 2 == 0) std::swap(f, g);
    check_every_path(f, g, 0);
    check_every_path(f, g, random.between(0, std::min(degree_in_u(f), degree_in_u(g)) - 1));
  }
}

BOOST_AUTO_TEST_CASE(long_coefficients_in_v_and_huge_integers) {
  Random random(2);
  check_every_path(random_bivariate(random, 3, 200, 60), random_bivariate(random, 2, 170, 60), 0);
  check_every_path(random_bivariate(random, 3, 2, 20000), random_bivariate(random, 3, 2, 9000), 1);
}

BOOST_AUTO_TEST_CASE(balanced_bounds_hold_for_badly_scaled_coefficients) {
  Random random(6);
  const auto next = [&] {
    BivariatePoly f(random.between(3, 7));
    for (IntPoly& coefficient : f) {
      const Integer size = random_integer(random, random.between(1, 200)) * 2 + 1;
      if (&coefficient == &f.back() || random.between(0, 3) > 0) {
        coefficient.set_coefficient(random.between(40, 60), size);
      }
    }
    return f;
  };
  for (long round = 0; round < testing::cases(100); ++round) {
    const BivariatePoly f = next();
    const BivariatePoly g = next();
    const long j = round % 2;
    const BivariatePoly s = subresultant(f, g, j, {});
    BOOST_REQUIRE(is_subresultant(s, f, g));
    for (const IntPoly& coefficient : s) {
      BOOST_REQUIRE_LE(std::abs(fmpz_poly_max_bits(coefficient.raw())),
                       modular::subresultant_bounds(f, g, j).bits + 1);
    }
  }
}

BOOST_AUTO_TEST_CASE(threads_give_the_same_resultant) {
  Random random(3);
  const BivariatePoly f = random_bivariate(random, 20, 20, 20);
  const BivariatePoly g = random_bivariate(random, 19, 20, 20);
  zeig::Options options;
  options.threads = 3;
  const IntPoly d = resultant(f, g, Context(options));
  BOOST_TEST((d == resultant(f, g, {})));
  BOOST_TEST(is_subresultant({d}, f, g));
}

BOOST_AUTO_TEST_CASE(zero_and_constant_inputs) {
  const BivariatePoly cubic = {poly({1, 1}), {}, poly({0, 5}), poly({2})};
  const BivariatePoly constant = {poly({-1, 2}), {}};
  BOOST_TEST(resultant({}, cubic, {}).is_zero());
  BOOST_TEST(resultant(cubic, {IntPoly()}, {}).is_zero());
  BOOST_TEST(resultant(cubic, cubic, {}).is_zero());
  BOOST_TEST((resultant(constant, constant, {}) == poly({1})));
  BOOST_TEST((resultant(cubic, constant, {}) == poly({-1, 6, -12, 8})));
  BOOST_TEST((resultant(constant, cubic, {}) == poly({-1, 6, -12, 8})));
}

BOOST_AUTO_TEST_CASE(a_large_power_of_a_polynomial_free_of_u) {
  IntPoly c = poly({-1});
  c.set_coefficient(350'000, 2);
  BOOST_TEST((resultant({c}, {poly({1}), {}, {}, poly({5})}, {}) == c * c * c));
}

BOOST_AUTO_TEST_CASE(a_callers_degree_bound_is_used) {
  // The leading terms of u + v and u + v + 3 cancel.
  const BivariatePoly f = {poly({0, 1}), poly({1})};
  BOOST_TEST((resultant(f, {poly({3, 1}), poly({1})}, {}, 0) == poly({3})));
}

BOOST_AUTO_TEST_CASE(the_coefficient_bound_is_met_at_each_number_of_primes) {
  // Res(au + b, -bu + a) = a^2 + b^2 is Hadamard's bound itself.
  for (long bits = 1; bits < 200; ++bits) {
    for (const long factor : {4, 5, 6, 7}) {
      const Integer a = made<Integer>(fmpz_mul_2exp, Integer(factor), bits);
      const IntPoly d = resultant({poly({a}), poly({a})}, {poly({a}), poly({-a})}, {});
      BOOST_REQUIRE(d == poly({a * a * 2}));
    }
  }
}

BOOST_AUTO_TEST_CASE(primes_that_divide_a_leading_coefficient) {
  Random random(4);
  const Integer p = modular::PrimeField::number(0).prime();
  const Integer q = modular::PrimeField::number(1).prime();
  BivariatePoly f = random_bivariate(random, 4, 3, 10);
  BivariatePoly g = random_bivariate(random, 3, 3, 10);
  f[4] = poly({p, p * q});
  g[3] = poly({q});
  check_every_path(f, g, 0);
  BOOST_TEST(!proved_coprime(poly({1, p}) * poly({1, 1}), poly({1, p}) * poly({2, 1}), {}));
  BOOST_TEST(!proved_squarefree(poly({1, p}) * poly({1, p}), {}));
}

BOOST_AUTO_TEST_CASE(an_unlucky_point_is_noticed) {
  const modular::PrimeField field = modular::PrimeField::number(0);
  const auto succeeds = [&](const BivariatePoly& f, const BivariatePoly& g, long shift) {
    const modular::TermList terms(f, g);
    std::vector<double> residues;
    residues.reserve(terms.coefficients.size());
    for (const fmpz* c : terms.coefficients) residues.push_back(fmpz_get_d(c));
    const modular::ImageRequest request{terms, 0, 8, modular::lane_kernels()};
    return modular::modular_image(request, field, residues.data(), shift, {}).has_value();
  };
  // At v = 5 a leading coefficient vanishes in the first pair, and a remainder's in the second.
  const BivariatePoly square = {poly({1}), {}, poly({1})};
  const BivariatePoly line = {poly({1}), poly({-5, 1})};
  const BivariatePoly other = {poly({2}), poly({-5, 1}), poly({1})};
  BOOST_TEST((!succeeds(square, line, 5) && succeeds(square, line, 6)));
  BOOST_TEST((!succeeds(square, other, 5) && succeeds(square, other, 6)));
}

BOOST_AUTO_TEST_CASE(limits_on_size_and_time) {
  BivariatePoly f(5001);
  f[0].set_coefficient(5000, 1);
  f[5000].set_coefficient(0, 1);
  BOOST_TEST(testing::refused([&] { resultant(f, f, {}); }, "past the limit"));
  const std::atomic<bool> cancelled = true;
  zeig::Options options;
  options.cancel = &cancelled;
  const BivariatePoly line = {poly({0, 1}), poly({1})};
  BOOST_CHECK_THROW(resultant(line, line, Context(options)), zeig::Interrupted);
}

BOOST_AUTO_TEST_CASE(the_modular_gcd_has_the_degree_of_the_gcd) {
  Random random(5);
  const auto next = [&](long most) {
    return random_bivariate(random, 0, random.between(0, most), 0, 1, random.between(1, 4))[0];
  };
  for (long round = 0; round < testing::cases(400); ++round) {
    const IntPoly common = next(3);
    const IntPoly a = next(60) * common;
    const IntPoly b = next(60) * common;
    BOOST_REQUIRE_EQUAL(gcd_degree_bound(a, b, {}), gcd(a, b).degree());
    const IntPoly c = a * common;
    BOOST_REQUIRE_EQUAL(proved_squarefree(c, {}), fmpz_poly_is_squarefree(c.raw()) != 0);
  }
}

BOOST_AUTO_TEST_SUITE_END()
