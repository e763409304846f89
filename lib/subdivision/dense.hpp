// A state rounded to doubles, as a full array.
#pragma once

#include <optional>

#include "subdivision/sparse.hpp"

namespace zeig::core::subdivision {

/// Where a party's vector may be sought without lowering the largest overlap.
enum class Field { nonnegative, real, complex };

struct Dense {
  std::vector<std::size_t> dims;
  /// Complex for all parties or for none.
  std::vector<Field> fields;
  /// As in Sparse, with the first party varying slowest.
  Vector values;
  /// G is at most the values' largest overlap plus this.
  double error = 0;

  std::size_t order() const { return dims.size(); }
  bool is_real() const { return fields.front() != Field::complex; }
  bool is_nonnegative() const;
  /// The product of the dimensions from this party on.
  std::size_t volume_from(std::size_t party) const;
  /// The real dimension of the manifold of product states.
  std::size_t freedom() const;

  /// Calls visit(first, stride) for each line of entries that differ only in this party's level.
  template <class Visit>
  void for_each_fibre(std::size_t party, const Visit& visit) const {
    const std::size_t stride = volume_from(party + 1);
    for (std::size_t block = 0; block < values.size(); block += stride * dims[party]) {
      for (std::size_t offset = 0; offset < stride; ++offset) visit(block + offset, stride);
    }
  }
};

/// Nothing when the array would be out of proportion to the number of terms.
std::optional<Dense> densified(const Sparse& state);

/// The same state with party order[i] in place i.
Dense permuted(const Dense& state, const std::vector<std::size_t>& order);

}  // namespace zeig::core::subdivision
