// MATLAB's .mat, versions 5 to 7.3, through matio. Scalars, text and structures beside the one
// numeric array are passed over.
#include <fmt/core.h>

#include "base/limits.hpp"
#include "files/formats.hpp"
#include "files/text.hpp"

#ifdef ZEIG_MATIO
#include <matio.h>
#include <unistd.h>

#include <bit>
#include <fstream>
#include <memory>
#include <mutex>

#include "files/element.hpp"
#include "files/shared_library.hpp"
#endif

namespace zeig::core::files {

bool is_mat(std::string_view bytes) {
  // The header is 116 bytes of free text, an offset, a version, and "MI" in the file's byte order.
  using namespace std::string_view_literals;
  return bytes.starts_with("MATLAB 5.0 MAT-file") || bytes.starts_with("MATLAB 7.3 MAT-file") ||
         (bytes.size() >= 128 && is_one_of(bytes.substr(124, 4), {"\0\1IM"sv, "\1\0MI"sv}));
}

#ifndef ZEIG_MATIO

Array read_mat(std::string_view /*bytes*/, const Request& /*request*/) {
  throw InputError("this zeig was built without matio, which .mat files need; use mat2str");
}

#else

namespace {

/// matio and HDF5 keep global state, so one file is read at a time.
std::mutex matio_mutex;
/// matio reports damage through its log alone, and may still return an array, partly filled.
bool matio_complained = false;

struct Matio {
  SharedLibrary library{ZEIG_MATIO, "reading a .mat file"};
  ZEIG_IMPORT(Mat_LogInitFunc);
  ZEIG_IMPORT(Mat_Open);
  ZEIG_IMPORT(Mat_Close);
  ZEIG_IMPORT(Mat_Rewind);
  ZEIG_IMPORT(Mat_VarReadNextInfo);
  ZEIG_IMPORT(Mat_VarRead);
  ZEIG_IMPORT(Mat_VarFree);
  ZEIG_IMPORT(Mat_SizeOf);

  Matio() {
    // This also takes over the messages of HDF5.
    Mat_LogInitFunc("zeig", [](int level, char* /*message*/) {
      if (level == MATIO_LOG_LEVEL_ERROR || level == MATIO_LOG_LEVEL_CRITICAL) {
        matio_complained = true;
      }
    });
  }
};

const Matio& matio() {
  static const Matio loaded;
  return loaded;
}

using Variable = std::unique_ptr<matvar_t, void (*)(matvar_t*)>;

void check_intact(bool condition) {
  if (!condition || matio_complained) throw InputError("the .mat file is damaged or cut short");
}

/// Before version 7.3 the file is a chain of elements that state their lengths. matio fills what
/// is missing from the last with zeros.
bool is_complete(std::string_view bytes) {
  if (bytes.size() < 128) return false;
  const bool big_endian = bytes[126] == 'M';
  if (bytes[big_endian ? 124 : 125] != 1) return true;
  std::size_t position = 128;
  while (position + 8 <= bytes.size()) {
    std::size_t length = 0;
    for (std::size_t k = 0; k < 4; ++k) {
      length =
          length << 8 | static_cast<unsigned char>(bytes[position + (big_endian ? 4 + k : 7 - k)]);
    }
    position += 8 + length;
  }
  return position <= bytes.size();
}

/// matio reads only from a named file.
class TemporaryFile {
 public:
  explicit TemporaryFile(std::string_view bytes) {
    std::error_code error;
    name_ = std::filesystem::temp_directory_path(error) / "zeig-XXXXXX";
    const int descriptor = mkstemp(name_.data());
    if (descriptor >= 0) {
      close(descriptor);
      if ((std::ofstream(name_, std::ios::binary) << bytes).flush()) return;
      unlink(name_.c_str());
    }
    throw InputError("the .mat data could not be copied to a temporary file; give its path");
  }
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile() { unlink(name_.c_str()); }

  const std::string& name() const { return name_; }

 private:
  std::string name_;
};

Shape variable_shape(const matvar_t& variable) {
  check_intact(variable.rank > 0 && variable.dims != nullptr);
  return {variable.dims, variable.dims + variable.rank};
}

std::string the_array_name(mat_t* file, const Context& context) {
  std::vector<std::string> names;
  bool containers = false;
  while (const Variable info{matio().Mat_VarReadNextInfo(file), matio().Mat_VarFree}) {
    context.check();
    const matio_classes kind = info->class_type;
    containers = containers || kind == MAT_C_CELL || kind == MAT_C_STRUCT || kind == MAT_C_OBJECT;
    if (kind == MAT_C_EMPTY && info->rank > 1 && size_of(variable_shape(*info)) > 1) {
      throw InputError(
          "matio cannot tell the class of an array in this file; save it as version 7, or as .npy");
    }
    if (kind < MAT_C_SPARSE || kind > MAT_C_UINT64) continue;
    // The array with no name holds MATLAB's own bookkeeping.
    if (info->name == nullptr || *info->name == '\0') continue;
    const std::uint64_t size = size_of(variable_shape(*info));
    if (size <= 1) continue;
    if (kind != MAT_C_SPARSE && size > limits::file_bytes / 8) {
      throw InputError(fmt::format("unpacked, the array is larger than the limit of {} MiB",
                                   limits::file_bytes >> 20));
    }
    names.emplace_back(info->name);
  }
  check_intact(true);
  if (names.empty() && containers) {
    throw InputError(
        "the file holds a structure, a cell or an object, but no numeric array; save the array "
        "itself, as in psi = double(X); save('state.mat', 'psi')");
  }
  check_single_array(names, "save('state.mat', name)");
  return names[0];
}

/// The stored entries of a variable, whose real and imaginary parts lie apart.
class Entries {
 public:
  Entries(const matvar_t& variable, const void* data) {
    const matio_types stored = variable.data_type;
    type_.size = matio().Mat_SizeOf(stored);
    type_.big_endian = std::endian::native == std::endian::big;
    if (stored != MAT_T_SINGLE && stored != MAT_T_DOUBLE) {
      const bool has_sign = stored == MAT_T_INT8 || stored == MAT_T_INT16 ||
                            stored == MAT_T_INT32 || stored == MAT_T_INT64;
      type_.kind =
          has_sign ? ElementType::Kind::signed_integer : ElementType::Kind::unsigned_integer;
    }
    check_intact(data != nullptr && type_.is_valid());
    if (variable.isComplex != 0) {
      const auto* parts = static_cast<const mat_complex_split_t*>(data);
      check_intact(parts->Re != nullptr && parts->Im != nullptr);
      data = parts->Re;
      im_ = static_cast<const char*>(parts->Im);
    }
    re_ = static_cast<const char*>(data);
  }

  std::size_t entry_size() const { return type_.size; }
  Number operator[](std::size_t k) const {
    return element(type_, re_ + k * type_.size, im_ == nullptr ? nullptr : im_ + k * type_.size);
  }

 private:
  ElementType type_;
  const char* re_ = nullptr;
  const char* im_ = nullptr;
};

void add_dense(Array& array, const matvar_t& variable, const Context& context) {
  const Entries entries(variable, variable.data);
  const std::uint64_t size = size_of(array.shape);
  check_intact(size <= variable.nbytes / entries.entry_size());
  for (std::uint64_t k = 0; k < size; ++k) {
    if (k % 4096 == 0) context.check();
    array.append(entries[k]);
  }
}

/// Column c holds the entries jc[c] to jc[c + 1] - 1, in the rising rows ir[k].
void add_sparse(Array& array, const matvar_t& variable) {
  const auto* sparse = static_cast<const mat_sparse_t*>(variable.data);
  check_intact(sparse != nullptr && array.shape.size() == 2 && sparse->jc != nullptr &&
               sparse->njc == array.shape[1] + 1);
  if (sparse->jc[array.shape[1]] == 0) return;
  const Entries entries(variable, sparse->data);
  for (std::uint64_t column = 0; column < array.shape[1]; ++column) {
    for (std::uint64_t k = sparse->jc[column]; k < sparse->jc[column + 1]; ++k) {
      check_intact(k < sparse->nir && k < sparse->ndata && sparse->ir[k] < array.shape[0]);
      const std::uint64_t position = column * array.shape[0] + sparse->ir[k];
      check_intact(position >= array.count());
      array.set(position, entries[k]);
    }
  }
}

Array read_mat_file(const std::string& path, const Context& context) {
  const std::unique_ptr<mat_t, int (*)(mat_t*)> file(matio().Mat_Open(path.c_str(), MAT_ACC_RDONLY),
                                                     matio().Mat_Close);
  check_intact(file != nullptr);
  const std::string name = the_array_name(file.get(), context);
  matio().Mat_Rewind(file.get());
  const Variable variable(matio().Mat_VarRead(file.get(), name.c_str()), matio().Mat_VarFree);
  check_intact(variable != nullptr && variable->class_type >= MAT_C_SPARSE);
  Array array;
  array.source = "the MATLAB array " + excerpt(name);
  array.shape = variable_shape(*variable);
  array.first_axis_fastest = true;
  if (variable->class_type == MAT_C_SPARSE) {
    add_sparse(array, *variable);
  } else {
    add_dense(array, *variable, context);
  }
  return array;
}

}  // namespace

Array read_mat(std::string_view bytes, const Request& request) {
  const std::lock_guard lock(matio_mutex);
  matio_complained = false;
  check_intact(is_complete(bytes));
  std::error_code error;
  if (std::filesystem::is_regular_file(request.file, error)) {
    return read_mat_file(request.file, request.context);
  }
  return read_mat_file(TemporaryFile(bytes).name(), request.context);
}

#endif

}  // namespace zeig::core::files
