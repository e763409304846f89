#include "table/storage.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <system_error>

#include "files/tree.hpp"
#include "table/task.hpp"

namespace zeig::core::table {
namespace {

constexpr std::string_view journal_heading = "zeig table journal, format version 1\n";

[[noreturn]] void cannot_write(const std::filesystem::path& file, int error) {
  throw InputError(
      fmt::format("cannot write {}: {}", file.string(), std::generic_category().message(error)));
}

/// False, with errno set, on failure.
bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

/// Some file systems cannot sync, which is no failure to write.
bool synced(int descriptor) {
  return fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP;
}

void check_is_no_folder(const std::filesystem::path& file) {
  std::error_code error;
  if (std::filesystem::is_directory(file, error)) cannot_write(file, EISDIR);
}

}  // namespace

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

bool is_special_file(const std::filesystem::path& file) {
  std::error_code error;
  // /dev/stdout is a link, perhaps to an ordinary file that the shell has opened.
  return std::filesystem::is_other(file, error) || file == "/dev/stdout" ||
         file.parent_path() == "/dev/fd";
}

void replace_file(const std::filesystem::path& file, std::string_view contents) {
  check_is_no_folder(file);
  if (is_special_file(file)) {
    const Descriptor device(open(file.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
    if (device.number() < 0 || !write_all(device.number(), contents)) cannot_write(file, errno);
    return;
  }
  // A link keeps pointing at the table.
  std::error_code error;
  const std::filesystem::path target =
      std::filesystem::weakly_canonical(std::filesystem::absolute(file, error), error);
  if (error) cannot_write(file, error.value());
  const std::string draft = fmt::format("{}.{}.new", target.string(), getpid());
  unlink(draft.c_str());
  const Descriptor out(open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (out.number() < 0) cannot_write(file, errno);
  if (struct stat old = {}; stat(target.c_str(), &old) == 0)
    fchmod(out.number(), old.st_mode & 0777);
  if (!write_all(out.number(), contents) || !synced(out.number()) ||
      rename(draft.c_str(), target.c_str()) != 0) {
    const int cause = errno;
    unlink(draft.c_str());
    cannot_write(file, cause);
  }
  // The new name reaches the disk before the journal is removed.
  const Descriptor folder(open(target.parent_path().c_str(), O_RDONLY | O_CLOEXEC));
  if (folder.number() >= 0) fsync(folder.number());
}

Journal::Journal(const std::filesystem::path& output)
    : path_((check_is_no_folder(output), output.string() + ".journal")),
      file_(open(path_.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666)) {
  if (file_.number() < 0) cannot_write(output, errno);
  // Where a cluster's file system has no locks, the run goes on without one.
  if (flock(file_.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw InputError(fmt::format("another run is writing {}", output.string()));
  }
  std::string start(journal_heading.size() + 1, '\0');
  start.resize(std::max<ssize_t>(0, pread(file_.number(), start.data(), start.size(), 0)));
  has_rows_ = start.size() > journal_heading.size();
  if (!journal_heading.starts_with(start.substr(0, journal_heading.size()))) {
    throw InputError(
        fmt::format("{} is in the way, and is no journal of this zeig", path_.string()));
  }
  lead_ = has_rows_ ? "\n" : journal_heading.substr(start.size());
}

Journal::~Journal() {
  if (!has_rows_) unlink(path_.c_str());
}

// A line is a hash of its rest, a space, and a JSON list of the key and the fields.
void Journal::read(ResultsByKey& results) const {
  std::ifstream stream(path_, std::ios::binary);
  for (std::string line; std::getline(stream, line);) {
    const std::size_t space = line.find(' ');
    const std::string_view list = std::string_view(line).substr(space + 1);
    if (line.substr(0, space) != Hash().add(list).str()) continue;
    const files::Node fields = files::parse_tree(list, {});
    if (fields.children.size() != field_count + 1) continue;
    Result& result = results[files::json_unescaped(fields.children[0].text)];
    for (std::size_t k = 0; k < field_count; ++k) {
      result[k] = files::json_unescaped(fields.children[k + 1].text);
    }
  }
}

void Journal::append(std::string_view key, const Result& result) {
  std::string list = "[" + files::json_string(key);
  for (const std::string& field : result) list += "," + files::json_string(field);
  list += "]";
  const std::string line = fmt::format("{}{} {}\n", lead_, Hash().add(list).str(), list);
  lead_ = "\n";
  if (!write_all(file_.number(), line)) cannot_write(path_, errno);
  lead_.clear();
  has_rows_ = true;
  // A killed process loses nothing that is written. Against a power cut, once a second is enough.
  const auto now = std::chrono::steady_clock::now();
  if (now - synced_ < std::chrono::seconds(1)) return;
  synced_ = now;
  if (!synced(file_.number())) cannot_write(path_, errno);
}

}  // namespace zeig::core::table
