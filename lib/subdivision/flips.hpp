// The Pauli operators that change a state of qubits only by a phase, as graph and code states have.
// Each one that acts on the searched parties halves the search.
#pragma once

#include <cstdint>

#include "subdivision/dense.hpp"

namespace zeig::core::subdivision {

/// Sets of searched parties, with party 0 in the lowest bit. By the symmetries of the doubles,
/// every overlap is also taken at a product state with both of these properties.
struct Flips {
  /// Level 0 has the larger entry.
  std::uint32_t upright = 0;
  /// The ratio of the two entries has a nonnegative real part.
  std::uint32_t forward = 0;
};

/// Nothing is fixed unless all parties are qubits. The last two are not searched.
Flips find_flips(const Dense& state);

}  // namespace zeig::core::subdivision
