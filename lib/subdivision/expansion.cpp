#include "subdivision/expansion.hpp"

#include <numeric>

#include "subdivision/singular.hpp"

namespace zeig::core::subdivision {
namespace {

/// One complex coordinate of t, and the entry of the term that is linear in it.
struct Direction {
  std::size_t party;
  std::size_t index;
};

std::vector<Direction> directions_of(const Dense& state) {
  std::vector<Direction> directions;
  for (std::size_t party = 0; party < state.order(); ++party) {
    const std::size_t stride = state.volume_from(party + 1);
    for (std::size_t level = 1; level < state.dims[party]; ++level) {
      directions.push_back({party, level * stride});
    }
  }
  return directions;
}

double euclidean(const std::vector<double>& x) {
  return std::sqrt(std::inner_product(x.begin(), x.end(), x.begin(), 0.0));
}

}  // namespace

Expansion::Expansion(const Dense& state, const Factors& centre) : turned_(state), mirrors_(centre) {
  double roundings = 0;
  for (std::size_t party = 0; party < state.order(); ++party) {
    // I - 2 w w^* / |w|^2 is unitary for every w, and this w makes its first column the centre.
    Vector& w = mirrors_[party];
    w[0] += modulus(w[0]) > 1e-100 ? w[0] / modulus(w[0]) : 1;
    const double scale = 2 / squared_length(w);
    turned_.for_each_fibre(party, [&](std::size_t first, std::size_t stride) {
      Complex* fibre = &turned_.values[first];
      Complex along;
      for (std::size_t k = 0; k < w.size(); ++k) along += times(fibre[k * stride], w[k]);
      along *= scale;
      for (std::size_t k = 0; k < w.size(); ++k) fibre[k * stride] -= times(along, std::conj(w[k]));
    });
    // The subtracted part is at most twice the fibre, and goes through d + 11 roundings.
    roundings += 2 * (w.size() + 11.0) + 1;
  }
  turned_.error = above(state.error + relative_error(roundings) * length(state.values), 6);
}

Complex Expansion::phase() const {
  return value() > 0 ? std::conj(turned_.values[0]) / value() : 1;
}

std::vector<double> Expansion::gradient() const {
  const Complex unit = phase();
  std::vector<double> result;
  for (const Direction& direction : directions_of(turned_)) {
    const Complex z = times(unit, turned_.values[direction.index]);
    result.push_back(z.real());
    if (!turned_.is_real()) result.push_back(-z.imag());
  }
  return result;
}

Triangle Expansion::hessian() const {
  const Complex unit = phase();
  const std::vector<Direction> directions = directions_of(turned_);
  Triangle result(turned_.freedom());
  for (std::size_t a = 0; a < directions.size(); ++a) {
    for (std::size_t b = 0; directions[b].party < directions[a].party; ++b) {
      const Complex z = times(unit, turned_.values[directions[a].index + directions[b].index]);
      if (turned_.is_real()) {
        result.row(a)[b] = z.real();
        continue;
      }
      result.row(2 * a)[2 * b] = z.real();
      result.row(2 * a)[2 * b + 1] = result.row(2 * a + 1)[2 * b] = -z.imag();
      result.row(2 * a + 1)[2 * b + 1] = -z.real();
    }
  }
  return result;
}

double Expansion::coupling(std::size_t a, std::size_t b, const Context& context) const {
  const std::size_t row_stride = turned_.volume_from(a + 1);
  const std::size_t column_stride = turned_.volume_from(b + 1);
  std::vector<Entry> entries;
  for (std::uint32_t i = 1; i < turned_.dims[a]; ++i) {
    for (std::uint32_t j = 1; j < turned_.dims[b]; ++j) {
      entries.push_back({i, j, static_cast<std::uint32_t>(i * row_stride + j * column_stride)});
    }
  }
  const Matrix block{entries, turned_.values, turned_.dims[a], turned_.dims[b], turned_.is_real()};
  return estimate_norm_bound(block, 2, context);
}

Factors Expansion::point(const std::vector<double>& t) const {
  Factors factors;
  auto next = t.begin();
  for (const Vector& w : mirrors_) {
    Vector x(w.size(), 1);
    for (std::size_t level = 1; level < x.size(); ++level) {
      x[level] = *next++;
      if (!turned_.is_real()) x[level].imag(*next++);
    }
    const Complex along = inner(w, x) * (2 / squared_length(w));
    for (std::size_t level = 0; level < x.size(); ++level)
      x[level] = times(along, w[level]) - x[level];
    normalize(x);
    factors.push_back(std::move(x));
  }
  return factors;
}

Witness polished(const Dense& state, Witness witness, const Context& context) {
  constexpr double noise = 2e-15;
  Expansion here(state, witness.factors);
  // Against the gradient's length. It rises when a step fails, and falls when one succeeds.
  double damping = 1;
  for (int step = 0; step < 80 && damping < 1e9 && !context.expired(); ++step) {
    const std::vector<double> gradient = here.gradient();
    const double slope = euclidean(gradient);
    if (slope < noise) break;
    const auto factor = shifted_cholesky(here.hessian(), here.value() + damping * slope, context);
    if (!factor) {
      damping *= 8;
      continue;
    }
    Factors factors = here.point(solve_factored(*factor, gradient));
    Expansion there(state, factors);
    const double gain = there.value() - here.value();
    if (gain > noise || (gain > -noise && euclidean(there.gradient()) < slope)) {
      witness.factors = std::move(factors);
      here = std::move(there);
      damping = std::max(damping / 4, 0.25);
    } else if (slope < 1e-13) {
      break;
    } else {
      damping *= 8;
    }
  }
  witness.value = here.value();
  if (state.is_nonnegative()) {
    for (Vector& factor : witness.factors) {
      for (Complex& z : factor) z = std::abs(z.real());
    }
  }
  return witness;
}

}  // namespace zeig::core::subdivision
