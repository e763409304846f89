// Sparse polynomials in a few variables, with exact coefficients or with balls.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "arith/matrix.hpp"
#include "base/context.hpp"
#include "number/number.hpp"

namespace zeig::core::eigenpairs {

/// One for each variable.
using Exponents = std::vector<std::uint32_t>;
/// Real coefficients, none of them proved zero.
using Polynomial = std::map<Exponents, Number>;
using BallPolynomial = std::map<Exponents, Ball>;
using Point = std::vector<Ball>;

long total_degree(const Exponents& exponents);
long total_degree(const Polynomial& p);

void add_term(Polynomial& p, const Exponents& exponents, const Number& coefficient);
Polynomial partial(const Polynomial& p, std::size_t variable);
Polynomial variable_polynomial(std::size_t variable, std::size_t variables);
/// Divided by the largest monomial that divides it.
Polynomial without_monomial_factor(const Polynomial& p);
/// Proved to be multiples of each other by a number that is not zero.
bool proportional(const Polynomial& p, const Polynomial& q);
Number exact_value(const Polynomial& p, const std::vector<Number>& x);
/// About how many bits it takes to write the coefficients, or to span their magnitudes.
long coefficient_bits(const std::vector<Polynomial>& polynomials);

BallPolynomial to_balls(const Polynomial& p, long prec, const Context& context);

/// Evaluates polynomials and their derivatives at one point, sharing its powers.
class Evaluator {
 public:
  Evaluator(Point x, long prec, const Context& context)
      : x_(std::move(x)), prec_(prec), context_(context), powers_(x_.size()) {}

  Ball value(const BallPolynomial& p);
  Ball derivative(const BallPolynomial& p, std::size_t i);
  Ball second_derivative(const BallPolynomial& p, std::size_t i, std::size_t j);

 private:
  Ball differentiated(const BallPolynomial& p, std::initializer_list<std::size_t> variables);
  const Ball& power(std::size_t variable, std::uint32_t exponent);

  Point x_;
  long prec_;
  const Context& context_;
  std::vector<std::map<std::uint32_t, Ball>> powers_;
};

inline Ball centre_of(const Ball& x) { return made<Ball>(arb_get_mid_arb, x); }
/// An e with |x| < 2^e, kept far from the ends of `long`.
long exponent_above(const Ball& x);

}  // namespace zeig::core::eigenpairs
