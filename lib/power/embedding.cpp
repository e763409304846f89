#include "power/embedding.hpp"

#include <numeric>
#include <string>

#include "base/limits.hpp"

namespace zeig::core {

Form symmetric_embedding(const Tensor& tensor) {
  const long dimension = std::accumulate(tensor.dims().begin(), tensor.dims().end(), 0L);
  if (dimension > limits::dimension) {
    throw InputError("the embedding would have dimension " + std::to_string(dimension) +
                     ", past the limit of " + std::to_string(limits::dimension));
  }
  const auto factorial = made<Integer>(fmpz_fac_ui, tensor.order());
  if (factorial.bits() * static_cast<long>(tensor.size()) > limits::expansion_bits) {
    throw InputError("the embedding's coefficients, which hold the factor " +
                     std::to_string(tensor.order()) + "!, would be past the limit on their size");
  }
  const Number factor(factorial);
  std::vector<FormTerm> terms;
  terms.reserve(tensor.size());
  for (std::size_t k = 0; k < tensor.size(); ++k) {
    Monomial monomial;
    monomial.reserve(tensor.order());
    Level offset = 0;
    for (std::size_t party = 0; party < tensor.order(); ++party) {
      monomial.push_back({offset + tensor.ket(k)[party], 1});
      offset += tensor.dims()[party];
    }
    terms.push_back({std::move(monomial), factor * tensor.amplitude(k)});
  }
  return {static_cast<std::uint32_t>(tensor.order()), static_cast<Level>(dimension),
          std::move(terms)};
}

}  // namespace zeig::core
