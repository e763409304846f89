#include "files/read.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <fstream>
#include <system_error>

#include "base/limits.hpp"
#include "io/expression.hpp"

namespace zeig::core {

Input read_state(std::string_view bytes, const ReadOptions& options, const Context& context) {
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  return parse_state(bytes, options, context);
}

Input load_state(const std::filesystem::path& file, const ReadOptions& options,
                 const Context& context) {
  const std::string bytes = read_file(file);
  try {
    return read_state(bytes, options, context);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", file.string(), error.what()));
  }
}

std::string read_stream(std::istream& stream) {
  std::string bytes;
  char block[1 << 14];
  while (stream.read(block, sizeof block) || stream.gcount() > 0) {
    bytes.append(block, static_cast<std::size_t>(stream.gcount()));
    if (bytes.size() > limits::file_bytes) throw InputError("the input is past the size limit");
  }
  return bytes;
}

std::string read_file(const std::filesystem::path& file) {
  std::ifstream stream(file, std::ios::binary);
  if (!stream) {
    throw InputError(fmt::format("{}: {}", file.string(), std::generic_category().message(errno)));
  }
  return read_stream(stream);
}

}  // namespace zeig::core
