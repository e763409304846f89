// The readers, one for each format. read.cpp chooses among them.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/context.hpp"
#include "files/array.hpp"

namespace zeig::core::files {

struct Request {
  const ReadOptions& options;
  const Context& context;
  /// Empty unless the bytes are those of a file.
  const std::filesystem::path& file;
};

/// read_state() for bytes that are known to be those of `file`. Messages begin with its name.
Input read_named(std::string_view bytes, const std::filesystem::path& file,
                 const ReadOptions& options, const Context& context);

// Binary formats, known by their first bytes.

bool is_npy(std::string_view bytes);
bool is_zip(std::string_view bytes);
bool is_mat(std::string_view bytes);
Array read_npy(std::string_view bytes, const Context& context);
Array read_npz(std::string_view bytes, const Context& context);
Array read_mat(std::string_view bytes, const Request& request);

/// The number of entries that the header of a .npy file announces.
std::uint64_t npy_size(std::string_view bytes);
/// Throws InputError unless an archive holds exactly one of these arrays.
void check_single_array(const std::vector<std::string>& names, std::string_view remedy);

/// Throws InputError at once for a text with more entries, parted by `separator`, than the limit.
void check_entry_count(std::string_view text, char separator);

// Text formats. Each gives nothing when the text is not of its kind.

/// What QuTiP prints.
std::optional<Input> read_qutip(std::string_view text, const Request& request);
/// Files of the Tensor Toolbox and of Octave, which state their shape in a few lines.
std::optional<Input> read_headed(std::string_view text, const Request& request);
/// Lists and dictionaries: JSON, Python, NumPy, Qiskit, MATLAB, Mathematica, Julia.
std::optional<Input> read_bracketed(std::string_view text, const Request& request);
/// Rows and columns: savetxt, FROSTT, CSV and TSV.
std::optional<Input> read_columns(std::string_view text, const Request& request);

}  // namespace zeig::core::files
