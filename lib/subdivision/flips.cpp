#include "subdivision/flips.hpp"

#include <bit>

namespace zeig::core::subdivision {
namespace {

/// Whether X^x Z^z multiplies the values by one power of i. All of this arithmetic is exact.
bool stabilises(const Vector& values, const std::vector<std::size_t>& support, std::size_t x,
                std::size_t z) {
  const auto image = [&](std::size_t k) {
    return std::popcount(k & z) % 2 == 0 ? values[k ^ x] : -values[k ^ x];
  };
  for (const Complex unit : {Complex(1), Complex(-1), Complex(0, 1), Complex(0, -1)}) {
    // A permutation that keeps the support keeps the zeros too.
    const auto agrees = [&](std::size_t k) { return image(k) == times(unit, values[k]); };
    if (std::all_of(support.begin(), support.end(), agrees)) return true;
  }
  return false;
}

}  // namespace

Flips find_flips(const Dense& state) {
  const std::size_t parties = state.order();
  const bool qubits =
      std::count(state.dims.begin(), state.dims.end(), 2U) == std::ssize(state.dims);
  // A flip keeps a nonnegative vector nonnegative only when it has no signs.
  if (!qubits || (state.is_real() && !state.is_nonnegative())) return {};
  const Vector& values = state.values;
  const std::size_t pivot = largest_entry(values);
  std::vector<std::size_t> support;
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (values[k] != 0.0) support.push_back(k);
  }
  // Without signs the elements still form a group.
  const std::size_t signs = state.is_real() || parties > 10 ? 1 : values.size();
  // The symmetries form a group. Its X parts have a basis with distinct leading bits, which can set
  // those bits as we like. The elements with no X on a searched party then do the same for signs.
  const auto leading_party = [&](std::size_t mask) {
    return mask < 4 ? 0U : 1U << (parties - std::bit_width(mask));
  };
  Flips flips;
  for (std::size_t x = 0; x < values.size(); ++x) {
    if (square(values[pivot ^ x]) != square(values[pivot])) continue;
    for (std::size_t z = 0; z < signs; ++z) {
      if (!stabilises(values, support, x, z)) continue;
      flips.upright |= leading_party(x);
      if (x < 4) flips.forward |= leading_party(z);
    }
  }
  return flips;
}

}  // namespace zeig::core::subdivision
