// One row: what is to be computed, and computing it.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "table/run.hpp"

namespace zeig::core::table {

/// FNV-1a, as 16 hexadecimal digits. It tells changed data apart; no proof rests on it.
class Hash {
 public:
  Hash& add(std::string_view bytes);
  std::string str() const;

 private:
  std::uint64_t value_ = 0xcbf29ce484222325;
};

/// The file that a row's state names: from the table's folder, or else from the current one.
/// Empty when the state is an expression.
std::filesystem::path state_file(const Table& table, const Line& line);
/// The path as seen from the folder of `output`.
std::string path_from(const std::filesystem::path& output, const std::filesystem::path& file);

class Task {
 public:
  /// A bad row is remembered, not thrown: compute() reports it.
  Task(const Table& table, const Line& line, const Job& job);

  Result compute(unsigned threads) const;
  /// Equal for two rows only when their results are interchangeable.
  std::string key() const;
  /// The key of a stored row, as it was computed.
  static std::string stored_key(const Table& table, const Line& line);

  /// The cells that say how the row is computed.
  const std::string& dims() const { return dims_; }
  const std::string& digits() const { return digits_; }
  const std::string& settings() const { return settings_; }
  const std::filesystem::path& file() const { return file_; }
  const std::string& file_hash() const { return file_hash_; }

 private:
  void prepare(const Table& table, const Line& line, const Job& job);

  std::string state_;
  std::string expected_;
  std::string dims_;
  std::string digits_;
  std::string settings_;
  std::filesystem::path file_;
  std::string file_bytes_;
  std::string file_hash_;
  std::string defect_;
  ReadOptions read_;
  Options options_;
};

}  // namespace zeig::core::table
