// Exact polynomial equations, with their coefficients as balls at the precisions asked for.
#pragma once

#include "eigenpairs/polynomial.hpp"

namespace zeig::core::eigenpairs {

/// For one thread at a time.
class System {
 public:
  System(std::vector<Polynomial> equations, std::size_t variables)
      : equations_(std::move(equations)), variables_(variables) {}

  const std::vector<Polynomial>& equations() const { return equations_; }
  std::size_t variables() const { return variables_; }

  /// With at least `prec` bits.
  const std::vector<BallPolynomial>& balls(long prec, const Context& context) const {
    long rounded = 128;
    while (rounded < prec) rounded *= 2;
    std::vector<BallPolynomial>& balls = balls_[rounded];
    while (balls.size() < equations_.size()) {
      balls.push_back(to_balls(equations_[balls.size()], rounded, context));
    }
    return balls;
  }

 private:
  std::vector<Polynomial> equations_;
  std::size_t variables_;
  mutable std::map<long, std::vector<BallPolynomial>> balls_;
};

}  // namespace zeig::core::eigenpairs
