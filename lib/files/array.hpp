// What the readers collect, and its meaning as a state: an array by position, or a list of kets.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "state/input.hpp"
#include "zeig/options.hpp"

namespace zeig::core::files {

using Shape = std::vector<std::uint64_t>;

/// The number of entries. Throws InputError from 2^62 on.
std::uint64_t size_of(const Shape& shape);
/// "2x3x4".
std::string shape_text(const Shape& shape);

/// Counts what a reader holds, so that it stops at the limits rather than after them.
class Budget {
 public:
  void spend(const Number& value);

 private:
  long terms_ = 0;
  long bits_ = 0;
};

/// Only the entries that are not zero are held.
class Array {
 public:
  struct Entry {
    std::uint64_t position;
    Number value;
  };

  /// What it was read from, for the notes: "a NumPy array".
  std::string source;
  Shape shape;
  bool first_axis_fastest = false;
  /// The parties of a flat vector, slowest first, where its source states them.
  Shape parties;

  /// The next entry in the order of storage.
  void append(Number value) { set(count_, std::move(value)); }
  void set(std::uint64_t position, Number value);
  /// One more than the position last set.
  std::uint64_t count() const { return count_; }
  std::vector<Entry>& entries() { return entries_; }

 private:
  std::vector<Entry> entries_;
  std::uint64_t count_ = 0;
  Budget budget_;
};

/// See array_state() in read.hpp.
Input state_of(Array array, const ReadOptions& options);

/// Whether a flat vector of this length needs no --dims and has several parties.
bool is_register_length(std::uint64_t length);
/// Whether `options.dims` describes a flat vector of this length.
bool dims_fit_length(const ReadOptions& options, std::uint64_t length);

class KetList {
 public:
  std::string source;
  /// The labels are a tensor's indices: they count from 1 unless one is 0, and the result is taken
  /// as given. Otherwise they are the kets of a state, and count from 0.
  bool indices = false;
  /// The dimensions, where the source states them.
  Shape shape;

  /// Throws InputError when the number of labels differs from that of the first ket.
  void add(std::span<const Level> ket, Number amplitude);
  std::size_t size() const { return amplitudes_.size(); }
  /// Whether some ket occurs twice.
  bool repeats() const;

  friend Input state_of(KetList kets, const ReadOptions& options);

 private:
  std::size_t order_ = 0;
  std::vector<Level> labels_;
  std::vector<Number> amplitudes_;
  Budget budget_;
};

Input state_of(KetList kets, const ReadOptions& options);

/// Throws InputError past the limits on the number of parties and of labels.
void check_label_count(std::size_t order, std::size_t kets);
/// Throws InputError past the limit on a dimension.
Level checked_level(std::uint64_t value);

}  // namespace zeig::core::files
