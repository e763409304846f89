// What the expansion of a system on one box proves about its zeros there.
//
// Each equation is a linear part plus a bounded rest, which confines every variable. The same
// holds for constant combinations of the equations, and those that invert the linear parts confine
// the zeros at second order: this is Krawczyk's operator.
#pragma once

#include "eigenpairs/expansion.hpp"

namespace zeig::core::eigenpairs {

enum class Finding {
  /// The box holds no zero.
  empty,
  /// Rounding errors hide what smaller boxes would show.
  blurred,
  /// The Jacobian may be singular near the box.
  curved,
  regular
};

/// The scratch space of one thread.
class Inspector {
 public:
  explicit Inspector(const Expansion& expansion) : expansion_(expansion) {}

  /// Shrinks the box without losing a zero.
  Finding narrow(Box& box);
  /// Proves that the box holds at most one zero.
  bool has_at_most_one_zero(const Box& box);
  /// The expansion on the box that narrow() was last given.
  const Model& model() const { return model_; }

 private:
  /// An equation is its linear terms plus a number within spread + error of `middle`. The error
  /// also covers the roundings of a few sums over the linear terms.
  struct Row {
    double middle;
    double spread;
    double error;
    /// At least the sum of the coefficients' magnitudes.
    double norm;
  };

  void summarize(const Model& model, std::vector<Row>& rows) const;
  bool confine(const Model& model, const std::vector<Row>& rows);
  void eliminate();
  void combine();
  Finding judge(std::size_t widest) const;

  const Expansion& expansion_;
  std::vector<Span> ranges_;
  Model model_;
  Model combined_;
  std::vector<Row> rows_;
  std::vector<Row> combined_rows_;
  /// Where the zeros lie, within [-1, 1]^d.
  Box local_;
  /// For each equation, its linear terms and then its weights on the original equations.
  std::vector<double> table_;
  /// For each variable, the combined equation that is solved for it, or `none`.
  std::vector<std::size_t> pivots_;
  std::vector<char> solved_;
};

}  // namespace zeig::core::eigenpairs
