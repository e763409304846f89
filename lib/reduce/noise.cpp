#include "reduce/noise.hpp"

#include <algorithm>
#include <cmath>

#include "state/symmetry.hpp"

namespace zeig::core {
namespace {

// Relative to the largest amplitude.
constexpr double tiny_amplitude = 1e-12;
constexpr std::size_t sampled_kets = 64;

// For an orthogonal projection P, |<a|Pa>| / (|a| |Pa|) = |Pa| / |a|.
template <class State>
Denoised<State> projected(const Tensor& tensor, State projection, const Accuracy& accuracy) {
  const long prec = distance_precision(accuracy);
  const Rational distance =
      distance_bound(div(projection.norm(prec), tensor.norm(prec), prec), prec);
  return {std::move(projection), distance};
}

bool looks_symmetric(const Tensor& tensor, const std::vector<std::complex<double>>& estimates) {
  const auto& dims = tensor.dims();
  if (std::adjacent_find(dims.begin(), dims.end(), std::not_equal_to()) != dims.end()) return false;
  const auto matches_images = [&](std::size_t k) {
    for (const long moved : {2L, static_cast<long>(tensor.order())}) {
      std::vector<Level> image(tensor.ket(k).begin(), tensor.ket(k).end());
      std::rotate(image.begin(), image.begin() + 1, image.begin() + moved);
      const auto found = tensor.find(image);
      if (std::abs(estimates[k] - (found ? estimates[*found] : 0.0)) > 2 * noise_limit)
        return false;
    }
    return true;
  };
  for (std::size_t k = 0; k < tensor.size(); k += 1 + tensor.size() / sampled_kets) {
    if (!matches_images(k)) return false;
  }
  return matches_images(largest_amplitude(estimates));
}

}  // namespace

std::optional<Denoised<Tensor>> without_tiny_amplitudes(
    const Tensor& tensor, const std::vector<std::complex<double>>& estimates,
    const Accuracy& accuracy) {
  const double largest = std::abs(estimates[largest_amplitude(estimates)]);
  const auto is_tiny = [&](std::size_t k) {
    return std::norm(estimates[k] / largest) < tiny_amplitude * tiny_amplitude;
  };
  std::size_t first = 0;
  while (first < tensor.size() && !is_tiny(first)) ++first;
  if (first == tensor.size()) return std::nullopt;

  std::vector<Level> labels;
  std::vector<Number> amplitudes;
  for (std::size_t k = 0; k < tensor.size(); ++k) {
    if (is_tiny(k)) continue;
    labels.insert(labels.end(), tensor.ket(k).begin(), tensor.ket(k).end());
    amplitudes.push_back(tensor.amplitude(k));
  }
  auto clean =
      projected(tensor, Tensor(tensor.dims(), std::move(labels), std::move(amplitudes)), accuracy);
  // G is at least the largest amplitude.
  if (8 * clean.distance > accuracy.tolerance * Rational::from_double(largest)) return std::nullopt;
  return clean;
}

std::optional<Denoised<Form>> nearly_symmetric(const Tensor& tensor,
                                               const std::vector<std::complex<double>>& estimates,
                                               const Accuracy& accuracy, const Context& context) {
  if (tensor.order() < 2 || !looks_symmetric(tensor, estimates)) return std::nullopt;
  auto clean = projected(tensor, symmetrized(tensor, context), accuracy);
  if (clean.distance.approximate() > noise_limit) return std::nullopt;
  return clean;
}

}  // namespace zeig::core
