// How a state is read, and how a question about it is asked.
#pragma once

#include <gmpxx.h>

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace zeig {

struct ReadOptions {
  /// One local dimension for every party, or one for each. Empty: taken from the input.
  std::vector<std::uint32_t> dims;
  /// The first level's label, 0 or 1. Unset: 0 for kets, detected for index files.
  std::optional<int> base;
  /// A flat vector's first party varies fastest.
  bool little_endian = false;
};

enum class Method { automatic, elimination, subdivision, embedding };

struct Options {
  /// G and nonzero eigenvalues get relative width <= 10^-digits; all else absolute width.
  long digits = 12;
  /// A named method is used or refused, never swapped.
  Method method = Method::automatic;
  /// Add minimal polynomials and closed forms.
  bool exact = false;
  /// The true state lies within this distance of the normalised one given.
  mpq_class uncertainty = 0;
  /// `spectrum` and `power`. Unset: states are normalised, tensors are taken as given.
  std::optional<bool> normalize;
  /// `spectrum`: every real eigenpair, not only the nonnegative ones.
  bool real = false;
  /// `spectrum` and `eliminate`: average a nonsymmetric tensor over the orders of its parties.
  bool symmetrize = false;
  /// `eliminate`: add the Sylvester matrix.
  bool matrix = false;

  /// `power`: random starts in each round, the shift (unset: one that guarantees convergence),
  /// and the seed.
  long starts = 32;
  std::optional<double> shift;
  std::uint64_t seed = 0;

  /// 0: all cores. A finished answer does not depend on it.
  unsigned threads = 0;
  /// Seconds; 0 for none. At the limit the call returns what it has proved, marked partial.
  double time_limit = 120;
  /// Setting this flag, from any thread or a signal handler, acts like reaching the time limit.
  const std::atomic<bool>* cancel = nullptr;
  /// Called now and then, from one thread at a time, with approximate current bounds on G.
  std::function<void(double lower, double upper)> progress;
};

}  // namespace zeig
