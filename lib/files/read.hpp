// States from files, streams and arrays. docs/files.md describes the formats.
// Errors are InputError and name the cause and the place.
#pragma once

#include <cstddef>
#include <filesystem>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "base/context.hpp"
#include "state/input.hpp"

namespace zeig::core {

/// Any format, recognised by content. What is no other format is an expression.
Input read_state(std::string_view bytes, const ReadOptions& options, const Context& context);
/// The same for a file or a named pipe. Errors and warnings begin with its name.
Input load_state(const std::filesystem::path& file, const ReadOptions& options,
                 const Context& context);

/// All the bytes, up to the limit on a file's size.
std::string read_stream(std::istream& stream);
std::string read_file(const std::filesystem::path& file);

/// The last axis varies fastest. Axes of length 1 are dropped. One axis is then a flat state
/// vector, split into parties by `options.dims` or by its length, 2^m or 3^m; several are a tensor.
Input array_state(std::vector<Number> values, const std::vector<std::size_t>& shape,
                  const ReadOptions& options);

/// `labels` holds one label for each party of each ket, counted from `options.base` (unset: 0).
/// Repeated kets add up.
Input ket_state(std::vector<Level> labels, std::vector<Number> amplitudes,
                const ReadOptions& options);

}  // namespace zeig::core
