#include "roots/roots.hpp"

#include <algorithm>

#include "base/require.hpp"
#include "roots/refine.hpp"
#include "roots/search.hpp"

namespace zeig::core {
namespace {

/// The terms of p(x) or of p(-x), at a precision.
using SidedSource = std::function<roots::Terms(bool mirrored, long prec)>;

SidedSource sided(const IntPoly& p) {
  return [&p](bool mirrored, long /*prec*/) { return roots::Terms(p, mirrored); };
}
SidedSource sided(const BallCoefficients& p) {
  return [&p](bool mirrored, long prec) { return roots::Terms(p(prec), mirrored); };
}

void append_unresolved(PartialRoots& all, const UnresolvedInterval& next) {
  if (all.unresolved.empty() ||
      (all.unresolved.back().upper && *all.unresolved.back().upper < next.lower.value())) {
    all.unresolved.push_back(next);
  }
  all.unresolved.back().upper = next.upper;
}

PartialRoots all_roots(const SidedSource& source, RootRange range, long max_prec,
                       const Context& context) {
  const auto side = [&](bool mirrored) {
    return roots::positive_roots([&](long prec) { return source(mirrored, prec); }, max_prec,
                                 context);
  };
  const auto opposite = [](const std::optional<Rational>& end) {
    return end ? std::optional(-*end) : std::nullopt;
  };
  PartialRoots all;
  if (range == RootRange::real) {
    const roots::PositiveRoots negative = side(true);
    for (auto root = negative.roots.rbegin(); root != negative.roots.rend(); ++root) {
      all.roots.push_back({-root->upper, -root->lower});
    }
    for (auto part = negative.unresolved.rbegin(); part != negative.unresolved.rend(); ++part) {
      append_unresolved(all, {opposite(part->upper), opposite(part->lower)});
    }
  }
  const roots::PositiveRoots positive = side(false);
  if (positive.zero_is_root) all.roots.push_back({0, 0});
  all.roots.insert(all.roots.end(), positive.roots.begin(), positive.roots.end());
  for (const UnresolvedInterval& part : positive.unresolved) append_unresolved(all, part);
  return all;
}

Float dyadic_magnitude(const Rational& x) {
  const Integer denominator = x.denominator();
  const long shift = denominator.bits() - 1;
  require(!x.is_zero() && static_cast<long>(fmpz_val2(denominator.raw())) == shift,
          "the end of a root's interval is dyadic and not zero");
  return roots::scaled(made<Float>(arf_set_fmpz, abs(x).numerator()), -shift);
}

Ball refined_root(const SidedSource& source, RootInterval& root, long bits,
                  const Context& context) {
  if (root.is_exact()) return {root.lower, std::max(bits, 2L) + 4};
  const bool mirrored = root.lower.sign() < 0;
  roots::Interval interval{dyadic_magnitude(root.lower), dyadic_magnitude(root.upper)};
  if (mirrored) std::swap(interval.lower, interval.upper);
  interval = roots::refined([&](long prec) { return source(mirrored, prec); }, std::move(interval),
                            bits + 1, context);
  if (mirrored) interval = {roots::operator-(interval.upper), roots::operator-(interval.lower)};
  root = {roots::rational(interval.lower), roots::rational(interval.upper)};
  return made<Ball>(arb_set_interval_arf, interval.lower, interval.upper,
                    std::max({bits, root.lower.numerator().bits(), 2L}) + 16);
}

}  // namespace

std::vector<RootInterval> isolate_roots(const IntPoly& p, RootRange range, const Context& context) {
  require(!p.is_zero(), "a polynomial whose roots are sought is not zero");
  // Far more than simple roots can need, by Mahler's bound. It turns a hang into an error.
  const long height = std::abs(fmpz_poly_max_bits(p.raw())) + roots::log_bound(p.degree());
  const long max_prec = 16 * p.degree() * height + 4096;
  PartialRoots all = all_roots(sided(p), range, max_prec, context);
  require(all.unresolved.empty(), "the roots of an integer polynomial are simple and in range");
  return std::move(all.roots);
}

PartialRoots isolate_roots(const BallCoefficients& p, RootRange range, long max_prec,
                           const Context& context) {
  return all_roots(sided(p), range, max_prec, context);
}

Ball refine_root(const IntPoly& p, RootInterval& root, long bits, const Context& context) {
  Ball ball = refined_root(sided(p), root, bits, context);
  require(ball.has_relative_accuracy(bits), "a root of an integer polynomial is refined");
  return ball;
}

Ball refine_root(const BallCoefficients& p, RootInterval& root, long bits, const Context& context) {
  return refined_root(sided(p), root, bits, context);
}

}  // namespace zeig::core
