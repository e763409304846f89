#include "reduce/nearby.hpp"

#include <algorithm>
#include <cmath>

#include "state/dicke.hpp"

namespace zeig::core {
namespace {

constexpr long estimate_precision = 64;

}  // namespace

std::vector<std::complex<double>> approximate_amplitudes(const Form& form) {
  const Ball norm = form.norm(estimate_precision);
  std::vector<std::complex<double>> amplitudes;
  for (const ComplexBall& amplitude : dicke_amplitudes(form, estimate_precision)) {
    amplitudes.push_back(div(amplitude, norm, estimate_precision).approximate());
  }
  return amplitudes;
}

std::vector<std::complex<double>> approximate_amplitudes(const Tensor& tensor) {
  const Ball norm = tensor.norm(estimate_precision);
  const double plain_norm = norm.approximate();
  std::vector<std::complex<double>> amplitudes;
  amplitudes.reserve(tensor.size());
  for (std::size_t k = 0; k < tensor.size(); ++k) {
    const Number& amplitude = tensor.amplitude(k);
    const auto plain = std::isnormal(plain_norm) ? amplitude.as_double() : std::nullopt;
    amplitudes.push_back(
        plain ? *plain / plain_norm
              : div(amplitude.accurate_ball(estimate_precision), norm, estimate_precision)
                    .approximate());
  }
  return amplitudes;
}

std::size_t largest_amplitude(const std::vector<std::complex<double>>& amplitudes) {
  return std::max_element(amplitudes.begin(), amplitudes.end(),
                          [](auto a, auto b) { return std::norm(a) < std::norm(b); }) -
         amplitudes.begin();
}

long distance_precision(const Accuracy& accuracy) { return 2 * accuracy.bits() + 100; }

Rational distance_bound(const Ball& fidelity, long prec) {
  if (!fidelity.is_finite()) return 2;
  // |a - b|^2 = 2 - 2 |<a|b>|.
  return sqrt(mul(Ball(2), sub(Ball(1), fidelity, prec), prec), 32).upper();
}

}  // namespace zeig::core
