// One call of the engine, on a thread of its own. Python waits for it in short steps, so it sees
// Ctrl-C at once, and may leave a cancelled call to wind down alone. The thread owns all that it
// uses and touches nothing of Python's.
#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <future>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>

#include "arith/flint.hpp"
#include "zeig/options.hpp"

namespace zeig::python {

template <class Outcome>
class Job {
 public:
  using Progress = std::optional<std::pair<double, double>>;

  /// `work` gets the options with this job's `cancel` and `progress`.
  Job(Options options, std::function<Outcome(const Options&)> work) {
    std::packaged_task<Outcome(const Options&)> task(std::move(work));
    outcome_ = task.get_future();
    options.cancel = &shared_->cancel;
    options.progress = [shared = shared_](double first, double second) {
      const std::lock_guard lock(shared->mutex);
      shared->progress.emplace(first, second);
    };
    // The outcome appears last, so that a program that ends on it finds no thread still at work.
    std::thread([task = std::move(task), options = std::move(options), shared = shared_]() mutable {
      task(options);
      task = {};
      flint_cleanup();
      shared->ended.set_value();
    }).detach();
  }

  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  ~Job() { cancel(); }

  void cancel() { shared_->cancel = true; }
  /// Whether the job has ended.
  bool wait(double seconds) const {
    return ended_.wait_for(std::chrono::duration<double>(seconds)) == std::future_status::ready;
  }
  /// What was reported last, if anything was since the previous call.
  Progress progress() {
    const std::lock_guard lock(shared_->mutex);
    return std::exchange(shared_->progress, std::nullopt);
  }
  /// Once, after the job has ended. Throws what the work threw.
  Outcome outcome() { return outcome_.get(); }

 private:
  struct Shared {
    std::atomic<bool> cancel = false;
    std::promise<void> ended;
    std::mutex mutex;
    Progress progress;
  };

  std::shared_ptr<Shared> shared_ = std::make_shared<Shared>();
  std::future<void> ended_ = shared_->ended.get_future();
  std::future<Outcome> outcome_;
};

}  // namespace zeig::python
