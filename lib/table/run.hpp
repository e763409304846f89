// Computing, checking and merging tables.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string_view>
#include <vector>

#include "table/table.hpp"
#include "table/write.hpp"
#include "zeig/options.hpp"

namespace zeig::core::table {

/// Rows are dealt out in turn: shard 1 has the rows 1, count + 1, and so on.
struct Shard {
  /// From 1 to count.
  std::size_t index = 1;
  /// 0: the whole table.
  std::size_t count = 0;
};

/// "I/N". Shard 0 is shard N, so that jobs may count from 0 or from 1.
Shard read_shard(std::string_view text);

struct Job {
  ReadOptions read;
  /// The time limit is that of each row.
  Options options;
  /// Whether these go before the digits and the method that a row has of its own.
  bool digits_given = false;
  bool method_given = false;

  bool check = false;
  bool resume = false;
  Shard shard;

  Format format = Format::csv;
  /// Empty: the table goes to `print` piece by piece, if that is set.
  std::filesystem::path output;

  /// Each of these is called from one thread at a time.
  std::function<void(std::string_view)> print;
  /// One line about a row that is bad, partial or disagrees, in the order of the rows.
  std::function<void(std::string_view)> report;
  std::function<void(std::size_t finished, std::size_t rows)> progress;
};

/// How the message of a row starts when zeig's own checks failed on it.
inline constexpr std::string_view internal_mark = "internal error: ";

struct Summary {
  std::size_t rows = 0;
  /// Less than `rows` after a cancellation. No table file is written then.
  std::size_t finished = 0;
  /// Taken from an earlier run.
  std::size_t resumed = 0;
  std::size_t certified = 0;
  std::size_t partial = 0;
  std::size_t errors = 0;
  std::size_t internal_errors = 0;
  std::size_t agree = 0;
  std::size_t differ = 0;
  std::size_t undecided = 0;

  /// The names of the first few rows that differ.
  std::string differing = {};

  /// Counts a row, and returns what is to be reported about it, if anything.
  std::string count(std::string_view name, const Result& result);
};

/// Throws InputError when the table cannot be written; a bad row does not throw.
Summary run(const Table& list, const Job& job);

/// Joins the shards of one run into the table that a single run gives, and writes it like run().
/// Throws InputError, with nothing written, when a row is missing or a file does not belong.
/// A single table that is no shard is only converted.
Summary merge(const std::vector<std::filesystem::path>& shards, const Job& job);

/// The cell of the column zeig_shard.
struct ShardMark {
  std::size_t row = 0;
  std::size_t rows = 0;
  Shard shard;
  /// Of the whole list and the options.
  std::string hash;

  std::string str() const;
};

}  // namespace zeig::core::table
