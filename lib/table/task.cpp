#include "table/task.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "base/limits.hpp"
#include "files/formats.hpp"
#include "files/read.hpp"
#include "files/scalar.hpp"
#include "files/text.hpp"
#include "io/decimal.hpp"
#include "io/words.hpp"
#include "table/compare.hpp"
#include "zeig/zeig.hpp"

namespace zeig::core::table {
namespace {

using namespace files;

/// 3, or 2,3,4, or 2 3 4, or [2, 3, 4], or 2x3x4. A spreadsheet may have made 3.0 of 3.
std::vector<Level> dims_in(std::string_view cell) {
  std::string text = plain_characters(cell);
  if (text.ends_with(".0")) text.resize(text.size() - 2);
  std::ranges::replace_if(
      text, [](char c) { return is_in(c, ",;x[]()"); }, ' ');
  std::vector<Level> dims;
  for (const std::string_view word : split_at_spaces(text)) {
    const auto dimension = whole_number(word);
    if (!dimension || *dimension == 0)
      throw InputError(excerpt(cell) + " are no dims, as 3 or 2x3x4 are");
    dims.push_back(checked_level(*dimension));
  }
  return dims;
}

/// One word of the column zeig_options.
void apply_setting(std::string_view word, ReadOptions& read, Options& options) {
  const std::string_view value = word.substr(word.find('=') + 1);
  if (word.starts_with("method=")) {
    options.method = parse_method(value);
  } else if (word == "base=0" || word == "base=1") {
    read.base = value == "0" ? 0 : 1;
  } else if (word == "little-endian") {
    read.little_endian = true;
  } else if (word == "exact") {
    options.exact = true;
  } else if (word.starts_with("uncertainty=")) {
    const auto distance = read_amplitude(value).as_rational();
    if (!distance || distance->sign() < 0) throw InputError(excerpt(word) + " is not a distance");
    options.uncertainty = to_gmp(*distance);
  } else {
    throw InputError(excerpt(word) + " in zeig_options is not known");
  }
}

std::string settings_text(const ReadOptions& read, const Options& options) {
  std::string text = fmt::format("method={}", word(options.method));
  if (read.base) text += fmt::format(" base={}", *read.base);
  if (read.little_endian) text += " little-endian";
  if (options.exact) text += " exact";
  if (options.uncertainty != 0) text += " uncertainty=" + options.uncertainty.get_str();
  return text;
}

std::string key_of(std::initializer_list<std::string_view> parts) {
  std::string key;
  for (const std::string_view part : parts) key += fmt::format("{}:{}", part.size(), part);
  return key;
}

std::string exact_text(const Exact& value) {
  if (!value.closed_form.empty()) return value.closed_form;
  std::string terms;
  for (std::size_t power = value.minimal_polynomial.size(); power-- > 0;) {
    const mpz_class& coefficient = value.minimal_polynomial[power];
    if (coefficient == 0) continue;
    if (!terms.empty()) terms += coefficient < 0 ? " - " : " + ";
    terms += mpz_class(abs(coefficient)).get_str();
    if (power > 0) terms += power == 1 ? "*x" : fmt::format("*x^{}", power);
  }
  return "root of " + terms;
}

void add_message(Result& result, std::string_view text) {
  // An error's later lines repeat the state, which stands in the row.
  result[message].append(result[message].empty() ? "" : "; ").append(take_line(text));
}

Result result_of(const Measure& answer) {
  Result result;
  result[status] = word(answer.status);
  result[overlap] = proved_text(answer.overlap, answer.digits);
  std::size_t field = overlap_lower;
  for (const Interval* interval :
       {&answer.overlap, &answer.overlap_squared, &answer.geometric_measure, &answer.log_measure}) {
    result[field++] = decimal_text(from_gmp(interval->lower));
    result[field++] = decimal_text(from_gmp(interval->upper));
  }
  if (answer.overlap.exact) result[exact] = exact_text(*answer.overlap.exact);
  return result;
}

Result failure(std::string_view cause) {
  Result result;
  result[status] = "error";
  add_message(result, cause);
  return result;
}

/// An expected decimal may have more digits than the row, or lie near a rounding boundary. The
/// row is then computed again with more digits, for this comparison alone.
void judge(Result& result, const Expected& expected, const State& state, Options options) {
  Result finer = result;
  Truth agrees = expected.agrees(finer);
  if (agrees == Truth::unknown && result[status] == "certified") {
    options.digits = std::min(std::max(options.digits, expected.digits()) + 4, limits::digits);
    options.exact = false;
    try {
      finer = result_of(measure(state, options));
      agrees = expected.agrees(finer);
      // A tie, as of 0.75 with 0.8, stays open at every precision.
      if (agrees == Truth::unknown && finer[status] == "certified") agrees = Truth::yes;
    } catch (const Interrupted&) {
      // The row stands, and the comparison stays open.
    }
  }
  result[verdict] = agrees == Truth::yes ? "agrees" : agrees == Truth::no ? "differs" : "undecided";
  if (agrees == Truth::no) add_message(result, expected.describe_difference(finer));
}

bool looks_like_file_name(std::string_view state) {
  const std::string_view extension = state.substr(state.rfind('.') + 1);
  return holds(state, ".") &&
         is_one_of(lower_case(extension.substr(0, 8)),
                   {"npy", "npz", "mat", "txt", "csv", "tsv", "json", "tns", "tex", "m", "dat"});
}

}  // namespace

Hash& Hash::add(std::string_view bytes) {
  for (const char byte : bytes)
    value_ = (value_ ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
  value_ = (value_ ^ bytes.size()) * 0x100000001b3;
  return *this;
}

// The letter keeps a spreadsheet from taking it for a number.
std::string Hash::str() const { return fmt::format("h{:016x}", value_); }

std::filesystem::path state_file(const Table& table, const Line& line) {
  const std::string_view state = trimmed(table.cell(line, "state"));
  if (state.empty() || state.size() > 4096 || holds(state, "|")) return {};
  const std::filesystem::path stored = table.cell(line, "zeig_file");
  // A stored path counts only while the state still names the same file.
  const bool current = stored.filename() == std::filesystem::path(state).filename();
  for (const auto& file : {table.folder / (current ? stored : std::filesystem::path(state)),
                           table.folder / state, std::filesystem::path(state)}) {
    std::error_code error;
    if (std::filesystem::is_regular_file(file, error)) return file;
  }
  return {};
}

std::string path_from(const std::filesystem::path& output, const std::filesystem::path& file) {
  if (file.empty()) return {};
  std::error_code error;
  const auto folder = [&](const std::filesystem::path& path) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path, error).parent_path(),
                                             error);
  };
  return (folder(file) / file.filename())
      .lexically_proximate(folder(output.empty() ? "x" : output));
}

Task::Task(const Table& table, const Line& line, const Job& job)
    : state_(table.cell(line, "state")),
      expected_(trimmed(table.cell(line, "expected"))),
      dims_(table.cell(line, "dims")),
      digits_(table.cell(line, "digits")),
      settings_(table.cell(line, "zeig_options")),
      defect_(line.defect),
      read_(job.read),
      options_(job.options) {
  if (job.digits_given || digits_.empty()) digits_ = std::to_string(options_.digits);
  if (trimmed(dims_).empty()) dims_ = shape_text(Shape(read_.dims.begin(), read_.dims.end()));
  try {
    prepare(table, line, job);
  } catch (const InputError& error) {
    if (defect_.empty()) defect_ = error.what();
  }
}

/// An option on the command line goes before the row's own.
void Task::prepare(const Table& table, const Line& line, const Job& job) {
  for (std::string_view rest = trimmed(settings_); !rest.empty();) {
    const std::string_view word = rest.substr(0, rest.find(' '));
    rest = trimmed(rest.substr(word.size()));
    apply_setting(word, read_, options_);
  }
  if (job.method_given) options_.method = job.options.method;
  if (job.read.base) read_.base = job.read.base;
  if (job.options.uncertainty != 0) options_.uncertainty = job.options.uncertainty;
  settings_ = settings_text(read_, options_);
  options_.progress = nullptr;
  read_.dims = dims_in(dims_);
  if (digits_.ends_with(".0")) digits_.resize(digits_.size() - 2);
  options_.digits = static_cast<long>(whole_number(digits_).value_or(0));
  if (options_.digits < 1 || options_.digits > limits::digits) {
    throw InputError(fmt::format("digits must be from 1 to {}", limits::digits));
  }
  file_ = state_file(table, line);
  if (trimmed(state_).empty()) throw InputError("the row has no state");
  if (file_.empty() && looks_like_file_name(trimmed(state_))) {
    throw InputError(fmt::format("there is no file {}", excerpt(state_)));
  }
  if (file_.empty()) return;
  file_bytes_ = read_file(file_);
  file_hash_ = Hash().add(file_bytes_).str();
}

std::string Task::key() const {
  return defect_.empty() ? key_of({state_, expected_, dims_, digits_, settings_, file_hash_}) : "";
}

std::string Task::stored_key(const Table& table, const Line& line) {
  const auto cell = [&](std::string_view column) { return table.cell(line, column); };
  return key_of({cell("state"), trimmed(cell("expected")), cell("dims"), cell("digits"),
                 cell("zeig_options"), cell("zeig_hash")});
}

Result Task::compute(unsigned threads) const try {
  if (!defect_.empty()) return failure(defect_);
  std::optional<Expected> expected;
  try {
    if (!expected_.empty()) expected.emplace(expected_);
  } catch (const InputError& error) {
    return failure(fmt::format("expected: {}", error.what()));
  }
  Options options = options_;
  options.threads = threads;
  const Context context(options);
  const State state(std::make_shared<const Input>(
      file_.empty() ? read_state(state_, read_, context)
                    : read_named(file_bytes_, trimmed(state_), read_, context)));
  const Measure answer = measure(state, options);
  Result result = result_of(answer);
  if (expected) judge(result, *expected, state, options);
  for (const std::string& warning : state.warnings()) add_message(result, warning);
  const bool plain = answer.status == Status::certified && (!options.exact || answer.overlap.exact);
  for (const std::string& note : plain ? state.input().notes : answer.notes)
    add_message(result, note);
  return result;
} catch (const InputError& error) {
  return failure(error.what());
} catch (const Interrupted& error) {
  // Every overlap lies between 0 and 1.
  Result result = {"partial", "[0, 1]", "0", "1", "0", "1", "0", "1"};
  if (!expected_.empty()) result[verdict] = "undecided";
  add_message(result, error.what());
  return result;
} catch (const std::bad_alloc&) {
  return failure("out of memory");
} catch (const std::exception& error) {
  return failure(fmt::format("{}{}", internal_mark, error.what()));
}

}  // namespace zeig::core::table
