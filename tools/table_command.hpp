// zeig table: many states or a sweep, and the comparison with a stored table.
#pragma once

#include <functional>

#include "settings.hpp"

namespace zeig::command {

/// Adds the subcommand. When the command line names it, `action` is set to what runs it.
void add_table_command(CLI::App& app, Settings& settings, std::function<Exit()>& action);

}  // namespace zeig::command
