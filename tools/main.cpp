// The command: its subcommands and their arguments, and the one place that catches exceptions.
#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <climits>

#include "state_command.hpp"
#include "table_command.hpp"
#include "terminal.hpp"
#include "zeig/zeig.hpp"

namespace zeig::command {
namespace {

// An expression that starts with a minus sign would be taken for an option; a blank hides the sign.
std::vector<std::string> reversed_arguments(int count, char** values) {
  std::vector<std::string> arguments(values + 1, values + count);
  for (std::string& argument : arguments) {
    if (argument.size() > 2 && argument[0] == '-' && argument[1] != '-' && argument[1] != 'o') {
      argument.insert(0, " ");
    }
  }
  std::reverse(arguments.begin(), arguments.end());
  return arguments;
}

class CommandLine {
 public:
  CommandLine() {
    app_.set_version_flag("--version", fmt::format("zeig {}", version()));
    app_.require_subcommand(0, 1);
    app_.footer(
        "Example: zeig measure \"|001> + |010> + |100>\"\n"
        "Exit codes: 0 certified or proved, 1 refuted, 2 bad input, 3 partial or undecided, "
        "4 internal error");
    add_measure();
    add_spectrum();
    add_eliminate();
    add_prove();
    add_power();
    add_unused_digits(add_question(Question::embed, "embed", "The symmetric embedding, as a form"));
    add_table_command(app_, settings_, action_);
  }

  Exit run(std::vector<std::string> arguments) {
    try {
      app_.parse(arguments);
    } catch (const CLI::ParseError& error) {
      return app_.exit(error) == 0 ? success : bad_input;
    }
    if (!action_) throw InputError("a subcommand is needed\n" + app_.help());
    return action_();
  }

 private:
  CLI::App& add_question(Question question, const char* name, const char* description) {
    CLI::App& command = *app_.add_subcommand(name, description);
    command.add_option("STATE", request_.state, "An expression, a file, or - for standard input")
        ->required()
        ->type_name("");
    add_common_options(command, settings_);
    command.add_flag_callback(
        "--normalize", [this] { settings_.options.normalize = true; },
        "Scale a tensor to norm 1 (measure and prove always do)");
    command.add_flag_callback(
        "--no-normalize", [this] { settings_.options.normalize = false; }, "Take a state as given");
    command.callback([this, question] {
      request_.question = question;
      if (request_.state.starts_with(" -")) request_.state.erase(0, 1);
      action_ = [this] { return answer(request_, settings_); };
    });
    return command;
  }

  // For the commands whose output is exact, so that a script can pass --digits to every command.
  static void add_unused_digits(CLI::App& command) { command.add_option("--digits")->group(""); }

  void add_exact(CLI::App& command) {
    command.add_flag("--exact", settings_.options.exact,
                     "Add minimal polynomials and closed forms");
  }

  void add_symmetrize(CLI::App& command) {
    command.add_flag("--symmetrize", settings_.options.symmetrize,
                     "Average a nonsymmetric tensor over the orders of its parties");
  }

  void add_measure() {
    CLI::App& command = add_question(Question::measure, "measure",
                                     "G, G^2, E_G, -log2 G^2 and a nearest product state");
    add_accuracy_options(command, settings_);
    add_exact(command);
    add_valued_option(command, "--certificate", "FILE",
                      "Write a proof of the bounds for zeig-check",
                      [this](const std::string& path) {
                        if (path.empty()) throw InputError("--certificate needs a file name");
                        request_.certificate = path;
                      });
  }

  void add_spectrum() {
    CLI::App& command =
        add_question(Question::spectrum, "spectrum", "Every nonnegative Z-eigenpair");
    add_accuracy_options(command, settings_);
    add_exact(command);
    add_symmetrize(command);
    command.add_flag("--real", settings_.options.real, "Every real Z-eigenpair");
  }

  void add_eliminate() {
    CLI::App& command = add_question(Question::eliminate, "eliminate",
                                     "The exact polynomials of the elimination method");
    add_symmetrize(command);
    add_unused_digits(command);
    command.add_flag("--matrix", settings_.options.matrix, "Add the Sylvester matrix");
  }

  void add_prove() {
    CLI::App& command = add_question(Question::prove, "prove", "Prove or refute a claim about G");
    command
        .add_option("CLAIM", request_.claim, "G, G2 or E_G, one of < <= == != >= >, and a number")
        ->required()
        ->type_name("");
    add_accuracy_options(command, settings_);
  }

  void add_power() {
    CLI::App& command = add_question(
        Question::power, "power", "The shifted power method: an estimate and a proved lower bound");
    add_accuracy_options(command, settings_);
    add_symmetrize(command);
    Options& options = settings_.options;
    add_valued_option(command, "--starts", "N", "Random starts in each round (default 32)",
                      [&](const std::string& text) {
                        options.starts = whole_argument("--starts", text, 1, 1'000'000);
                      });
    add_valued_option(command, "--seed", "N", "The seed of the starts (default 0)",
                      [&](const std::string& text) {
                        options.seed = whole_argument("--seed", text, 0, LONG_MAX);
                      });
    add_valued_option(command, "--shift", "A",
                      "The shift (default: one that guarantees convergence)",
                      [&](const std::string& text) {
                        options.shift = nonnegative_argument("--shift", text).get_d();
                      });
  }

  CLI::App app_{"Proved bounds on the geometric measure of entanglement of pure states.", "zeig"};
  Settings settings_;
  StateRequest request_;
  std::function<Exit()> action_;
};

}  // namespace
}  // namespace zeig::command

int main(int count, char** values) {
  using namespace zeig::command;
  try {
    return CommandLine().run(reversed_arguments(count, values));
  } catch (const zeig::InputError& error) {
    complain(error.what());
    return bad_input;
  } catch (const zeig::Interrupted& error) {
    complain(error.what());
    return partial;
  } catch (const std::bad_alloc&) {
    complain("out of memory");
    return bad_input;
  } catch (const std::exception& error) {
    complain(std::string("internal error: ") + error.what());
    return internal_error;
  }
}
