// Seeded states for the tests of this folder.
#pragma once

#include <utility>

#include "subdivision/sparse.hpp"
#include "support/check.hpp"

namespace zeig::core::subdivision::samples {

using Dims = std::vector<Level>;

/// Calls visit(ket) for every ket.
template <class Visit>
void for_each_ket(const Dims& dims, const Visit& visit) {
  std::vector<Level> ket(dims.size());
  for (std::size_t party = 0; party < dims.size();) {
    visit(ket);
    for (party = 0; party < dims.size() && ++ket[party] == dims[party]; ++party) ket[party] = 0;
  }
}

/// The state with amplitude(ket) at each ket.
template <class Amplitude>
Tensor tabulated(const Dims& dims, const Amplitude& amplitude) {
  std::vector<Level> labels;
  std::vector<Number> amplitudes;
  for_each_ket(dims, [&](const std::vector<Level>& ket) {
    labels.insert(labels.end(), ket.begin(), ket.end());
    amplitudes.push_back(amplitude(ket));
  });
  return {dims, labels, amplitudes};
}

enum class Kind { nonnegative, real, complex };

/// Integer amplitudes, on the first ket and on about this share of the others.
inline Tensor random_state(Random& random, const Dims& dims, Kind kind, double share) {
  bool first = true;
  return tabulated(dims, [&](const std::vector<Level>&) {
    if (!std::exchange(first, false) && random.uniform() > share) return Number();
    const long sign = kind == Kind::nonnegative ? 1 : 2 * random.between(0, 1) - 1;
    const double re = sign * random.between(1, 99);
    const double im = kind == Kind::complex ? random.between(-99, 99) : 0;
    return Number::from_double({re, im});
  });
}

inline Tensor random_small_state(Random& random) {
  const std::vector<Dims> shapes = {{2, 2, 2}, {2, 2, 2, 2}, {3, 3, 3},
                                    {2, 3, 4}, {2, 3, 2, 2}, {2, 2, 6}};
  const Dims& dims = shapes[random.next() % shapes.size()];
  const auto kind = static_cast<Kind>(random.between(0, 2));
  return random_state(random, dims, kind, random.between(0, 1) == 0 ? 1 : 0.45);
}

inline Factors random_product(Random& random, const Dims& dims) {
  Factors factors;
  for (const Level dimension : dims) {
    Vector& factor = factors.emplace_back(dimension);
    for (Complex& z : factor) z = {random.uniform() - 0.5, random.uniform() - 0.5};
    normalize(factor);
  }
  return factors;
}

/// The graph state of a ring of qubits.
inline Tensor ring(std::size_t qubits) {
  return tabulated(Dims(qubits, 2), [&](const std::vector<Level>& ket) {
    long sign = 1;
    for (std::size_t k = 0; k < qubits; ++k) sign *= ket[k] * ket[(k + 1) % qubits] == 1 ? -1 : 1;
    return Number(sign);
  });
}

}  // namespace zeig::core::subdivision::samples
