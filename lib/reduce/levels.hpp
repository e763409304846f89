// A state without the levels that it never uses, and without the parties that use only one.
// G is the same: a nearest product state puts no weight on an unused level.
#pragma once

#include <optional>
#include <vector>

#include "state/overlap.hpp"

namespace zeig::core {

template <class State>
struct FewerLevels {
  State state;
  /// For each vector of a product state of the original: its length, and the levels in use.
  std::vector<Level> dims;
  std::vector<std::vector<Level>> used;
};

/// Nothing when there is nothing to remove. A single ket keeps its first party, with one level.
std::optional<FewerLevels<Form>> without_unused_levels(const Form& form);
std::optional<FewerLevels<Tensor>> without_unused_levels(const Tensor& tensor);

/// The product state of the original that `product` stands for.
Product restore_levels(const std::vector<Level>& dims, const std::vector<std::vector<Level>>& used,
                       const Product& product);

}  // namespace zeig::core
