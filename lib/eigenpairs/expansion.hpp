// A polynomial system in doubles, expanded about the centre of a box with a proved error.
//
// On the box c +- r each equation becomes a polynomial in t, with x = c + r t and t in [-1, 1]^d.
// Every monomial then lies in [-1, 1], so sums of coefficients bound values and derivatives.
#pragma once

#include <array>
#include <optional>

#include "eigenpairs/box.hpp"
#include "eigenpairs/polynomial.hpp"

namespace zeig::core::eigenpairs {

/// The coefficients of one monomial in two equations, which are processed together.
using Pair = double __attribute__((vector_size(16)));

inline Pair magnitude(Pair x) { return Pair{std::fabs(x[0]), std::fabs(x[1])}; }

/// Equations on a box. Equation i differs from a true one by a polynomial in t whose coefficients'
/// magnitudes add up to at most errors[i].
struct Model {
  /// planes[i / 2][k][i % 2] is the coefficient of monomial k in equation i.
  std::vector<std::vector<Pair>> planes;
  std::vector<double> errors;

  std::size_t rows() const { return errors.size(); }
  double at(std::size_t row, std::size_t k) const { return planes[row / 2][k][row % 2]; }
};

/// The monomials that an expansion can hold: 1, the variables, those with an odd exponent, and the
/// squares, in that order.
struct Monomials {
  /// Monomial `from` has the derivative `exponent` * monomial `to` by `variable`.
  struct Derivative {
    std::uint32_t from;
    std::uint32_t to;
    std::uint32_t variable;
    double exponent;
  };

  std::size_t variables = 0;
  std::size_t size = 0;
  std::size_t first_square = 0;
  long degree = 0;
  /// Each `to` is 1, or has been a `from` earlier in the list.
  std::vector<Derivative> derivatives;
};

class Expansion {
 public:
  /// Each equation is scaled by a power of two. Nothing when the system is too large to expand.
  static std::optional<Expansion> of(const std::vector<BallPolynomial>& system,
                                     std::size_t variables);

  const Monomials& monomials() const { return monomials_; }
  /// About how many operations one box takes.
  long cost() const;

  /// False when bounding each term on its own already shows that an equation has no zero.
  /// `ranges` is scratch space.
  bool expand(const Box& box, Model& model, std::vector<Span>& ranges) const;

 private:
  /// One operation of Horner's rule: a[to] = (scaled ? r : 1) * a[to] + c * a[from].
  struct Step {
    std::uint32_t to;
    std::uint32_t from;
    std::uint32_t scaled;
  };

  bool lay_out(std::map<Exponents, std::uint32_t>& index);
  void plan_steps(const std::map<Exponents, std::uint32_t>& index);
  void store(const BallPolynomial& p, std::size_t row,
             const std::map<Exponents, std::uint32_t>& index);
  void monomial_ranges(const Box& box, std::vector<Span>& ranges) const;

  Monomials monomials_;
  /// The system itself. Beside its `errors`, each coefficient has a relative error of 2^-52.
  Model system_;
  std::vector<std::vector<Step>> steps_;
  /// Each monomial but 1 as an earlier one times a variable: {monomial, earlier, variable}.
  std::vector<std::array<std::uint32_t, 3>> products_;
};

}  // namespace zeig::core::eigenpairs
