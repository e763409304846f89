#include "state_command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <optional>

#include "files/read.hpp"
#include "io/text.hpp"
#include "terminal.hpp"
#include "watchdog.hpp"
#include "zeig/zeig.hpp"

namespace zeig::command {
namespace {

using Clock = std::chrono::steady_clock;

struct Reply {
  std::string text;
  Exit exit;
};

bool looks_like_file_name(const std::string& argument) {
  const std::string extension = std::filesystem::path(argument).extension().string();
  return extension.size() > 1 && std::isalpha(static_cast<unsigned char>(extension[1])) != 0 &&
         argument.find_first_of("|^*") == std::string::npos;
}

core::Input read_argument(const std::string& argument, const ReadOptions& options,
                          const core::Context& context) {
  if (argument == "-") return core::read_state(core::read_stream(std::cin), options, context);
  std::error_code ignored;
  if (std::filesystem::exists(argument, ignored))
    return core::load_state(argument, options, context);
  try {
    return core::read_state(argument, options, context);
  } catch (const InputError&) {
    if (!looks_like_file_name(argument)) throw;
    throw InputError(fmt::format("there is no file '{}', and that is not an expression", argument));
  }
}

Exit exit_of(const Answer& /*complete*/) { return success; }
Exit exit_of(const Measure& result) {
  return result.status == Status::certified ? success : partial;
}
Exit exit_of(const Spectrum& result) {
  return result.status == Status::certified ? success : partial;
}
Exit exit_of(const Proof& result) {
  return result.verdict == Verdict::proved
             ? success
             : (result.verdict == Verdict::refuted ? refuted : partial);
}

Reply reply_to(const StateRequest& request, const State& state, const Options& options, bool json) {
  const auto reply = [&](const auto& result) -> Reply {
    return {json ? to_json(result) + "\n" : core::to_text(result), exit_of(result)};
  };
  switch (request.question) {
    case Question::measure:
      return reply(measure(state, options));
    case Question::spectrum:
      return reply(spectrum(state, options));
    case Question::eliminate:
      return reply(eliminate(state, options));
    case Question::prove:
      return reply(prove(state, request.claim, options));
    case Question::power:
      return reply(power(state, options));
    case Question::embed:
      break;
  }
  return reply(embed(state, options));
}

void write_certificate(const std::string& path, const std::string& text) {
  std::ofstream file(path, std::ios::binary);
  file << text;
  file.close();
  if (!file) throw InputError(fmt::format("cannot write the certificate to '{}'", path));
}

// The options with what is left of the time limit.
Options remaining(Options options, Clock::time_point start) {
  if (options.time_limit > 0) {
    const std::chrono::duration<double> spent = Clock::now() - start;
    options.time_limit = std::max(options.time_limit - spent.count(), 1e-9);
  }
  return options;
}

}  // namespace

Exit answer(const StateRequest& request, const Settings& settings) {
  const Clock::time_point start = Clock::now();
  ProgressLine progress;
  Options options = settings.options;
  options.cancel = &interruption_flag();
  const core::Context context(options);

  std::optional<State> state;
  std::optional<Reply> reply;
  std::atomic<bool> has_state = false;
  std::atomic<bool> has_reply = false;
  // Asked again with no time left, a question gives at once what holds without any search.
  const auto last_words = [&, options]() -> std::function<int()> {
    std::optional<Reply> last;
    try {
      if (has_reply) {
        last = reply;
      } else if (has_state) {
        last = reply_to(request, *state, remaining(options, start), settings.json);
      }
    } catch (const std::exception&) {
      last.reset();
    }
    return [&progress, last] {
      progress.clear();
      if (last) std::cout << last->text << std::flush;
      complain("stopped by the time limit or by cancellation");
      return partial;
    };
  };
  // Someone who types the state must not have the line overwritten.
  const auto tick = [&] {
    if (has_state) progress.draw();
  };
  Watchdog watchdog(context, tick, last_words);

  // Reading may run a little late, since without a state there are no bounds to print at all.
  Options lenient = options;
  if (lenient.time_limit > 0) lenient.time_limit += 0.5;
  state.emplace(std::make_shared<const core::Input>(
      read_argument(request.state, settings.read, core::Context(lenient))));
  has_state = true;
  for (const std::string& warning : state->warnings()) complain("warning: " + warning);
  options.progress = [&](double lower, double upper) { progress.record(lower, upper); };
  reply = reply_to(request, *state, remaining(options, start), settings.json);
  has_reply = true;

  std::string proof;
  std::exception_ptr no_proof;
  try {
    if (!request.certificate.empty()) proof = certificate(*state, remaining(options, start));
  } catch (const Error&) {
    no_proof = std::current_exception();
  }
  watchdog.stand_down();
  progress.clear();
  print(reply->text);
  if (no_proof) std::rethrow_exception(no_proof);
  if (!request.certificate.empty()) write_certificate(request.certificate, proof);
  return reply->exit;
}

}  // namespace zeig::command
