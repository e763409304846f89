#include "settings.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <charconv>

#include "base/limits.hpp"
#include "io/decimal.hpp"
#include "io/expression.hpp"
#include "io/words.hpp"

namespace zeig::command {
namespace {

std::vector<std::uint32_t> dims_argument(const std::string& text) {
  std::vector<std::uint32_t> dims;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find_first_of(",x", start), text.size());
    dims.push_back(whole_argument("each of --dims", text.substr(start, end - start), 1,
                                  core::limits::dimension));
    start = end + 1;
  }
  return dims;
}

}  // namespace

mpq_class nonnegative_argument(const std::string& option, const std::string& text) {
  try {
    const core::Number number = core::parse_number(text);
    if (number.is_nonnegative() != core::Truth::yes)
      throw InputError("it must be a real number, at least 0");
    const auto exact = number.as_rational();
    return core::to_gmp(exact ? *exact : number.real_ball(64).upper());
  } catch (const InputError& error) {
    throw InputError(fmt::format("in {}, {}", option, error.what()));
  }
}

long whole_argument(const std::string& option, const std::string& text, long least, long most) {
  const char* begin = text.data() + std::min(text.find_first_not_of(' '), text.size());
  const char* end = text.data() + text.size();
  long value = 0;
  const auto [stop, error] = std::from_chars(begin, end, value);
  if (error != std::errc() || stop != end || value < least || value > most) {
    throw InputError(fmt::format("{} must be a whole number from {} to {}, not '{}'", option, least,
                                 most, text));
  }
  return value;
}

void add_valued_option(CLI::App& command, const std::string& name, const std::string& value_name,
                       const std::string& help,
                       const std::function<void(const std::string&)>& set) {
  command.add_option_function<std::string>(name, set, help)
      ->type_name(value_name)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
}

void add_common_options(CLI::App& command, Settings& settings) {
  add_valued_option(command, "--dims", "D[,D...]", "The local dimension of every party, or of each",
                    [&](const std::string& text) { settings.read.dims = dims_argument(text); });
  add_valued_option(
      command, "--base", "0|1", "The first level's label in kets and index files",
      [&](const std::string& text) { settings.read.base = whole_argument("--base", text, 0, 1); });
  command.add_flag("--little-endian", settings.read.little_endian,
                   "A flat vector's first party varies fastest");
  add_valued_option(command, "--threads", "N", "How many threads to use (default: all cores)",
                    [&](const std::string& text) {
                      settings.options.threads =
                          whole_argument("--threads", text, 0, core::limits::threads);
                    });
  add_valued_option(
      command, "--time-limit", "S",
      "Seconds until what is proved so far is printed (default 120; 0: none)",
      [&](const std::string& text) {
        settings.options.time_limit =
            std::min<mpq_class>(nonnegative_argument("--time-limit", text), 1e9).get_d();
      });
  command.add_flag("--json", settings.json, "Print one JSON object");
}

void add_accuracy_options(CLI::App& command, Settings& settings) {
  add_valued_option(command, "--digits", "N", "How many digits to prove (default 12)",
                    [&](const std::string& text) {
                      settings.options.digits =
                          whole_argument("--digits", text, 1, core::limits::digits);
                    });
  add_valued_option(
      command, "--method", "M", "auto (default), elimination, subdivision or embedding",
      [&](const std::string& text) { settings.options.method = core::parse_method(text); });
  add_valued_option(command, "--uncertainty", "E",
                    "Cover every state within distance E of the one given",
                    [&](const std::string& text) {
                      settings.options.uncertainty = nonnegative_argument("--uncertainty", text);
                    });
}

}  // namespace zeig::command
