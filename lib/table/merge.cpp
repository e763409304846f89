// Shards. Each row of a shard says which row of which list it is, so a merge needs no other file,
// and notices a shard that is missing, given twice, cut short, or from another run.
#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <map>
#include <set>

#include "files/text.hpp"
#include "table/run.hpp"
#include "table/storage.hpp"
#include "table/task.hpp"
#include "zeig/error.hpp"

namespace zeig::core::table {
namespace {

using namespace files;

ShardMark read_mark(const std::string& cell) {
  ShardMark mark;
  char hash[32] = {};
  std::sscanf(cell.c_str(), "row %9zu of %9zu in shard %9zu of %9zu of list %31s", &mark.row,
              &mark.rows, &mark.shard.index, &mark.shard.count, hash);
  mark.hash = hash;
  const bool valid = mark.str() == cell && mark.row >= 1 && mark.row <= mark.rows &&
                     mark.rows <= most_rows && mark.shard.count >= 1;
  if (!valid) throw InputError("this is no complete row of a shard");
  return mark;
}

class Merger {
 public:
  explicit Merger(const Job& job) : job_(job) {}

  void add(const std::filesystem::path& file, bool alone) {
    Table shard = load_table(file);
    try {
      if (!shard.is_stored() || (!alone && !shard.has("zeig_shard"))) {
        throw InputError("this is no table that --shard wrote");
      }
      if (table_.columns.empty()) table_.columns = shard.columns;
      if (table_.columns != shard.columns)
        throw InputError("its columns differ from those of the first shard");
      for (Line& line : shard.lines) add_row(shard, line);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", file.string(), error.what()));
    }
  }

  Summary finish() {
    check_complete();
    std::vector<std::string> columns = table_.columns;
    std::erase(columns, "zeig_shard");
    const Writer writer(job_.format, columns);
    Summary summary{.rows = rows_.size()};
    std::string text = writer.head();
    for (const auto& [number, line] : rows_) {
      Line kept;
      for (const std::string& column : columns) kept.cells.emplace_back(table_.cell(line, column));
      text += writer.row(kept, number == 1);
      const std::string remark =
          summary.count(table_.cell(line, "name"), table_.stored_result(line));
      if (remark.empty() || !job_.report) continue;
      job_.report(
          fmt::format("row {} ({}): {}", number, excerpt(table_.cell(line, "name")), remark));
    }
    text += writer.tail();
    if (!job_.output.empty()) replace_file(job_.output, text);
    if (job_.output.empty() && job_.print) job_.print(text);
    return summary;
  }

 private:
  void add_row(Table& shard, Line& line) {
    std::size_t number = rows_.size() + 1;
    if (!line.defect.empty()) throw InputError(line.defect);
    if (shard.has("zeig_shard")) {
      const ShardMark mark = read_mark(std::string(shard.cell(line, "zeig_shard")));
      if (rows_.empty()) first_ = mark;
      if (mark.hash != first_.hash || mark.rows != first_.rows ||
          mark.shard.count != first_.shard.count) {
        throw InputError(
            "it is from another list, other options or another number of shards than the first");
      }
      if (rows_.contains(mark.row)) {
        throw InputError(
            fmt::format("shard {}/{} is given twice", mark.shard.index, mark.shard.count));
      }
      number = mark.row;
    }
    if (const std::string_view file = shard.cell(line, "zeig_file"); !file.empty()) {
      shard.set(line, "zeig_file", path_from(job_.output, shard.folder / file));
    }
    rows_.emplace(number, std::move(line));
  }

  void check_complete() const {
    if (rows_.empty()) throw InputError("the shards have no rows; some are missing");
    std::set<std::size_t> missing;
    for (std::size_t row = 1; row <= first_.rows; ++row) {
      if (!rows_.contains(row)) missing.insert((row - 1) % first_.shard.count + 1);
    }
    if (missing.empty()) return;
    std::string names;
    for (const std::size_t index : missing) {
      if (names.size() > 400) break;
      names += fmt::format("{}{}/{}{}", names.empty() ? "" : ", ", index, first_.shard.count,
                           index == first_.shard.count ? fmt::format(" (or 0/{})", index) : "");
    }
    throw InputError(fmt::format("{} of {} rows are missing, of shard {}{}",
                                 first_.rows - rows_.size(), first_.rows, names,
                                 names.size() > 400 ? ", ..." : ""));
  }

  const Job& job_;
  /// Only its columns are used.
  Table table_;
  ShardMark first_;
  std::map<std::size_t, Line> rows_;
};

}  // namespace

std::string ShardMark::str() const {
  return fmt::format("row {} of {} in shard {} of {} of list {}", row, rows, shard.index,
                     shard.count, hash);
}

Shard read_shard(std::string_view text) {
  const std::size_t slash = text.find('/');
  const auto index = whole_number(text.substr(0, slash));
  const auto count = slash == text.npos ? std::nullopt : whole_number(text.substr(slash + 1));
  if (!index || !count || *count == 0 || *index > *count || *count > most_rows) {
    throw InputError(
        fmt::format("--shard {}: write I/N, with I from 1 to N (or from 0 to N-1)", excerpt(text)));
  }
  return {*index == 0 ? *count : *index, *count};
}

Summary merge(const std::vector<std::filesystem::path>& shards, const Job& job) {
  Merger merger(job);
  for (const std::filesystem::path& file : shards) merger.add(file, shards.size() == 1);
  return merger.finish();
}

}  // namespace zeig::core::table
