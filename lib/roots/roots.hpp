// The real roots of one polynomial, with integer or with ball coefficients.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "arith/polynomial.hpp"
#include "base/context.hpp"

namespace zeig::core {

enum class RootRange { nonnegative, real };

/// Either the root itself, or two dyadic numbers of one sign, not zero, at which the polynomial
/// has opposite signs and between which it has exactly one root, a simple one.
struct RootInterval {
  Rational lower;
  Rational upper;

  bool is_exact() const { return lower == upper; }
};

/// Every root in the range, in rising order. Neighbours share at most an endpoint that is not a
/// root. The root 0 is always exact, and may be multiple; `p` is not zero and has no other multiple
/// root in the range. The result does not depend on the threads. Throws Interrupted.
std::vector<RootInterval> isolate_roots(const IntPoly& p, RootRange range, const Context& context);

/// A ball around the root with a relative accuracy of `bits`. `root` shrinks too, so that a later
/// call goes on from here. Throws Interrupted.
Ball refine_root(const IntPoly& p, RootInterval& root, long bits, const Context& context);

/// The coefficients of one real polynomial, constant term first, as balls that shrink to them as
/// the precision grows. A coefficient known to be zero is an exact ball. It is called from one
/// thread at a time for each call below.
using BallCoefficients = std::function<std::vector<Ball>(long prec)>;

/// A closed interval, which a missing end leaves unbounded.
struct UnresolvedInterval {
  std::optional<Rational> lower;
  std::optional<Rational> upper;
};

/// Each root in the range is in `roots` or lies in one of `unresolved`. Both are in rising order.
struct PartialRoots {
  std::vector<RootInterval> roots;
  std::vector<UnresolvedInterval> unresolved;
};

/// As above, asking for at most about `max_prec` bits. Nothing is left unresolved when the roots
/// other than 0 are simple and that precision tells them apart. Throws Interrupted.
PartialRoots isolate_roots(const BallCoefficients& p, RootRange range, long max_prec,
                           const Context& context);

/// As above. The ball always holds the root; it is less accurate than asked only if the
/// coefficients stop shrinking.
Ball refine_root(const BallCoefficients& p, RootInterval& root, long bits, const Context& context);

}  // namespace zeig::core
