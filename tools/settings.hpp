// The options that the subcommands share, and the exit codes.
#pragma once

#include <functional>
#include <string>

#include "zeig/options.hpp"

namespace CLI {
class App;
}

namespace zeig::command {

enum Exit { success = 0, refuted = 1, bad_input = 2, partial = 3, internal_error = 4 };

struct Settings {
  ReadOptions read;
  Options options;
  bool json = false;
};

/// --dims, --base, --little-endian, --threads, --time-limit and --json.
void add_common_options(CLI::App& command, Settings& settings);
/// --digits, --method and --uncertainty.
void add_accuracy_options(CLI::App& command, Settings& settings);

/// An option with one value, which `set` reads.
void add_valued_option(CLI::App& command, const std::string& name, const std::string& value_name,
                       const std::string& help, const std::function<void(const std::string&)>& set);

/// An argument that is a whole number from `least` to `most`. Throws InputError otherwise.
long whole_argument(const std::string& option, const std::string& text, long least, long most);
/// An argument that is a number expression, at least 0. Rounded up when it is not rational.
mpq_class nonnegative_argument(const std::string& option, const std::string& text);

}  // namespace zeig::command
