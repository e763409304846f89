// The command's dealings with its terminal: Ctrl-C, progress and output.
#pragma once

#include <atomic>
#include <chrono>
#include <string_view>

namespace zeig::command {

/// Installs the handlers and returns the flag that SIGINT and SIGTERM set. Another one, a second
/// or more later, ends the process at once.
const std::atomic<bool>& interruption_flag();

/// Writes to standard output. Throws InputError when that fails, as on a full disk.
void print(std::string_view text);
/// One line on standard error, after the program's name.
void complain(std::string_view message);

/// The current bounds on one line of standard error, when that is a terminal and the run is long.
class ProgressLine {
 public:
  void show(double lower, double upper);
  void clear();

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double next_update_ = 0.5;
  std::atomic<bool> shown_ = false;
};

}  // namespace zeig::command
