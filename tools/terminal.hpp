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

/// The time spent and the current bounds on one line of standard error, when that is a terminal
/// and the run is long.
class ProgressLine {
 public:
  ~ProgressLine() { clear(); }

  /// From any thread.
  void record(double lower, double upper);
  /// These two from one thread at a time.
  void draw();
  void clear();

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::atomic<double> lower_ = 0;
  std::atomic<double> upper_ = 1;
  double next_update_ = 0.5;
  bool shown_ = false;
};

}  // namespace zeig::command
