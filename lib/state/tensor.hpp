// A state of any parties with no symmetry assumed, held ket by ket.
#pragma once

#include <span>
#include <vector>

#include "state/form.hpp"

namespace zeig::core {

class Tensor {
 public:
  /// `labels` holds dims.size() levels for each amplitude. Adds up equal kets and drops those
  /// proved zero. Throws InputError past the limits.
  Tensor(std::vector<Level> dims, std::vector<Level> labels, std::vector<Number> amplitudes);

  const std::vector<Level>& dims() const { return dims_; }
  std::size_t order() const { return dims_.size(); }
  /// The number of kets. They are in lexicographic order.
  std::size_t size() const { return amplitudes_.size(); }
  std::span<const Level> ket(std::size_t k) const {
    return {labels_.data() + k * order(), order()};
  }
  const Number& amplitude(std::size_t k) const { return amplitudes_[k]; }
  /// The position of a ket, or nothing when its amplitude is zero.
  std::optional<std::size_t> find(std::span<const Level> ket) const;

  Truth is_real() const;
  Truth is_nonnegative() const;
  /// With about `prec` bits of relative accuracy.
  Ball norm(long prec) const;
  Number norm_squared() const;

 private:
  std::vector<Level> dims_;
  std::vector<Level> labels_;
  std::vector<Number> amplitudes_;
};

}  // namespace zeig::core
