// NumPy's .npz: a zip archive of .npy files. Scalars beside the one array are passed over.
#include <fmt/core.h>

#include "base/limits.hpp"
#include "files/formats.hpp"
#include "files/text.hpp"

#ifdef ZEIG_LIBZIP
#include <zip.h>

#include <memory>

#include "files/shared_library.hpp"
#endif

namespace zeig::core::files {

bool is_zip(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06");
}

#ifndef ZEIG_LIBZIP

Array read_npz(std::string_view /*bytes*/, const Context& /*context*/) {
  throw InputError("this zeig was built without libzip, which .npz files need; unzip the file");
}

#else

namespace {

struct Libzip {
  SharedLibrary library{ZEIG_LIBZIP, "reading a .npz file"};
  ZEIG_IMPORT(zip_source_buffer_create);
  ZEIG_IMPORT(zip_source_free);
  ZEIG_IMPORT(zip_open_from_source);
  ZEIG_IMPORT(zip_discard);
  ZEIG_IMPORT(zip_get_num_entries);
  ZEIG_IMPORT(zip_stat_index);
  ZEIG_IMPORT(zip_fopen_index);
  ZEIG_IMPORT(zip_fread);
  ZEIG_IMPORT(zip_fclose);
};

const Libzip& libzip() {
  static const Libzip loaded;
  return loaded;
}

class Archive {
 public:
  explicit Archive(std::string_view bytes) : zip_(nullptr, libzip().zip_discard) {
    zip_source_t* source =
        libzip().zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    if (source != nullptr) zip_.reset(libzip().zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (zip_) return;
    libzip().zip_source_free(source);
    damaged();
  }

  std::uint64_t size() const { return libzip().zip_get_num_entries(zip_.get(), 0); }

  zip_stat_t member(std::uint64_t index) const {
    zip_stat_t status;
    if (libzip().zip_stat_index(zip_.get(), index, 0, &status) != 0) damaged();
    return status;
  }

  /// Reading on to the end makes libzip verify the member's checksum.
  std::string bytes(std::uint64_t index, const Context& context) const {
    const std::uint64_t size = member(index).size;
    if (size > limits::file_bytes) {
      throw InputError(fmt::format("unpacked, the array is larger than the limit of {} MiB",
                                   limits::file_bytes >> 20));
    }
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        libzip().zip_fopen_index(zip_.get(), index, 0), libzip().zip_fclose);
    if (!file) damaged();
    std::string result;
    result.reserve(size);
    char block[1 << 14];
    while (const zip_int64_t count = libzip().zip_fread(file.get(), block, sizeof block)) {
      if (count < 0 || result.size() + count > size) damaged();
      result.append(block, count);
      context.check();
    }
    return result;
  }

 private:
  [[noreturn]] static void damaged() {
    throw InputError("the zip archive is damaged, encrypted or cut short");
  }

  std::unique_ptr<zip_t, void (*)(zip_t*)> zip_;
};

void refuse_foreign_member(std::string_view name) {
  if (name.starts_with("xl/") || name == "content.xml") {
    throw InputError("this is a spreadsheet workbook; save the sheet as CSV");
  }
  if (name.ends_with(".pkl")) {
    throw InputError("the archive holds a pickle, which is never read; use numpy.save");
  }
}

}  // namespace

Array read_npz(std::string_view bytes, const Context& context) {
  // Every scalar's file is smaller than this.
  constexpr std::uint64_t small_file = 1024;
  const Archive archive(bytes);
  std::vector<std::string> names;
  std::uint64_t chosen = 0;
  for (std::uint64_t index = 0; index < archive.size(); ++index) {
    const zip_stat_t member = archive.member(index);
    const std::string_view name = member.name;
    refuse_foreign_member(name);
    if (!name.ends_with(".npy") || name.starts_with("__MACOSX/")) continue;
    if (member.size < small_file && npy_size(archive.bytes(index, context)) <= 1) continue;
    names.emplace_back(name.substr(0, name.size() - 4));
    chosen = index;
  }
  check_single_array(names, "numpy.save('state.npy', numpy.load(file)[name])");
  const std::string contents = archive.bytes(chosen, context);
  if (!is_npy(contents)) throw InputError(excerpt(names[0]) + " is not a NumPy array");
  Array array = read_npy(contents, context);
  array.source = "the NumPy array " + excerpt(names[0]);
  return array;
}

#endif

}  // namespace zeig::core::files
