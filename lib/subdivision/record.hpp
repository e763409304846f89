// The best bounds and witness found so far for one state.
#pragma once

#include "subdivision/ascent.hpp"

namespace zeig::core::subdivision {

class Record {
 public:
  /// Starts from the heaviest ket.
  Record(const Sparse& state, const Accuracy& accuracy, const Context& context);

  const Accuracy& accuracy() const { return accuracy_; }
  /// The tolerance as a double between 1e-300 and 0.1.
  double tolerance() const { return tolerance_; }
  /// The highest product state in doubles.
  const Witness& best() const { return best_; }
  const Rational& lower() const { return bounds_.lower; }
  /// The upper bound, rounded up.
  double upper() const { return upper_; }
  /// Any upper bound up to this one is good enough.
  Rational enough() const { return bounds_.lower * (1 + accuracy_.tolerance); }
  bool done() const { return bounds_.reaches(accuracy_); }
  /// Whether only rounding errors may keep `upper` from the witness.
  bool is_near(double upper) const { return upper <= best_.value * (1 + 1e-9); }

  void offer(Factors factors);
  /// `value` holds the overlap of `witness`, whose entries are exact.
  void offer(Product witness, const Ball& value);
  void bound_by(const Rational& upper);
  void bound_by(double upper) { bound_by(Rational::from_double(std::min(upper, 1.0))); }

  OverlapBounds take();

 private:
  const Sparse& state_;
  const Accuracy& accuracy_;
  const Context& context_;
  double tolerance_;
  double upper_ = 1;
  Witness best_;
  OverlapBounds bounds_;
  /// The witness of the lower bound, while that is in doubles.
  Factors proved_;
};

}  // namespace zeig::core::subdivision
