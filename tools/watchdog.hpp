// A backstop for the time limit and Ctrl-C. The solvers stop by themselves, but one call into FLINT
// or one blocked read cannot be interrupted; then this ends the process.
#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

#include "base/context.hpp"

namespace zeig::command {

class Watchdog {
 public:
  /// When the work outlasts `context` by a grace period, `last_words` runs on another thread. It
  /// prepares what to say and returns the action that says it; the process then exits with the
  /// code that the action returns, unless the work has finished meanwhile.
  using LastWords = std::function<std::function<int()>()>;

  /// Until then `tick` runs on that thread several times a second.
  Watchdog(const core::Context& context, std::function<void()> tick, LastWords last_words);
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog();

  /// After this returns, the watchdog says nothing.
  void stand_down();

 private:
  void watch(const core::Context& context, const LastWords& last_words);

  std::function<void()> tick_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool finished_ = false;
  std::thread thread_;
};

}  // namespace zeig::command
