// A sparse polynomial in u and v with real coefficients, ready to be evaluated in balls.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "elimination/field.hpp"

namespace zeig::core::elimination {

/// What Liouville's inequality needs to know of a polynomial with integer coefficients in u, v and
/// the generator t of a field. All are upper bounds.
struct Size {
  long field_degree;
  /// log2 of the sum of the coefficients' magnitudes, plus the degree in t times the height of t.
  double bits;
  long degree_u;
  long degree_v;
};

/// A value with its partial derivatives.
struct Jet {
  Ball value;
  Ball by_u;
  Ball by_v;
};

/// A polynomial in u alone.
struct Slice {
  /// Falling.
  std::vector<long> exponents;
  std::vector<Ball> coefficients;

  Ball value(const Ball& u, long prec) const;
  /// Constant term first.
  std::vector<Ball> dense() const;
};

/// Cheap to copy, and safe to share between threads.
class Evaluator {
 public:
  using Monomial = std::array<long, 2>;
  using Coefficients = std::function<std::vector<Ball>(long prec)>;

  /// For `p` times its denominator.
  Evaluator(const Field& field, const MultiPoly& p);
  /// The monomials are distinct and fall lexicographically.
  Evaluator(std::vector<Monomial> monomials, Coefficients coefficients);

  const std::vector<Monomial>& monomials() const;
  const std::vector<Ball>& coefficients(long prec) const;
  /// The next two are empty or zero unless the polynomial was given exactly.
  const std::optional<Size>& size() const;
  const std::vector<MultiPoly::Term>& terms() const;

  Slice slice(const Ball& v, long prec) const;
  Ball value(const Ball& u, const Ball& v, long prec) const;
  Jet jet(const Ball& u, const Ball& v, long prec) const;

 private:
  struct Data;
  Slice combine(const std::vector<Ball>& powers, long prec) const;

  std::shared_ptr<Data> data_;
};

/// An upper bound on the absolute logarithmic height, in bits, of a root of an irreducible `p`.
double root_height(const IntPoly& p);

}  // namespace zeig::core::elimination
