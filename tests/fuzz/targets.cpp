#include "fuzz/targets.hpp"

#include "files/formats.hpp"
#include "files/notation.hpp"
#include "files/read.hpp"
#include "files/text.hpp"
#include "io/expression.hpp"
#include "table/compare.hpp"
#include "table/write.hpp"

namespace zeig::core::fuzz {
namespace {

Context briefly() { return Context(Options{.threads = 1, .time_limit = 0.1}); }

/// Mostly none. They follow from the length, so that a seed is an ordinary file.
ReadOptions options_for(std::string_view bytes) {
  const ReadOptions choices[] = {
      {.dims = {2}}, {.dims = {2, 3}}, {.base = 1}, {.little_endian = true}};
  return bytes.size() % 16 < 4 ? choices[bytes.size() % 16] : ReadOptions();
}

void expression(std::string_view bytes) { parse_state(bytes, options_for(bytes), briefly()); }

/// The readers share one entry, which chooses among them; the seeds lead each target to its own.
/// What matio does with a damaged file is not zeig's to test.
void any_file(std::string_view bytes) {
  if (!files::is_mat(bytes)) read_state(bytes, options_for(bytes), briefly());
}

/// What is read is written again in each format, and comes back the same from those that are read.
void stored_table(std::string_view bytes) {
  using namespace table;
  Table given = read_table(bytes);
  const Result found = {"certified", "0.5", "0.49", "0.51"};
  for (Line& line : given.lines) {
    contradiction(given.stored_result(line), found);
    given.set(line, "G_lower", "0.25");
    given.set(line, "G_upper", "1");
  }
  for (const Format format : {Format::csv, Format::json, Format::markdown, Format::latex}) {
    const Writer writer(format, given.columns);
    std::string text = writer.head();
    for (const Line& line : given.lines) text += writer.row(line, &line == given.lines.data());
    if (!is_readable(format)) continue;
    const Table again = read_table(text + writer.tail());
    require(again.lines.size() == given.lines.size(), "every row comes back");
    for (std::size_t k = 0; k < given.lines.size(); ++k) {
      const std::string_view state = given.cell(given.lines[k], "state");
      require(files::holds(state, "\r") || again.cell(again.lines[k], "state") == state,
              "every state comes back");
    }
  }
  for (const Line& line : given.lines) {
    if (!given.cell(line, "expected").empty()) Expected(given.cell(line, "expected")).agrees(found);
  }
}

/// A parameter, and on the next line a state.
void sweep(std::string_view bytes) {
  const std::string parameter(files::take_line(bytes));
  table::sweep(table::list_of({std::string(bytes)}), {parameter});
}

constexpr Target all_targets[] = {{"expression", expression}, {"notation", any_file},
                                  {"lists", any_file},        {"columns", any_file},
                                  {"headed", any_file},       {"numpy", any_file},
                                  {"table", stored_table},    {"sweep", sweep}};

}  // namespace

bool Target::run(std::string_view bytes) const {
  try {
    read(bytes);
    return true;
  } catch (const InputError&) {
    return false;
  } catch (const Interrupted&) {
    return false;
  }
}

std::span<const Target> targets() { return all_targets; }

}  // namespace zeig::core::fuzz
