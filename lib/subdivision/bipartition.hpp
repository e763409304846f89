// Upper bounds on G from bipartitions: the choice of a cut, and the proof of its norm.
#pragma once

#include <optional>

#include "subdivision/cut.hpp"
#include "subdivision/record.hpp"

namespace zeig::core::subdivision {

class Bipartitions {
 public:
  Bipartitions(const Sparse& state, Record& record, const Context& context);

  /// Keeps the cut if it looks better than the current one, and returns its estimated bound, or
  /// something above `ceiling`.
  double consider(const Sides& sides, double ceiling = 2);
  /// Tries every cut, or as many as a fixed amount of work allows, until one meets the witness.
  void choose();

  /// Records the chosen cut's bound: to six digits, or in full when it meets the witness.
  /// Call it again when the witness has improved.
  void prove();
  /// Records it to about two digits, which is quicker.
  void prove_roughly();

 private:
  bool is_sharp() const;
  void try_all();
  void wander(std::size_t count);
  /// Returns the singular value.
  double offer_singular_pair(std::size_t block);
  void prove_in_doubles(double tolerance, bool wants_witness);
  void prove_in_balls();
  Rational block_in_balls(std::size_t block, const Ball& norm, long bits);

  const Sparse& state_;
  Record& record_;
  const Context& context_;
  std::optional<Cut> cut_;
  double estimate_ = 2;
  /// What is proved for the current cut: the tolerance, and a bound for each block.
  double tolerance_ = 1;
  std::vector<double> bounds_;
  bool balls_tried_ = false;
};

/// The first parties, as many as bring the product of their dimensions nearest to e^log_size.
Sides leading_parties(const Tensor& tensor, double log_size);
double log_volume(const Tensor& tensor);

}  // namespace zeig::core::subdivision
