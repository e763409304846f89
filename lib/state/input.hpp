// A state or tensor as it was read.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "state/tensor.hpp"

namespace zeig::core {

/// A Tensor may still be symmetric; symmetry.hpp finds out.
using AnyState = std::variant<Form, Tensor>;

/// The local dimension of each party.
std::vector<Level> dims_of(const AnyState& state);

struct Input {
  AnyState state;
  /// Kets, named states and flat vectors are states, which `spectrum` and `power` normalise.
  /// Forms and arrays with several axes are tensors, which they take as given.
  bool is_state = true;
  /// The expression, when it alone gives this state (no --dims or --base changed the reading).
  std::string expression = {};
  /// How the input was read, for the answer's notes.
  std::vector<std::string> notes = {};
  /// Doubts about the input, for standard error.
  std::vector<std::string> warnings = {};
};

/// The last step of every reader. Throws InputError when the state is zero, or may be.
void check_nonzero(const AnyState& state);

}  // namespace zeig::core
