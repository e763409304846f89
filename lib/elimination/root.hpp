// One coordinate of an eigenvector: an isolated real root that can be refined.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "roots/roots.hpp"
#include "state/critical.hpp"

namespace zeig::core::elimination {

/// Upper bounds on the degree of an algebraic number and on its absolute logarithmic height.
struct Height {
  long degree;
  double bits;
};

/// A copy is refined on its own, so threads need not share one.
class Root {
 public:
  explicit Root(const Rational& value);
  /// A root of a polynomial that is only known in balls.
  Root(BallCoefficients polynomial, RootInterval interval);

  /// The distinct real roots other than 0, in the orthant only the positive ones, in rising order.
  /// No root of `p`, which is not zero, is an end of another one's interval.
  static std::vector<Root> all(const IntPoly& p, Region region, const Context& context);

  /// With this relative accuracy.
  Ball enclosure(long bits, const Context& context);
  const RootInterval& interval() const { return interval_; }
  long multiplicity() const { return multiplicity_; }
  /// Whether no other root of the polynomial lies in `ball`. False proves nothing.
  bool is_alone_in(const Ball& ball) const;

  /// These three factor the polynomial. They give nothing when that is out of reach.
  std::optional<IntPoly> minimal_polynomial(const Context& context);
  std::optional<Rational> as_rational(const Context& context);
  std::optional<Height> height(const Context& context);

 private:
  struct Source;
  Root(std::shared_ptr<Source> source, RootInterval interval, long multiplicity);
  static void separate(std::vector<Root>& roots, const Context& context);

  std::shared_ptr<Source> source_;
  RootInterval interval_;
  /// An open interval that holds no other root, 0 aside.
  RootInterval fence_;
  long multiplicity_ = 1;
  Ball ball_;
  long accuracy_ = 0;
};

}  // namespace zeig::core::elimination
