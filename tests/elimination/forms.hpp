// Seeded forms as text, and what the tests of elimination check in every spectrum.
#pragma once

#include <algorithm>
#include <array>
#include <boost/test/unit_test.hpp>
#include <string>
#include <vector>

#include "elimination/elimination.hpp"
#include "support/check.hpp"

namespace zeig::core::testing {

/// What stands for x1, x2 and x3.
using Variables = std::array<std::string, 3>;
inline const Variables plain_variables = {"x1", "x2", "x3"};

/// Replaces the letters X, Y and Z.
inline std::string substituted(const std::string& text, const Variables& variables) {
  std::string result;
  for (const char c : text) {
    result += c >= 'X' && c <= 'Z' ? "(" + variables.at(c - 'X') + ")" : std::string(1, c);
  }
  return result;
}

inline std::string term_text(long coefficient, long i, long j, long k) {
  return "+(" + std::to_string(coefficient) + ")*X^" + std::to_string(i) + "*Y^" +
         std::to_string(j) + (k > 0 ? "*Z^" + std::to_string(k) : "");
}

/// In X, Y and Z, with every coefficient in [least, 999].
inline std::string dense_text(Random& random, long order, Level dimension, long least = -999) {
  std::string text = "0*X^" + std::to_string(order);
  for (long k = 0; k <= (dimension == 3 ? order : 0); ++k) {
    for (long j = 0; j + k <= order; ++j) {
      text += term_text(random.between(least, 999), order - j - k, j, k);
    }
  }
  return text;
}

/// A few distinct terms with coefficients in [least, 3] that are not zero.
inline std::string sparse_text(Random& random, long order, Level dimension, long least = -3) {
  std::string text = "0*X^" + std::to_string(order);
  std::vector<std::array<long, 2>> used;
  for (long count = random.between(1, 4); count > 0; --count) {
    const long k = dimension == 3 ? random.between(0, order) : 0;
    const long j = random.between(0, order - k);
    if (std::count(used.begin(), used.end(), std::array{j, k}) > 0) continue;
    used.push_back({j, k});
    const long coefficient = random.between(least, 2);
    text += term_text(coefficient < 0 ? coefficient : coefficient + 1, order - j - k, j, k);
  }
  return text;
}

/// Sparse, or a product with a square or an isotropic factor, which gives curves of eigenvectors.
inline std::string degenerate_text(Random& random, Level dimension, long largest_order) {
  const auto sparse = [&](long low, long high) {
    return "(" + sparse_text(random, random.between(low, std::max(low, high)), dimension) + ")";
  };
  const long shape = random.between(0, 7);
  if (shape > 2) return sparse(1, largest_order);
  std::string factor = dimension == 3 ? "(X^2+Y^2+Z^2)" : "(X^2+Y^2)";
  if (shape < 2) factor = sparse(1, shape == 0 ? 1 : (largest_order - 1) / 2) + "^2";
  return factor + "*" + sparse(0, shape == 1 ? 1 : largest_order - 2);
}

/// Checks that the answer is complete, accurate, and made of unit eigenvectors in the region.
inline CriticalSet complete_spectrum(const Form& p, const CriticalRequest& request) {
  CriticalSet set = elimination::critical_points(p, request, {});
  BOOST_TEST_REQUIRE(set.unresolved.empty(), (set.unresolved.empty() ? "" : set.unresolved[0]));
  const long prec = request.bits + 64;
  const Ball scale = request.normalize ? p.norm(prec) : Ball(1);
  const auto check = [&](const Ball& value, const std::vector<Ball>& x) {
    BOOST_TEST(value.has_relative_accuracy(request.bits));
    Ball length;
    for (Level level = 0; level < p.dimension(); ++level) {
      BOOST_TEST(x[level].has_absolute_accuracy(request.bits));
      BOOST_TEST((request.region == Region::sphere || !x[level].is_negative()));
      length = add(length, mul(x[level], x[level], prec), prec);
      Ball slope;
      for (const FormTerm& term : p.terms()) {
        std::vector<std::uint32_t> exponents = exponents_of(term.monomial, p.dimension());
        if (exponents[level] == 0) continue;
        Ball product = mul(term.coefficient.real_ball(prec), Ball(exponents[level]--), prec);
        for (Level k = 0; k < p.dimension(); ++k) {
          product = mul(product, made<Ball>(arb_pow_ui, x[k], exponents[k], prec), prec);
        }
        slope = add(slope, product, prec);
      }
      const Ball factor = mul(mul(value, scale, prec), Ball(p.order()), prec);
      BOOST_TEST(meets(slope, mul(factor, x[level], prec)));
    }
    BOOST_TEST(meets(length, Ball(1)));
  };
  for (const CriticalPoint& point : set.points) check(point.value.ball, point.vector);
  for (const CriticalFamily& family : set.families) check(family.value.ball, family.member);
  return set;
}

/// An isolated eigenpair's value and kind, or a family's value.
struct Entry {
  Ball value;
  /// 'M', 'm', 's', 'd' for the kinds in their order, and 'F' for a family.
  char kind;
};

inline std::vector<Entry> entries_of(const CriticalSet& set) {
  std::vector<Entry> entries;
  for (const CriticalPoint& point : set.points) {
    entries.push_back({point.value.ball, "Mmsd"[static_cast<int>(point.kind)]});
  }
  for (const CriticalFamily& family : set.families) entries.push_back({family.value.ball, 'F'});
  return entries;
}

/// The same entries in some order. A zero must be exact on both sides.
inline bool same_entries(const std::vector<Entry>& a, std::vector<Entry> b) {
  for (const Entry& entry : a) {
    const auto match = std::find_if(b.begin(), b.end(), [&](const Entry& other) {
      return other.kind == entry.kind && meets(other.value, entry.value) &&
             other.value.is_zero() == entry.value.is_zero();
    });
    if (match == b.end()) return false;
    b.erase(match);
  }
  return b.empty();
}

}  // namespace zeig::core::testing
