#include "watchdog.hpp"

#include <unistd.h>

#include <chrono>
#include <system_error>

#include "arith/flint.hpp"

namespace zeig::command {
namespace {

constexpr std::chrono::milliseconds poll_period(50);
constexpr std::chrono::milliseconds grace_period(750);

}  // namespace

Watchdog::Watchdog(const core::Context& context, std::function<void()> tick, LastWords last_words)
    : tick_(std::move(tick)) {
  try {
    thread_ = std::thread([this, context, last_words = std::move(last_words)] {
      watch(context, last_words);
      flint_cleanup();
    });
  } catch (const std::system_error&) {
    // With no thread to spare, the solvers' own checks remain.
  }
}

Watchdog::~Watchdog() {
  stand_down();
  if (thread_.joinable()) thread_.join();
}

void Watchdog::stand_down() {
  const std::lock_guard lock(mutex_);
  finished_ = true;
  wake_.notify_one();
}

void Watchdog::watch(const core::Context& context, const LastWords& last_words) {
  const auto finished = [this] { return finished_; };
  std::unique_lock lock(mutex_);
  while (!context.expired()) {
    if (wake_.wait_for(lock, poll_period, finished)) return;
    tick_();
  }
  if (wake_.wait_for(lock, grace_period, finished)) return;
  lock.unlock();
  const std::function<int()> say = last_words();
  lock.lock();
  if (!finished_) _exit(say());
}

}  // namespace zeig::command
