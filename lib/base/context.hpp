// What a running computation may use: threads, time, and a way to show progress.
#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <functional>
#include <optional>

#include "zeig/options.hpp"

namespace zeig::core {

class Context {
 public:
  /// One thread and no time limit.
  Context() = default;
  /// The clock starts now.
  explicit Context(const Options& options);

  unsigned threads() const { return threads_; }

  /// True once the time is up or the call is cancelled. Costs one reading of the clock.
  bool expired() const;
  /// Throws Interrupted when expired().
  void check() const;

  /// Shows the current bounds on G. Call it from one thread at a time.
  void progress(double lower, double upper) const;
  /// The same limits without progress, for a part of the work whose bounds are not those of G.
  Context quiet() const;
  /// The same limits, but the work also ends once `enough` says so of the bounds shown. `stop` is
  /// set then, and must outlive the result.
  Context until(std::function<bool(double lower, double upper)> enough,
                std::atomic<bool>& stop) const;

 private:
  unsigned threads_ = 1;
  std::optional<std::chrono::steady_clock::time_point> deadline_;
  const std::atomic<bool>* cancel_ = nullptr;
  const std::atomic<bool>* stop_ = nullptr;
  std::function<void(double, double)> progress_;
};

/// Runs body(0) ... body(count - 1) on the context's threads, the caller's among them, handing out
/// indices in order. After an exception no new index starts, and the one with the lowest index is
/// rethrown. A nested call runs on its caller's thread.
void parallel_for(const Context& context, std::size_t count,
                  const std::function<void(std::size_t)>& body);

}  // namespace zeig::core
