// The matrix of polynomials that is positive definite when the model's overlaps are bounded.
//
// Contracting the searched parties with their vectors x leaves a matrix M(x). No overlap with a
// product state exceeds U if F(x) = |x|^2 U^2 I - M(x) M(x)* is positive definite for all x. In a
// chart, each vector's largest entry is 1 and its other entries are the variables.
#pragma once

#include "certificate/bernstein.hpp"
#include "certificate/budget.hpp"
#include "certificate/model.hpp"

namespace zeig::core::certify {

class Inequality {
 public:
  /// `model` must outlive this.
  explicit Inequality(const Model& model);

  const Shape& shape() const { return shape_; }
  /// Each names the level that is 1, for each searched vector.
  std::vector<Labels> charts() const { return choices(levels_); }
  double chart_count() const;

  /// The Bernstein coefficients of 2^bits F on a chart, with `constant` in place of 2^bits U^2 I.
  Coefficients on_chart(const Labels& chart, const Packed& constant, Budget& budget) const;

 private:
  const Model& model_;
  /// For each searched vector, the parties that use it and its levels.
  std::vector<std::vector<std::size_t>> parties_;
  std::vector<Labels> levels_;
  std::vector<Labels> rows_;
  Shape shape_;
};

}  // namespace zeig::core::certify
