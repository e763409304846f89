#include "terminal.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <string>
#include <utility>

#include "zeig/error.hpp"

namespace zeig::command {
namespace {

std::atomic<bool> interrupted = false;
std::atomic<std::chrono::steady_clock::rep> first_signal = 0;

void on_signal(int signal) {
  // Some programs, `timeout` among them, deliver one signal twice in a row.
  const auto now = std::chrono::steady_clock::now().time_since_epoch();
  if (!interrupted.exchange(true)) {
    first_signal = now.count();
  } else if (now - std::chrono::steady_clock::duration(first_signal) > std::chrono::seconds(1)) {
    _exit(128 + signal);
  }
}

void to_standard_error(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

}  // namespace

const std::atomic<bool>& interruption_flag() {
  struct sigaction action = {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  return interrupted;
}

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw InputError(fmt::format("cannot write to standard output: {}", std::strerror(errno)));
  }
}

void complain(std::string_view message) { to_standard_error(fmt::format("zeig: {}\n", message)); }

void ProgressLine::record(double lower, double upper) {
  lower_ = lower;
  upper_ = upper;
}

void ProgressLine::draw() {
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
  if (spent.count() < next_update_ || isatty(STDERR_FILENO) == 0) return;
  next_update_ = spent.count() + 0.2;
  shown_ = true;
  const std::string bounds =
      lower_ > 0 ? fmt::format("{:.13f} <= G <= {:.13f}", lower_.load(), upper_.load()) : "working";
  to_standard_error(fmt::format("\r{:5.0f} s   {}   (Ctrl-C stops)\x1b[K", spent.count(), bounds));
}

void ProgressLine::clear() {
  if (std::exchange(shown_, false)) to_standard_error("\r\x1b[K");
}

}  // namespace zeig::command
