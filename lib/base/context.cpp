#include "base/context.hpp"

#include <algorithm>
#include <cfenv>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "arith/thread_caches.hpp"
#include "zeig/error.hpp"

namespace zeig::core {
namespace {

// Longer than any run, and short enough for the clock's integer ticks.
constexpr double longest_limit = 1e9;

thread_local bool inside_parallel_for = false;

}  // namespace

Context::Context(const Options& options)
    : threads_(options.threads > 0 ? options.threads
                                   : std::max(1U, std::thread::hardware_concurrency())),
      cancel_(options.cancel),
      progress_(options.progress) {
  free_caches_at_thread_exit();
  // The error bounds on doubles assume this mode. Worker threads inherit it.
  if (std::fegetround() != FE_TONEAREST) {
    throw InputError("the floating-point rounding mode must be to nearest");
  }
  if (options.time_limit > 0) {
    const std::chrono::duration<double> limit(std::min(options.time_limit, longest_limit));
    deadline_ = std::chrono::steady_clock::now() +
                std::chrono::duration_cast<std::chrono::steady_clock::duration>(limit);
  }
}

bool Context::expired() const {
  const auto is_set = [](const std::atomic<bool>* flag) {
    return flag != nullptr && flag->load(std::memory_order_relaxed);
  };
  return is_set(cancel_) || is_set(stop_) ||
         (deadline_ && std::chrono::steady_clock::now() >= *deadline_);
}

void Context::check() const {
  if (expired()) throw Interrupted("stopped by the time limit or by cancellation");
}

void Context::progress(double lower, double upper) const {
  if (progress_) progress_(lower, upper);
}

Context Context::quiet() const {
  Context copy = *this;
  copy.progress_ = nullptr;
  return copy;
}

Context Context::until(std::function<bool(double, double)> enough, std::atomic<bool>& stop) const {
  Context copy = *this;
  copy.stop_ = &stop;
  copy.progress_ = [show = progress_, enough = std::move(enough), &stop](double lower,
                                                                         double upper) {
    if (show) show(lower, upper);
    if (enough(lower, upper)) stop = true;
  };
  return copy;
}

void parallel_for(const Context& context, std::size_t count,
                  const std::function<void(std::size_t)>& body) {
  const std::size_t workers = std::min<std::size_t>(context.threads(), count);
  if (workers <= 1 || inside_parallel_for) {
    for (std::size_t index = 0; index < count; ++index) body(index);
    return;
  }
  std::atomic<std::size_t> next = 0;
  std::mutex mutex;
  std::exception_ptr failure;
  std::size_t failed_index = count;
  const auto work = [&] {
    inside_parallel_for = true;
    for (std::size_t index = next++; index < count; index = next++) {
      try {
        body(index);
      } catch (...) {
        next = count;
        const std::lock_guard lock(mutex);
        if (index < failed_index) {
          failed_index = index;
          failure = std::current_exception();
        }
      }
    }
    inside_parallel_for = false;
  };
  std::vector<std::thread> pool;
  pool.reserve(workers - 1);
  try {
    while (pool.size() + 1 < workers) {
      pool.emplace_back([&] {
        work();
        flint_cleanup();
      });
    }
  } catch (const std::system_error&) {
    // The system has no more threads to give; those that started do all the work.
  }
  work();
  for (std::thread& thread : pool) thread.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace zeig::core
