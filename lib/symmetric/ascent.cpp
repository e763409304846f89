#include "symmetric/ascent.hpp"

#include <algorithm>
#include <numeric>

#include "base/random.hpp"

namespace zeig::core::symmetric {
namespace {

template <class Scalar>
struct Foothold {
  Summit<Scalar> at;
  /// The gradient of log(height) / m.
  std::vector<Scalar> uphill;
  double steepness = 0;
};

template <class Scalar>
Foothold<Scalar> foothold(const Polynomial& p, const Evaluator<Scalar>& evaluator,
                          std::vector<Scalar> x) {
  for (Scalar& entry : x) {
    if (!(square(entry) > 0x1p-160 && square(entry) < 0x1p160)) entry = 0x1p-80;
  }
  normalise(std::span(x));
  std::vector<Scalar> uphill(x.size());
  const auto at = evaluator.evaluate(x, uphill);
  Foothold<Scalar> result{{std::move(x), modulus(at.value), at.error}, std::move(uphill)};
  if (!(result.at.height > 0x1p-300)) return result;
  const Scalar inverse = at.value / (square(at.value) * p.order);
  for (std::size_t i = 0; i < result.uphill.size(); ++i) {
    const Scalar entry = result.at.x[i];
    const Scalar share = times(conjugate(result.uphill[i]), inverse);
    result.uphill[i] = times(share / square(entry) - 1.0, entry);
    result.steepness += square(result.uphill[i]);
  }
  return result;
}

/// The indices of the terms with the largest amplitudes, in falling order.
std::vector<std::size_t> largest_terms(const Polynomial& p, long scale, std::size_t count) {
  std::vector<std::pair<double, std::size_t>> sizes;
  for (const Summand& term : p.terms) {
    sizes.emplace_back(-shifted(term.amplitude(), -scale).approximate(), sizes.size());
  }
  count = std::min(count, sizes.size());
  std::partial_sort(sizes.begin(), sizes.begin() + count, sizes.end());
  std::vector<std::size_t> indices(count);
  for (std::size_t k = 0; k < count; ++k) indices[k] = sizes[k].second;
  return indices;
}

}  // namespace

template <class Scalar>
Summit<Scalar> ascend(const Polynomial& p, const Evaluator<Scalar>& evaluator,
                      std::vector<Scalar> start, Climb climb, const Context& context) {
  Foothold<Scalar> here = foothold(p, evaluator, std::move(start));
  const bool thorough = climb == Climb::thorough;
  // A step of 1 is the power method. Later steps are Barzilai and Borwein's.
  double step = 0.5;
  for (int count = 0; count < (thorough ? 2000 : 100) && !context.expired(); ++count) {
    const double gain = step * here.steepness * p.order * here.at.height;
    if (!(gain > (thorough ? 1e-32 : 8 * here.at.error))) break;
    std::vector<Scalar> x = here.at.x;
    for (std::size_t i = 0; i < x.size(); ++i) x[i] += step * here.uphill[i];
    Foothold<Scalar> next = foothold(p, evaluator, std::move(x));
    const double rise = next.at.height - here.at.height;
    const bool settling = thorough && rise > -here.at.error && next.steepness < here.steepness;
    if (!(rise > here.at.error) && !settling) {
      step /= 4;
      continue;
    }
    double remaining = 0;
    for (std::size_t i = 0; i < next.uphill.size(); ++i) {
      remaining += std::real(times(conjugate(here.uphill[i]), next.uphill[i]));
    }
    step /= std::clamp(1 - remaining / here.steepness, 1.0 / 16, 16.0);
    here = std::move(next);
  }
  return std::move(here.at);
}

template <class Scalar>
Summit<Scalar> explore(const Polynomial& p, const Evaluator<Scalar>& evaluator, std::size_t count,
                       const Context& context) {
  const std::vector<std::size_t> peaks = largest_terms(p, evaluator.scale(), (count + 1) / 2);
  const auto climb_from = [&](std::size_t index) {
    Random random(index);
    const auto draw = [&] {
      const double re = random.uniform();
      if (std::is_same_v<Scalar, double>) return scalar_of<Scalar>(re);
      return scalar_of<Scalar>({re - 0.5, random.uniform() - 0.5});
    };
    std::vector<Scalar> x(p.dimension, 1);
    if (index > 0) std::generate(x.begin(), x.end(), draw);
    if (index % 2 == 1 && index / 2 < peaks.size()) {
      std::vector<Scalar> peak = x;
      for (Scalar& entry : peak) entry *= 0.1 / std::sqrt(1.0 * p.dimension);
      for (const Power& power : p.terms[peaks[index / 2]].monomial) {
        peak[power.level] =
            x[power.level] * (std::sqrt(1.0 * power.count) / modulus(x[power.level]));
      }
      x = std::move(peak);
    }
    return ascend(p, evaluator, std::move(x), Climb::nearby, context);
  };
  constexpr std::size_t batch = 8;
  const bool heavy = p.terms.size() > 1000;
  Summit<Scalar> best;
  for (std::size_t first = 0; first < count && (first == 0 || !context.expired()); first += batch) {
    std::vector<Summit<Scalar>> summits(std::min(batch, count - first));
    parallel_for(heavy ? context : Context(), summits.size(),
                 [&](std::size_t k) { summits[k] = climb_from(first + k); });
    for (Summit<Scalar>& summit : summits) {
      if (best.x.empty() || summit.height > best.height) best = std::move(summit);
    }
  }
  return best;
}

template Summit<double> ascend(const Polynomial&, const Evaluator<double>&, std::vector<double>,
                               Climb, const Context&);
template Summit<Complex> ascend(const Polynomial&, const Evaluator<Complex>&, std::vector<Complex>,
                                Climb, const Context&);
template Summit<double> explore(const Polynomial&, const Evaluator<double>&, std::size_t,
                                const Context&);
template Summit<Complex> explore(const Polynomial&, const Evaluator<Complex>&, std::size_t,
                                 const Context&);

}  // namespace zeig::core::symmetric
