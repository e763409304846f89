#include "subdivision/dense.hpp"

#include <functional>
#include <numeric>

namespace zeig::core::subdivision {

bool Dense::is_nonnegative() const {
  return std::all_of(fields.begin(), fields.end(), [](Field f) { return f == Field::nonnegative; });
}

std::size_t Dense::volume_from(std::size_t party) const {
  return std::accumulate(dims.begin() + party, dims.end(), std::size_t{1}, std::multiplies());
}

std::size_t Dense::freedom() const {
  return (std::accumulate(dims.begin(), dims.end(), std::size_t{0}) - order()) *
         (is_real() ? 1 : 2);
}

std::optional<Dense> densified(const Sparse& state) {
  const Tensor& tensor = state.tensor;
  const std::size_t largest = std::clamp<std::size_t>(16 * tensor.size(), 1U << 16, 1U << 22);
  if (tensor.order() > 32) return {};
  std::size_t volume = 1;
  for (const Level dimension : tensor.dims()) {
    volume *= dimension;
    if (volume > largest) return {};
  }
  Dense dense{{tensor.dims().begin(), tensor.dims().end()}, {}, Vector(volume), state.distance()};
  // Taking moduli lowers no overlap with a nonnegative state.
  dense.fields.assign(tensor.order(), state.nonnegative ? Field::nonnegative : Field::complex);
  for (std::size_t term = 0; term < tensor.size(); ++term) {
    std::size_t index = 0;
    for (std::size_t party = 0; party < tensor.order(); ++party) {
      index = index * dense.dims[party] + tensor.ket(term)[party];
    }
    dense.values[index] = state.values[term];
  }
  return dense;
}

Dense permuted(const Dense& state, const std::vector<std::size_t>& order) {
  Dense result{{}, {}, {}, state.error};
  std::vector<std::size_t> sources = {0};
  for (const std::size_t party : order) {
    result.dims.push_back(state.dims[party]);
    result.fields.push_back(state.fields[party]);
    const std::size_t stride = state.volume_from(party + 1);
    std::vector<std::size_t> longer;
    for (const std::size_t source : sources) {
      for (std::size_t level = 0; level < state.dims[party]; ++level) {
        longer.push_back(source + level * stride);
      }
    }
    sources = std::move(longer);
  }
  for (const std::size_t source : sources) result.values.push_back(state.values[source]);
  return result;
}

}  // namespace zeig::core::subdivision
