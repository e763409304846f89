// Rows are computed in parallel, go to the journal as they finish, and come out in their order.
#include "table/run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <optional>

#include "base/context.hpp"
#include "files/text.hpp"
#include "table/compare.hpp"
#include "table/storage.hpp"
#include "table/task.hpp"

namespace zeig::core::table {
namespace {

using namespace files;

std::vector<std::string> output_columns(const Table& list, const Job& job) {
  const auto any_line = [&](const auto& test) { return std::ranges::any_of(list.lines, test); };
  const bool files = any_line([&](const Line& line) { return !state_file(list, line).empty(); });
  const bool exact = job.options.exact || any_line([&](const Line& line) {
                       return holds(list.cell(line, "zeig_options"), "exact");
                     });
  std::vector<std::string> columns = {"name", "state"};
  const auto add = [&](std::string_view column, bool wanted) {
    if (wanted && std::ranges::count(columns, column) == 0) columns.emplace_back(column);
  };
  for (const std::string& column : list.columns) add(column, !is_own_column(column));
  add("dims", !job.read.dims.empty());
  for (const std::string_view column : field_names) {
    add(column,
        column == "G_exact" ? exact : column != "verdict" || job.check || list.has("expected"));
  }
  for (const std::string_view column : setting_names) {
    const bool of_files = column == "zeig_file" || column == "zeig_hash";
    add(column, of_files ? files : column != "zeig_shard" || job.shard.count > 0);
  }
  return columns;
}

/// Shards belong together when this is the same.
std::string list_hash(const Table& list, const Job& job) {
  Hash hash;
  for (const std::string& column : list.columns) hash.add(column);
  for (const Line& line : list.lines) {
    for (const std::string& cell : line.cells) hash.add(cell);
    hash.add("\n");
  }
  const Task options(list_of({}), {}, job);
  return hash.add(options.dims()).add(options.digits()).add(options.settings()).str();
}

/// The certified rows of the table that an earlier run wrote. Its last cell shows a row complete.
void add_stored_results(const std::filesystem::path& file, ResultsByKey& results) {
  Table stored;
  try {
    stored = load_table(file);
  } catch (const InputError&) {
    return;  // there is nothing to carry on from
  }
  for (const Line& line : stored.lines) {
    const Result result = stored.stored_result(line);
    const bool expected = !trimmed(stored.cell(line, "expected")).empty();
    // Another verdict may be that of a check, and is reached again.
    if (result[status] == "certified" &&
        (result[verdict].empty() ? !expected : result[verdict] == "agrees") &&
        bounds_in(result, overlap_lower) && stored.cell(line, "format_version") == format_version) {
      Result& kept = results[Task::stored_key(stored, line)] = result;
      if (!expected) kept[verdict].clear();
    }
  }
}

class Run {
 public:
  Run(const Table& list, const Job& job)
      : list_(list),
        job_(job),
        layout_{output_columns(list, job)},
        writer_(job.format, layout_.columns) {
    const std::size_t stride = std::max<std::size_t>(job.shard.count, 1);
    for (std::size_t k = job.shard.index - 1; k < list.lines.size(); k += stride)
      rows_.push_back(k);
    summary_.rows = rows_.size();
    if (job.shard.count > 0) hash_ = list_hash(list, job);
    if (job.output.empty() || is_special_file(job.output)) return;
    journal_.emplace(job.output);
    if (job.resume) {
      if (!job.check) add_stored_results(job.output, earlier_);
      journal_->read(earlier_);
    } else if (journal_->has_rows() && job.report) {
      job.report(fmt::format("starting afresh; --resume would take the finished rows from {}",
                             journal_->path().string()));
    }
  }

  Summary finish() {
    emit(writer_.head());
    if (job_.progress) job_.progress(0, rows_.size());
    try {
      parallel_for(Context(job_.options), rows_.size(), [&](std::size_t k) { do_row(k); });
      emit(writer_.tail());
      if (job_.output.empty() || summary_.finished < summary_.rows) return summary_;
      replace_file(job_.output, text_);
    } catch (const InputError& error) {
      if (!journal_ || !journal_->has_rows()) throw;
      throw InputError(fmt::format("{}; the finished rows are kept in {}, and --resume carries on",
                                   error.what(), journal_->path().string()));
    }
    if (journal_) journal_->discard();
    return summary_;
  }

 private:
  struct Finished {
    std::string text;
    std::string report;
  };

  bool cancelled() const { return job_.options.cancel != nullptr && job_.options.cancel->load(); }

  void emit(std::string_view text) {
    if (!job_.output.empty()) text_ += text;
    if (job_.output.empty() && job_.print) job_.print(text);
  }

  /// What the time limit has cut short stands only for that limit.
  std::string key_for(const std::string& key, bool settled) const {
    return settled ? key : fmt::format("{} in {} s", key, job_.options.time_limit);
  }

  /// Nothing when the run is cancelled first.
  std::optional<Result> result_for(const Task& task) {
    const std::string key = task.key();
    for (const bool settled : {true, false}) {
      if (const auto found = earlier_.find(key_for(key, settled)); found != earlier_.end()) {
        const std::lock_guard lock(mutex_);
        ++summary_.resumed;
        return found->second;
      }
    }
    Result result = task.compute(rows_.size() == 1 ? job_.options.threads : 1);
    // A cancellation may also have cut short what --exact or the comparison adds to the bounds.
    if (cancelled()) return std::nullopt;
    if (journal_ && result[status] != "error") {
      const std::lock_guard lock(mutex_);
      journal_->append(
          key_for(key, result[status] == "certified" && result[verdict] != "undecided"), result);
    }
    return result;
  }

  void check(const Line& line, Result& result) const {
    const Result stored = list_.stored_result(line);
    std::string cause = contradiction(stored, result);
    if (!stored[status].empty() && list_.has("format_version") &&
        list_.cell(line, "format_version").empty()) {
      cause = "the stored row is cut short";
    }
    if (result[status] == "error" && !trimmed(list_.cell(line, "expected")).empty()) {
      cause = "it has an expected value, but cannot be computed";
    }
    if (!cause.empty()) {
      result[verdict] = "differs";
      result[message] = result[message].empty() ? cause : cause + "; " + result[message];
    } else if (result[verdict].empty() && !(stored[status] + stored[overlap_lower]).empty()) {
      result[verdict] = "agrees";
    }
  }

  Line output_line(std::size_t row, const Task& task, const Result& result) const {
    const Line& given = list_.lines[row];
    Line line;
    for (const std::string& column : layout_.columns) {
      const auto* field = std::ranges::find(field_names, column);
      std::string& cell = line.cells.emplace_back();
      if (field != field_names.end())
        cell = result[field - field_names.begin()];
      else if (column == "dims")
        cell = task.dims();
      else if (column == "digits")
        cell = task.digits();
      else if (column == "zeig_options")
        cell = task.settings();
      else if (column == "zeig_file")
        cell = path_from(job_.output, task.file());
      else if (column == "zeig_hash")
        cell = task.file_hash();
      else if (column == "zeig_shard")
        cell = ShardMark{row + 1, list_.lines.size(), job_.shard, hash_}.str();
      else if (column == "format_version")
        cell = format_version;
      else
        cell = list_.cell(given, column == "name" && !list_.has("name") ? "state" : column);
    }
    return line;
  }

  void do_row(std::size_t k) {
    if (cancelled()) return;
    const Line& given = list_.lines[rows_[k]];
    const Task task(list_, given, job_);
    std::optional<Result> result = result_for(task);
    if (!result) return;
    if (job_.check) check(given, *result);
    const Line line = output_line(rows_[k], task, *result);
    Finished finished{writer_.row(line, k == 0)};

    const std::lock_guard lock(mutex_);
    if (const std::string remark = summary_.count(line.cells[0], *result); !remark.empty()) {
      finished.report =
          fmt::format("row {} ({}{}): {}", rows_[k] + 1, excerpt(line.cells[0]),
                      given.number > 0 ? fmt::format(", line {}", given.number) : "", remark);
    }
    waiting_.emplace(k, std::move(finished));
    for (; !waiting_.empty() && waiting_.begin()->first == emitted_; ++emitted_) {
      const auto next = waiting_.extract(waiting_.begin());
      emit(next.mapped().text);
      if (job_.report && !next.mapped().report.empty()) job_.report(next.mapped().report);
    }
    if (job_.progress) job_.progress(summary_.finished, summary_.rows);
  }

  const Table& list_;
  const Job& job_;
  const Table layout_;
  const Writer writer_;
  /// The lines of the list that this shard has.
  std::vector<std::size_t> rows_;
  std::string hash_;
  ResultsByKey earlier_;

  std::mutex mutex_;
  std::optional<Journal> journal_;
  Summary summary_;
  std::map<std::size_t, Finished> waiting_;
  std::size_t emitted_ = 0;
  std::string text_;
};

}  // namespace

std::string Summary::count(std::string_view name, const Result& result) {
  ++finished;
  ++(result[status] == "certified" ? certified : result[status] == "partial" ? partial : errors);
  if (holds(result[message], internal_mark)) ++internal_errors;
  if (!result[verdict].empty()) {
    ++(result[verdict] == "agrees" ? agree : result[verdict] == "differs" ? differ : undecided);
  }
  if (result[verdict] == "differs") {
    if (differ <= 9) differing += (differ == 1 ? "" : ", ") + (differ == 9 ? "..." : excerpt(name));
    return "disagrees: " + result[message];
  }
  if (result[status] != "certified") return result[status] + ": " + result[message];
  return result[verdict] == "undecided" ? "the expected value is undecided" : "";
}

Summary run(const Table& list, const Job& job) {
  if (list.lines.empty()) throw InputError("the list has no rows");
  if (job.check && !list.is_stored() && !list.has("expected")) {
    throw InputError(
        "there is nothing to check: the table has neither G_lower and G_upper nor `expected`");
  }
  if (job.resume && job.output.empty())
    throw InputError("--resume needs the table's name, with -o");
  if (job.shard.count > 0 && !is_readable(job.format)) {
    throw InputError("a shard must be CSV or JSON; --merge can write Markdown or LaTeX");
  }
  return Run(list, job).finish();
}

}  // namespace zeig::core::table
