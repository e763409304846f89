// Which format the bytes are in. Binary formats have a signature. The text formats are asked in
// turn, from the most distinctive to the least, and what none of them claims is an expression.
#include "files/read.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/limits.hpp"
#include "files/formats.hpp"
#include "files/notation.hpp"
#include "files/text.hpp"

namespace zeig::core {
namespace files {
namespace {

Input read_text(std::string_view text, const Request& request) {
  if (trimmed(text).empty()) throw InputError("the input is empty");
  for (const auto reader : {read_qutip, read_headed, read_bracketed, read_columns}) {
    if (auto input = reader(text, request)) return std::move(*input);
  }
  return read_expression(text, request.options, request.context);
}

Input read_any(std::string_view bytes, const Request& request) {
  if (is_npy(bytes)) return state_of(read_npy(bytes, request.context), request.options);
  if (is_zip(bytes)) return state_of(read_npz(bytes, request.context), request.options);
  if (is_mat(bytes)) return state_of(read_mat(bytes, request), request.options);
  if (is_plain_ascii(bytes)) return read_text(bytes, request);
  const std::string text = plain_characters(decode(bytes).utf8);
  return read_text(text, request);
}

}  // namespace

Input read_named(std::string_view bytes, const std::filesystem::path& file,
                 const ReadOptions& options, const Context& context) try {
  Input input = read_any(bytes, {options, context, file});
  for (std::string& warning : input.warnings) warning.insert(0, file.string() + ": ");
  return input;
} catch (const InputError& error) {
  throw InputError(fmt::format("{}: {}", file.string(), error.what()));
}

void check_entry_count(std::string_view text, char separator) {
  constexpr long room_for_headings = 1024;
  if (std::count(text.begin(), text.end(), separator) > limits::terms + room_for_headings) {
    throw InputError(fmt::format("the text has more than the limit of {} entries", limits::terms));
  }
}

void check_single_array(const std::vector<std::string>& names, std::string_view remedy) {
  if (names.empty()) throw InputError("the file holds no numeric array");
  if (names.size() == 1) return;
  std::string list;
  for (std::size_t k = 0; k < names.size() && k < 8; ++k) {
    list += (k == 0 ? "" : ", ") + excerpt(names[k]);
  }
  throw InputError(fmt::format("the file holds several arrays ({}{}); save the state alone: {}",
                               list, names.size() > 8 ? ", ..." : "", remedy));
}

}  // namespace files

Input read_state(std::string_view bytes, const ReadOptions& options, const Context& context) {
  return files::read_any(bytes, {options, context, {}});
}

Input load_state(const std::filesystem::path& file, const ReadOptions& options,
                 const Context& context) {
  return files::read_named(read_file(file), file, options, context);
}

}  // namespace zeig::core
