// An array as a state. One axis is a flat vector, to be split into parties; several are a tensor.
#include "files/array.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <complex>

#include "base/limits.hpp"
#include "files/read.hpp"

namespace zeig::core::files {
namespace {

/// m parties of one dimension when length = dimension^m, m >= 1; otherwise none.
Shape equal_parties(std::uint64_t length, std::uint64_t dimension) {
  Shape parties;
  while (dimension > 1 && length > 1 && length % dimension == 0) {
    parties.push_back(dimension);
    length /= dimension;
  }
  return length == 1 ? parties : Shape();
}

Shape parties_by_length(std::uint64_t length) {
  return equal_parties(length, length % 2 == 0 ? 2 : 3);
}

/// None when the dimensions do not fit the length.
Shape parties_by_dims(const std::vector<Level>& dims, std::uint64_t length) {
  if (dims.size() == 1) return equal_parties(length, dims[0]);
  for (const Level dimension : dims) {
    if (dimension == 0 || length % dimension != 0) return {};
    length /= dimension;
  }
  return length == 1 ? Shape(dims.begin(), dims.end()) : Shape();
}

std::string parties_text(const Shape& parties) {
  const bool equal = std::equal(parties.begin() + 1, parties.end(), parties.begin());
  if (equal && parties[0] <= 3) {
    return fmt::format("{} {}{}", parties.size(), parties[0] == 2 ? "qubit" : "qutrit",
                       parties.size() == 1 ? "" : "s");
  }
  return fmt::format("parties of dimensions {}", shape_text(parties));
}

void drop_unit_axes(Shape& shape) { std::erase(shape, 1); }

/// Replaces a flat vector's shape by its parties, and says how.
std::string split_vector(Array& array, const ReadOptions& options) {
  const std::uint64_t length = array.shape[0];
  drop_unit_axes(array.parties);
  if (!array.parties.empty() && size_of(array.parties) != length) {
    throw InputError(fmt::format("the dims {} need {} amplitudes, but there are {}",
                                 shape_text(array.parties), size_of(array.parties), length));
  }
  if (!options.dims.empty()) {
    array.shape = parties_by_dims(options.dims, length);
    if (array.shape.empty()) {
      throw InputError(fmt::format("a vector of {} amplitudes does not fit --dims ({})", length,
                                   shape_text(Shape(options.dims.begin(), options.dims.end()))));
    }
  } else if (array.parties.size() > 1) {
    array.shape = array.parties;
    if (options.little_endian) std::reverse(array.shape.begin(), array.shape.end());
  } else {
    array.shape = parties_by_length(length);
    if (array.shape.empty()) {
      throw InputError(
          fmt::format("a vector of {} amplitudes is not one of qubits (2^m) or qutrits (3^m); give "
                      "each party's dimension with --dims, as in --dims 2,3,4",
                      length));
    }
  }
  array.first_axis_fastest = options.little_endian;
  return fmt::format("Read {} of {} amplitudes as {}, the {} party varying fastest.", array.source,
                     length, parties_text(array.shape), options.little_endian ? "first" : "last");
}

void check_dims_match_axes(const Shape& shape, const ReadOptions& options) {
  Shape asked(options.dims.begin(), options.dims.end());
  if (asked.size() == 1) asked.resize(shape.size(), options.dims[0]);
  drop_unit_axes(asked);
  if (!options.dims.empty() && asked != shape) {
    throw InputError(
        fmt::format("the array has the axes {}, which --dims does not match; to split it into "
                    "other parties, save it as a flat vector",
                    shape_text(shape)));
  }
}

std::complex<double> roughly(const Number& value) {
  if (const auto exact = value.as_double()) return *exact;
  const ComplexBall ball = value.ball(64);
  return {arf_get_d(arb_midref(acb_realref(ball.raw())), ARF_RND_NEAR),
          arf_get_d(arb_midref(acb_imagref(ball.raw())), ARF_RND_NEAR)};
}

/// Hermitian with a nonnegative diagonal of sum 1, as far as a printout would show. The tolerance
/// decides only whether the user is asked. `entries` are by rising position.
bool resembles_density_matrix(const std::vector<Array::Entry>& entries, std::uint64_t side) {
  constexpr double tolerance = 1e-3;
  double trace = 0;
  for (const Array::Entry& entry : entries) {
    const std::uint64_t opposite = entry.position % side * side + entry.position / side;
    const auto found =
        std::partition_point(entries.begin(), entries.end(),
                             [&](const Array::Entry& other) { return other.position < opposite; });
    const bool present = found != entries.end() && found->position == opposite;
    const std::complex<double> value = roughly(entry.value);
    const std::complex<double> mirror = present ? roughly(found->value) : 0.0;
    if (!(std::abs(value - std::conj(mirror)) < tolerance)) return false;
    if (opposite != entry.position) continue;
    if (value.real() < -tolerance) return false;
    trace += value.real();
  }
  return std::abs(trace - 1) < tolerance;
}

/// A matrix may be something other than the amplitudes of two parties. --dims settles it.
void question_matrix(Array& array, std::vector<std::string>& warnings) {
  const std::uint64_t rows = array.shape[0];
  if (array.shape[1] == 2 && is_register_length(rows)) {
    warnings.push_back(fmt::format(
        "the {0}x2 array is read as two parties (--dims {0},2 confirms it); if its columns are "
        "real and imaginary parts, give the vector's own --dims",
        rows));
  }
  if (array.shape[1] != rows || !resembles_density_matrix(array.entries(), rows)) return;
  const std::string doubt = fmt::format(
      "the {0}x{0} array looks like a density matrix (Hermitian, trace 1), and zeig measures pure "
      "states: give the state vector, or --dims {0},{0} if these are the amplitudes of two parties",
      rows);
  // Below 4 there is no room for two parties inside it.
  if (rows >= 4) throw InputError(doubt);
  warnings.push_back(doubt);
}

/// An N x 2 array of real and imaginary parts, with the last axis fastest, as a vector.
Array joined_parts(Array& pairs) {
  Array vector;
  vector.source = pairs.source + " (real and imaginary parts)";
  vector.shape = {pairs.shape[0]};
  for (const Array::Entry& entry : pairs.entries()) {
    if (entry.value.is_real() != Truth::yes) {
      throw InputError("--dims makes the two columns real and imaginary parts, but one is complex");
    }
    // The state adds up the two entries of one position.
    vector.set(entry.position / 2,
               entry.position % 2 == 0 ? entry.value : entry.value * Number::i());
  }
  return vector;
}

void make_last_axis_fastest(Array& array) {
  if (!array.first_axis_fastest) return;
  for (Array::Entry& entry : array.entries()) {
    std::uint64_t rest = std::exchange(entry.position, 0);
    for (const std::uint64_t length : array.shape) {
      entry.position = entry.position * length + rest % length;
      rest /= length;
    }
  }
  std::sort(array.entries().begin(), array.entries().end(),
            [](const Array::Entry& a, const Array::Entry& b) { return a.position < b.position; });
  array.first_axis_fastest = false;
}

Tensor tensor_of(Array array) {
  make_last_axis_fastest(array);
  std::vector<Level> dims;
  for (const std::uint64_t length : array.shape) dims.push_back(checked_level(length));
  const std::size_t order = dims.size();
  check_label_count(order, array.entries().size());
  std::vector<Level> labels;
  std::vector<Number> amplitudes;
  labels.reserve(order * array.entries().size());
  amplitudes.reserve(array.entries().size());
  std::vector<Level> ket(order);
  std::uint64_t position = 0;
  for (Array::Entry& entry : array.entries()) {
    // An odometer: in a dense array the carry rarely passes the last axis.
    std::uint64_t carry = entry.position - std::exchange(position, entry.position);
    for (std::size_t axis = order; carry > 0 && axis-- > 0;) {
      carry += ket[axis];
      ket[axis] = static_cast<Level>(carry % dims[axis]);
      carry /= dims[axis];
    }
    labels.insert(labels.end(), ket.begin(), ket.end());
    amplitudes.push_back(std::move(entry.value));
  }
  array = Array();
  return {std::move(dims), std::move(labels), std::move(amplitudes)};
}

}  // namespace

std::uint64_t size_of(const Shape& shape) {
  std::uint64_t size = 1;
  for (const std::uint64_t length : shape) {
    if (__builtin_mul_overflow(size, length, &size) || size >> 62 != 0) {
      throw InputError("the array's shape is past the limit on its size");
    }
  }
  return size;
}

std::string shape_text(const Shape& shape) {
  std::string text;
  for (const std::uint64_t length : shape) {
    text += fmt::format("{}{}", text.empty() ? "" : "x", length);
  }
  return text;
}

void Budget::spend(const Number& value) {
  if (++terms_ > limits::terms) {
    throw InputError(fmt::format("there are more than the limit of {} amplitudes", limits::terms));
  }
  bits_ += value.size();
  if (bits_ > limits::expansion_bits / 2) {
    throw InputError("the exact numbers together are past the limit on their size");
  }
}

void Array::set(std::uint64_t position, Number value) {
  count_ = position + 1;
  if (value.is_plain_zero()) return;
  require(entries_.empty() || entries_.back().position <= position, "entries come in order");
  budget_.spend(value);
  entries_.push_back({position, std::move(value)});
}

bool is_register_length(std::uint64_t length) { return parties_by_length(length).size() > 1; }

bool dims_fit_length(const ReadOptions& options, std::uint64_t length) {
  return !options.dims.empty() && parties_by_dims(options.dims, length).size() > 1;
}

Input state_of(Array array, const ReadOptions& options) {
  const std::uint64_t size = size_of(array.shape);
  if (size == 0) throw InputError("the array is empty");
  if (size == 1) throw InputError("the array holds a single number, not a state");
  require(array.count() <= size, "the entries lie within the array's shape");
  drop_unit_axes(array.shape);
  if (array.shape.size() > 1) make_last_axis_fastest(array);
  if (array.shape.size() == 2 && array.shape[1] == 2 && dims_fit_length(options, array.shape[0])) {
    array = joined_parts(array);
  }
  const bool flat = array.shape.size() == 1;
  std::string note;
  std::vector<std::string> warnings;
  if (flat) {
    note = split_vector(array, options);
  } else {
    check_dims_match_axes(array.shape, options);
    if (array.shape.size() == 2 && options.dims.empty()) question_matrix(array, warnings);
    if (options.little_endian) {
      warnings.emplace_back("--little-endian has no effect on an array with several axes");
    }
    note = fmt::format("Read {} as a {} tensor, one axis for each party.", array.source,
                       shape_text(array.shape));
  }
  Input input{tensor_of(std::move(array)), flat, {}, {std::move(note)}, std::move(warnings)};
  check_nonzero(input.state);
  return input;
}

}  // namespace zeig::core::files

namespace zeig::core {

Input array_state(std::vector<Number> values, const std::vector<std::size_t>& shape,
                  const ReadOptions& options) {
  files::Array array;
  array.source = "an array";
  array.shape.assign(shape.begin(), shape.end());
  if (files::size_of(array.shape) != values.size()) {
    throw InputError(fmt::format("an array of shape {} needs {} values, but there are {}",
                                 files::shape_text(array.shape), files::size_of(array.shape),
                                 values.size()));
  }
  for (Number& value : values) array.append(std::move(value));
  values = std::vector<Number>();
  return files::state_of(std::move(array), options);
}

}  // namespace zeig::core
