// Eigenvalues as algebraic numbers.
//
// The value is a rational function of (t, u, v), or the square root of one. Its values at all the
// conjugates of that triple are the roots of a polynomial with rational coefficients, whose common
// denominator is known beforehand. So balls that each hold only one integer prove the polynomial.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "elimination/problem.hpp"

namespace zeig::core::elimination {

class ExactValues {
 public:
  enum class Wanted { as_given, normalized, normalized_square };

  ExactValues(const Problem& problem, Wanted wanted);

  /// At a point whose value is not zero. Nothing when it is out of reach or time is up.
  std::optional<Algebraic> at(Point& point, const Context& context);
  /// Why a value was missing.
  const std::string& why() const { return why_; }

 private:
  /// Points with the same equations and minimal polynomials share their values' polynomial.
  struct Known {
    std::size_t chart;
    std::vector<Evaluator> equations;
    IntPoly u;
    IntPoly v;
    IntPoly values;
  };

  std::optional<Algebraic> compute(Point& point, const Context& context);
  const IntPoly& polynomial_of(Point& point, const Context& context);

  const Problem& problem_;
  Wanted wanted_;
  /// The value is rest * (factor * (P at the unit vector)^power)^(1/power).
  long power_ = 2;
  MultiPoly factor_;
  std::optional<Number> rest_;
  std::vector<Known> known_;
  std::string why_;
};

}  // namespace zeig::core::elimination
