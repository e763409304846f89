// A list of kets or of tensor indices as a state: which label comes first, and the dimensions.
#include <fmt/core.h>

#include <algorithm>

#include "base/limits.hpp"
#include "files/array.hpp"
#include "files/read.hpp"

namespace zeig::core::files {
namespace {

/// One for each party, or none when neither the user nor the source states them.
Shape stated_dims(const Shape& own, std::size_t order, const ReadOptions& options) {
  if (options.dims.empty()) return own;
  if (options.dims.size() != 1 && options.dims.size() != order) {
    throw InputError(fmt::format("--dims gives {} dimensions, but there are {} parties",
                                 options.dims.size(), order));
  }
  Shape dims(options.dims.begin(), options.dims.end());
  dims.resize(order, options.dims[0]);
  return dims;
}

/// `labels` count from 0 here; `base` is for the message.
std::vector<Level> fitted_dims(const std::vector<Level>& labels, std::size_t order,
                               const Shape& stated, Level base) {
  std::vector<Level> dims(order);
  for (std::size_t start = 0; start < labels.size(); start += order) {
    for (std::size_t party = 0; party < order; ++party) {
      dims[party] = std::max(dims[party], labels[start + party] + 1);
    }
  }
  for (std::size_t party = 0; party < order; ++party) {
    if (!stated.empty() && dims[party] > stated[party]) {
      throw InputError(
          fmt::format("party {} has the label {}, but its dimension is {} and labels count from {}",
                      party + 1, dims[party] - 1 + base, stated[party], base));
    }
    dims[party] = std::max<Level>(2, checked_level(stated.empty() ? dims[party] : stated[party]));
  }
  return dims;
}

}  // namespace

void check_label_count(std::size_t order, std::size_t kets) {
  if (order > limits::order) {
    throw InputError(fmt::format("there are more than the limit of {} parties", limits::order));
  }
  if (order * kets > limits::labels) {
    throw InputError(fmt::format("kets times parties is past the limit of {}", limits::labels));
  }
}

Level checked_level(std::uint64_t value) {
  if (value > limits::dimension) {
    throw InputError(
        fmt::format("{} is past the limit of {} on a dimension", value, limits::dimension));
  }
  return static_cast<Level>(value);
}

void KetList::add(std::span<const Level> ket, Number amplitude) {
  if (ket.empty()) throw InputError("a ket has no labels");
  if (amplitudes_.empty()) order_ = ket.size();
  if (ket.size() != order_) {
    throw InputError(
        fmt::format("this ket has {} labels, but the first has {}", ket.size(), order_));
  }
  check_label_count(order_, size() + 1);
  budget_.spend(amplitude);
  for (const Level label : ket) labels_.push_back(checked_level(label));
  amplitudes_.push_back(std::move(amplitude));
}

bool KetList::repeats() const {
  std::vector<std::string_view> kets;
  kets.reserve(size());
  for (std::size_t k = 0; k < size(); ++k) {
    kets.emplace_back(reinterpret_cast<const char*>(&labels_[k * order_]), order_ * sizeof(Level));
  }
  if (!std::is_sorted(kets.begin(), kets.end())) std::sort(kets.begin(), kets.end());
  return std::adjacent_find(kets.begin(), kets.end()) != kets.end();
}

Input state_of(KetList kets, const ReadOptions& options) {
  if (kets.size() == 0) throw InputError("there are no amplitudes");
  const Level least = *std::min_element(kets.labels_.begin(), kets.labels_.end());
  const Level most = *std::max_element(kets.labels_.begin(), kets.labels_.end());
  const Level base = options.base.value_or(kets.indices && least > 0 ? 1 : 0) == 0 ? 0 : 1;
  if (least < base)
    throw InputError("the label 0 occurs, but --base 1 says that they count from 1");

  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  if (!kets.source.empty()) {
    notes.push_back(fmt::format("Read {} of {} {}, counted from {}.", kets.source, kets.size(),
                                kets.indices ? "entries, with indices" : "kets, with labels",
                                base));
    if (kets.order_ == 1) warnings.emplace_back("each ket has one label, so there is one party");
    if (kets.repeats()) warnings.emplace_back("an entry is given twice; the values are added up");
  }
  if (!options.base && base == 0 && least > 0 && most > 2) {
    warnings.emplace_back("the label 0 never occurs; --base 1 may be meant");
  }
  for (Level& label : kets.labels_) label -= base;
  auto dims =
      fitted_dims(kets.labels_, kets.order_, stated_dims(kets.shape, kets.order_, options), base);
  Input input{Tensor(std::move(dims), std::move(kets.labels_), std::move(kets.amplitudes_)),
              !kets.indices,
              {},
              std::move(notes),
              std::move(warnings)};
  check_nonzero(input.state);
  return input;
}

}  // namespace zeig::core::files

namespace zeig::core {

Input ket_state(std::vector<Level> labels, std::vector<Number> amplitudes,
                const ReadOptions& options) {
  const std::size_t order = amplitudes.empty() ? 0 : labels.size() / amplitudes.size();
  if (order * amplitudes.size() != labels.size()) {
    throw InputError("the kets have unequal numbers of labels");
  }
  files::KetList kets;
  for (std::size_t k = 0; k < amplitudes.size(); ++k) {
    kets.add(std::span(labels).subspan(k * order, order), std::move(amplitudes[k]));
  }
  labels = std::vector<Level>();
  return files::state_of(std::move(kets), options);
}

}  // namespace zeig::core
