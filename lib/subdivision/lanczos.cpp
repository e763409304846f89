// The basis is not stored: a second run of the recurrence rebuilds it when the vector is wanted.
// Orthogonality is lost only towards eigenvectors that have converged, so it is not restored.
#include "subdivision/lanczos.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/random.hpp"

namespace zeig::core::subdivision {
namespace {

using Reals = std::vector<double>;

double scale_to_unit(Reals& x) {
  const double size = std::sqrt(std::inner_product(x.begin(), x.end(), x.begin(), 0.0));
  if (size > 0) {
    for (double& entry : x) entry /= size;
  }
  return size;
}

/// The three-term recurrence and the tridiagonal matrix T that it builds.
class Recurrence {
 public:
  Recurrence(const Operator& apply, const Reals& start)
      : apply_(apply), previous_(start.size()), current_(start), next_(start.size()) {
    scale_to_unit(current_);
  }

  const Reals& current() const { return current_; }
  double coupling() const { return beside_.back(); }
  /// At least the norm of T.
  double scale() const { return scale_; }

  void step() {
    const double last = beside_.empty() ? 0 : beside_.back();
    apply_(current_, next_);
    for (std::size_t k = 0; k < next_.size(); ++k) next_[k] -= last * previous_[k];
    const double alpha = std::inner_product(next_.begin(), next_.end(), current_.begin(), 0.0);
    for (std::size_t k = 0; k < next_.size(); ++k) next_[k] -= alpha * current_[k];
    diagonal_.push_back(alpha);
    beside_.push_back(scale_to_unit(next_));
    scale_ = std::max(scale_, std::abs(alpha) + last + beside_.back());
    previous_.swap(current_);
    current_.swap(next_);
  }

  /// Factors shift * I - T, and tells whether it is positive definite.
  bool is_below(double shift) {
    pivots_.resize(diagonal_.size());
    for (std::size_t k = 0; k < diagonal_.size(); ++k) {
      const double carried = k > 0 ? beside_[k - 1] * beside_[k - 1] / pivots_[k - 1] : 0;
      pivots_[k] = shift - diagonal_[k] - carried;
      if (!(pivots_[k] > 0)) return false;
    }
    return true;
  }

  /// The top eigenpair of T, by bisection and inverse iteration.
  Ritz top() {
    double low = diagonal_.front();
    double high = 1.01 * scale_;
    for (int count = 0; count < 56; ++count) {
      const double middle = (low + high) / 2;
      (is_below(middle) ? high : low) = middle;
    }
    is_below(high + 1e-15 * scale_);
    Reals x(diagonal_.size(), 1);
    for (int count = 0; count < 3; ++count) {
      for (std::size_t k = 1; k < x.size(); ++k) x[k] += beside_[k - 1] / pivots_[k - 1] * x[k - 1];
      x.back() /= pivots_.back();
      for (std::size_t k = x.size() - 1; k-- > 0;) {
        x[k] = (x[k] + beside_[k] * x[k + 1]) / pivots_[k];
      }
      scale_to_unit(x);
    }
    return {high, x};
  }

 private:
  const Operator& apply_;
  Reals previous_, current_, next_;
  Reals diagonal_, beside_, pivots_;
  double scale_ = 1e-100;
};

Reals ritz_vector(Recurrence recurrence, const Reals& weights, const Context& context) {
  Reals x(recurrence.current().size());
  for (const double weight : weights) {
    context.check();
    for (std::size_t k = 0; k < x.size(); ++k) x[k] += weight * recurrence.current()[k];
    recurrence.step();
  }
  scale_to_unit(x);
  return x;
}

}  // namespace

std::vector<double> generic_start(std::size_t size) {
  Random random(size);
  Reals x(size);
  for (double& entry : x) entry = 0.25 + random.uniform();
  return x;
}

Ritz top_eigenpair(const Operator& apply, const std::vector<double>& start,
                   const LanczosOptions& options, const Context& context) {
  Recurrence recurrence(apply, start);
  std::size_t next_test = 4;
  for (std::size_t count = 1;; ++count) {
    context.check();
    recurrence.step();
    const double allowed = options.tolerance * recurrence.scale();
    const bool last = count >= options.steps || recurrence.coupling() <= allowed ||
                      (std::isfinite(options.ceiling) && !recurrence.is_below(options.ceiling));
    if (!last && count < next_test) continue;
    next_test = count + 3 + count / 16;
    const Ritz small = recurrence.top();
    if (!last && recurrence.coupling() * std::abs(small.vector.back()) > allowed) continue;
    if (!options.want_vector) return {small.value, {}};
    return {small.value, ritz_vector(Recurrence(apply, start), small.vector, context)};
  }
}

}  // namespace zeig::core::subdivision
