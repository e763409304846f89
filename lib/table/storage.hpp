// Writing that survives a killed run and a full disk. Finished rows are appended to a journal as
// they come; the table itself appears in one step, complete, or not at all.
#pragma once

#include <chrono>
#include <filesystem>
#include <string>
#include <string_view>
#include <unordered_map>

#include "table/table.hpp"

namespace zeig::core::table {

/// Whether the path is a device or a pipe, which is written to directly.
bool is_special_file(const std::filesystem::path& file);

/// Writes a new file beside `file` and renames it. Throws InputError, with `file` untouched.
void replace_file(const std::filesystem::path& file, std::string_view contents);

/// Closes a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor();
  int number() const { return number_; }

 private:
  int number_;
};

using ResultsByKey = std::unordered_map<std::string, Result>;

/// The file OUTPUT.journal, locked while this lives. What it already holds is kept.
class Journal {
 public:
  explicit Journal(const std::filesystem::path& output);
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  /// A journal with no row is removed.
  ~Journal();

  const std::filesystem::path& path() const { return path_; }
  bool has_rows() const { return has_rows_; }
  /// Adds each complete line.
  void read(ResultsByKey& results) const;
  /// On return the row is with the operating system. Call it from one thread at a time.
  void append(std::string_view key, const Result& result);
  /// Once the table is written.
  void discard() { has_rows_ = false; }

 private:
  std::filesystem::path path_;
  Descriptor file_;
  bool has_rows_ = false;
  /// What must precede the next row: the heading, or the end of a line that was cut short.
  std::string lead_;
  std::chrono::steady_clock::time_point synced_ = std::chrono::steady_clock::now();
};

}  // namespace zeig::core::table
