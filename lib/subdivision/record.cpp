#include "subdivision/record.hpp"

namespace zeig::core::subdivision {

Record::Record(const Sparse& state, const Accuracy& accuracy, const Context& context)
    : state_(state),
      accuracy_(accuracy),
      context_(context),
      tolerance_(accuracy.bits() > 990 ? 1e-300 : std::min(accuracy.tolerance.approximate(), 0.1)) {
  offer(basis_state(state.tensor, largest_entry(state.values)));
}

void Record::offer(Factors factors) {
  for (Vector& factor : factors) {
    // Taking moduli lowers no overlap with a nonnegative state.
    for (Complex& z : factor) z = state_.nonnegative ? std::abs(z) : z;
    normalize(factor);
  }
  const Overlap overlap = overlap_of(state_, factors);
  const Rational lower = Rational::from_double(overlap.lower);
  if (lower > bounds_.lower || best_.factors.empty()) {
    bounds_.lower = lower;
    proved_ = factors;
  }
  // The margin keeps an exact witness, such as a ket, against its rounded neighbours.
  if (overlap.estimate > best_.value * (1 + 1e-15)) {
    best_ = {std::move(factors), overlap.estimate};
    context_.progress(best_.value, upper_);
  }
}

void Record::offer(Product witness, const Ball& value) {
  if (!value.is_finite() || value.lower() <= bounds_.lower) return;
  bounds_.lower = value.lower();
  bounds_.witness = std::move(witness);
  proved_.clear();
}

void Record::bound_by(const Rational& upper) {
  if (upper >= bounds_.upper) return;
  bounds_.upper = upper;
  upper_ = Ball(upper, 64).upper_double();
  context_.progress(best_.value, upper_);
}

OverlapBounds Record::take() {
  require(bounds_.lower <= bounds_.upper, "no witness exceeds an upper bound");
  if (!proved_.empty()) bounds_.witness = in_balls(proved_);
  return std::move(bounds_);
}

}  // namespace zeig::core::subdivision
