// Whole files and streams, within the limit on their size.
#include <fmt/core.h>

#include <cerrno>
#include <fstream>
#include <system_error>

#include "base/limits.hpp"
#include "files/read.hpp"

namespace zeig::core {
namespace {

void check_file_size(std::uintmax_t size) {
  if (size > limits::file_bytes) {
    throw InputError(
        fmt::format("the input is larger than the limit of {} MiB", limits::file_bytes >> 20));
  }
}

std::string read_all(std::istream& stream, std::size_t expected_size) {
  std::string bytes;
  bytes.reserve(expected_size);
  char block[1 << 14];
  while (stream.read(block, sizeof block) || stream.gcount() > 0) {
    const auto count = static_cast<std::size_t>(stream.gcount());
    check_file_size(bytes.size() + count);
    bytes.append(block, count);
  }
  if (stream.bad()) throw InputError("the input could not be read to its end");
  return bytes;
}

}  // namespace

std::string read_stream(std::istream& stream) { return read_all(stream, 0); }

std::string read_file(const std::filesystem::path& file) try {
  std::error_code error;
  if (std::filesystem::is_directory(file, error)) throw InputError("this is a folder, not a file");
  std::ifstream stream(file, std::ios::binary);
  if (!stream) throw InputError(std::generic_category().message(errno));
  const std::uintmax_t size = std::filesystem::file_size(file, error);
  if (error) return read_stream(stream);  // a pipe or a device has no size
  check_file_size(size);
  return read_all(stream, size);
} catch (const InputError& error) {
  throw InputError(fmt::format("{}: {}", file.string(), error.what()));
}

}  // namespace zeig::core
