#include "table_command.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <csignal>
#include <iostream>
#include <memory>

#include "files/notation.hpp"
#include "files/read.hpp"
#include "table/run.hpp"
#include "terminal.hpp"
#include "watchdog.hpp"

namespace zeig::command {
namespace {

namespace table = core::table;

struct TableRequest {
  /// Apart from the rest, since CLI11 would split a state such as [1, 0, 0, 1] in a vector.
  std::string first_input;
  std::vector<std::string> inputs;
  std::vector<std::string> sweeps;
  std::optional<std::string> expected;
  std::optional<table::Format> format;
  bool merge = false;
  table::Job job;
};

/// On standard error, when that is a terminal.
class ProgressBar {
 public:
  ~ProgressBar() { clear(); }

  void show(std::size_t finished, std::size_t rows) {
    constexpr std::size_t width = 30;
    const double seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    if (!terminal_ || rows == 0 || (shown_ && seconds < next_update_)) return;
    next_update_ = seconds + 0.1;
    shown_ = true;
    const std::string bar(width * finished / rows, '#');
    const std::string left =
        finished == 0 || seconds < 1
            ? ""
            : fmt::format(", about {:.0f} s left", seconds * static_cast<double>(rows - finished) /
                                                       static_cast<double>(finished));
    std::cerr << fmt::format("\r[{:.<{}}] {}/{} rows{}\x1b[K", bar, width, finished, rows, left);
  }

  void clear() {
    if (std::exchange(shown_, false)) std::cerr << "\r\x1b[K";
  }

 private:
  bool terminal_ = isatty(STDERR_FILENO) != 0;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double next_update_ = 0;
  bool shown_ = false;
};

table::Format format_argument(const std::string& word) {
  using enum table::Format;
  const std::pair<std::string_view, table::Format> formats[] = {
      {"csv", csv},     {"tsv", tsv},     {"json", json}, {"markdown", markdown},
      {"md", markdown}, {"latex", latex}, {"tex", latex}};
  for (const auto& [name, format] : formats) {
    if (word == name) return format;
  }
  throw InputError(fmt::format("--format is csv, tsv, json, markdown or latex, not '{}'", word));
}

/// One argument is a list, unless it is an expression or an array; several are states.
table::Table list_argument(const std::vector<std::string>& inputs) {
  const std::filesystem::path only = inputs[0];
  if (inputs.size() > 1) return table::list_of(inputs);
  if (only == "-") return table::read_table(core::read_stream(std::cin));
  std::error_code ignored;
  const std::filesystem::path extension = only.extension();
  const bool array =
      extension == ".npy" || extension == ".npz" || extension == ".mat" || extension == ".tns";
  const bool inline_state = core::files::mentions_state(inputs[0]) ||
                            inputs[0].find_first_of("[{(*") != std::string::npos;
  const bool exists = std::filesystem::exists(only, ignored);
  if (exists ? array : inline_state && extension != ".csv") return table::list_of(inputs);
  return table::load_table(only);
}

table::Summary compute(const TableRequest& request, const table::Job& job) {
  if (request.merge) return table::merge({request.inputs.begin(), request.inputs.end()}, job);
  std::error_code ignored;
  if (job.check && std::filesystem::equivalent(request.inputs[0], job.output, ignored)) {
    throw InputError("--check would overwrite the table that it checks; give -o another name");
  }
  if (job.check && request.inputs.size() > 1) throw InputError("--check takes one table");
  table::Table list = list_argument(request.inputs);
  for (const std::string& warning : list.warnings) complain("warning: " + warning);
  if (request.expected) {
    for (table::Line& line : list.lines) list.set(line, "expected", *request.expected);
  }
  if (!request.sweeps.empty()) list = table::sweep(list, request.sweeps);
  return table::run(list, job);
}

std::string summary_text(const table::Summary& summary) {
  std::string counts;
  const std::pair<std::size_t, const char*> kinds[] = {
      {summary.certified, "certified"}, {summary.partial, "partial"},
      {summary.errors, "in error"},     {summary.agree, "in agreement"},
      {summary.undecided, "undecided"}, {summary.resumed, "from an earlier run"}};
  for (const auto& [count, words] : kinds) {
    if (count > 0) counts += fmt::format("{} {} {}", counts.empty() ? ":" : ",", count, words);
  }
  return fmt::format("{} row{}{}", summary.rows, summary.rows == 1 ? "" : "s", counts);
}

void complain_of_stop(const table::Job& job) {
  complain(job.output.empty()
               ? "stopped before the last row"
               : fmt::format("stopped before {} was written; --resume carries on from the "
                             "finished rows",
                             job.output.string()));
}

Exit exit_of(const table::Summary& summary, bool check) {
  if (summary.internal_errors > 0) return internal_error;
  if (summary.differ > 0) return refuted;
  if (summary.finished < summary.rows) return partial;
  // In a check, a row that is as bad or as partial as it was agrees.
  if (summary.errors > 0 && !check) return bad_input;
  return summary.undecided > 0 || (summary.partial > 0 && !check) ? partial : success;
}

Exit run_table(TableRequest& request, const Settings& settings) {
  request.inputs.insert(request.inputs.begin(), request.first_input);
  for (std::string& input : request.inputs) {
    if (input.starts_with(" -")) input.erase(0, 1);
  }
  // A limit on file sizes then fails a write, as a full disk does, instead of ending the process.
  std::signal(SIGXFSZ, SIG_IGN);
  table::Job& job = request.job;
  job.read = settings.read;
  job.options = settings.options;
  job.options.cancel = &interruption_flag();
  if (settings.json) request.format = table::Format::json;
  job.format = request.format.value_or(table::format_of(job.output));

  ProgressBar bar;
  const bool prints_table = job.output.empty() && (!job.check || request.format);
  const bool prints_report = job.check && !prints_table;
  const auto report = [&](std::string_view line) {
    bar.clear();
    prints_report ? print(fmt::format("{}\n", line)) : complain(line);
  };
  job.report = report;
  job.progress = [&](std::size_t finished, std::size_t rows) { bar.show(finished, rows); };
  if (prints_table) {
    job.print = [&, shared_screen = isatty(STDOUT_FILENO) != 0](std::string_view text) {
      if (shared_screen) bar.clear();
      print(text);
    };
  }

  // The time limit is that of a row, so only Ctrl-C ends the whole run.
  Watchdog watchdog(
      core::Context({.time_limit = 0, .cancel = job.options.cancel}), [] {},
      [&]() -> std::function<int()> {
        return [&] {
          complain_of_stop(job);
          return partial;
        };
      });
  const table::Summary summary = compute(request, job);
  watchdog.stand_down();
  bar.clear();
  const Exit exit = exit_of(summary, job.check);
  if (!prints_table || exit != success) report(summary_text(summary));
  if (summary.finished < summary.rows) complain_of_stop(job);
  if (summary.differ > 0) {
    complain(
        fmt::format("{} of {} rows disagree: {}", summary.differ, summary.rows, summary.differing));
  }
  return exit;
}

}  // namespace

void add_table_command(CLI::App& app, Settings& settings, std::function<Exit()>& action) {
  const auto request = std::make_shared<TableRequest>();
  table::Job& job = request->job;
  CLI::App& command =
      *app.add_subcommand("table", "Many states or a sweep; comparison with a stored table");
  command
      .add_option("INPUT", request->first_input,
                  "A list with a column `state` (CSV, JSON, or - for standard input), or a state")
      ->required()
      ->type_name("");
  command.add_option("MORE", request->inputs, "More states, or more shards")->type_name("");
  add_valued_option(command, "-o,--output", "FILE", "Where to write (default: standard output)",
                    [&job](const std::string& path) {
                      if (path.empty()) throw InputError("-o needs a file name");
                      job.output = path == "-" ? "" : path;
                    });
  add_valued_option(
      command, "--format", "F", "csv, tsv, json, markdown or latex (default: by the extension)",
      [request](const std::string& word) { request->format = format_argument(word); });
  command
      .add_option("--sweep", request->sweeps,
                  "An exact parameter of the state, as s=0:1:1/100 or n=3,4,6; may be repeated")
      ->allow_extra_args(false)
      ->type_name("NAME=FROM:TO:STEP");
  add_valued_option(command, "--expected", "VALUE", "Compare G in every row with this",
                    [request](const std::string& text) { request->expected = text; });
  command.add_flag("--check", job.check, "Recompute a stored table and compare");
  command.add_flag("--resume", job.resume, "Keep the rows that an earlier run finished");
  add_valued_option(command, "--shard", "I/N", "Compute every N-th row, from row I on",
                    [&job](const std::string& text) { job.shard = table::read_shard(text); });
  command.add_flag("--merge", request->merge, "Join the shards given as INPUT")
      ->excludes("--check", "--sweep", "--shard", "--resume", "--expected");
  add_common_options(command, settings);
  add_accuracy_options(command, settings);
  command.add_flag("--exact", settings.options.exact, "Add G's closed form or minimal polynomial");
  command.callback([request, &command, &settings, &action] {
    request->job.digits_given = command.count("--digits") > 0;
    request->job.method_given = command.count("--method") > 0;
    action = [request, &settings] { return run_table(*request, settings); };
  });
}

}  // namespace zeig::command
