// A state is a multilinear polynomial f in its parties' vectors. Parties i and j lie in the same
// irreducible factor exactly when f f_ij - f_i f_j is not zero, where a subscript is a derivative
// in that party. That is sampled at one point to suggest a split.
#include "reduce/factors.hpp"

#include <algorithm>
#include <numbers>

#include "base/random.hpp"

namespace zeig::core {
namespace {

using Estimate = std::complex<double>;

constexpr double max_pair_work = 1e9;
constexpr double coupling_threshold = 1e-11;

Estimate plain_product(Estimate a, Estimate b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

std::vector<std::vector<Estimate>> random_units(const Tensor& tensor, Random& random) {
  std::vector<std::vector<Estimate>> units;
  for (const Level dimension : tensor.dims()) {
    for (Estimate& unit : units.emplace_back(dimension)) {
      unit = std::polar(1.0, 2 * std::numbers::pi * random.uniform());
    }
  }
  return units;
}

// 0 for the parties in the factor of the first one, 1 for the others.
std::vector<std::size_t> suggest_groups(const Tensor& tensor,
                                        const std::vector<Estimate>& estimates,
                                        const Context& context) {
  const std::size_t order = tensor.order();
  Random random(1);
  const auto point = random_units(tensor, random);
  const auto slope = random_units(tensor, random);
  Estimate value;
  std::vector<Estimate> first(order);
  std::vector<Estimate> mixed(order);
  std::vector<Estimate> weights = estimates;
  for (std::size_t k = 0; k < tensor.size(); ++k) {
    if (k % 256 == 255) context.check();
    const auto ket = tensor.ket(k);
    for (std::size_t i = 0; i < order; ++i)
      weights[k] = plain_product(weights[k], point[i][ket[i]]);
    value += weights[k];
    for (std::size_t i = 0; i < order; ++i) first[i] += plain_product(weights[k], slope[i][ket[i]]);
  }
  std::vector<std::size_t> group(order, 1);
  group[0] = 0;
  std::vector<std::size_t> reached{0};
  for (std::size_t done = 0; done < reached.size() && reached.size() < order; ++done) {
    if (static_cast<double>(done * order * tensor.size()) > max_pair_work) {
      return std::vector<std::size_t>(order, 0);
    }
    const std::size_t i = reached[done];
    std::fill(mixed.begin(), mixed.end(), 0);
    for (std::size_t k = 0; k < tensor.size(); ++k) {
      if (k % 256 == 255) context.check();
      const auto ket = tensor.ket(k);
      const Estimate weight = plain_product(weights[k], slope[i][ket[i]]);
      for (std::size_t j = 0; j < order; ++j) mixed[j] += plain_product(weight, slope[j][ket[j]]);
    }
    for (std::size_t j = 0; j < order; ++j) {
      const double scale = std::abs(value * mixed[j]) + std::abs(first[i] * first[j]);
      if (group[j] == 1 &&
          std::abs(value * mixed[j] - first[i] * first[j]) > coupling_threshold * scale) {
        group[j] = 0;
        reached.push_back(j);
      }
    }
  }
  return group;
}

std::vector<Level> labels_in(std::span<const Level> ket, const std::vector<std::size_t>& group,
                             std::size_t wanted) {
  std::vector<Level> labels;
  labels.reserve(ket.size());
  for (std::size_t party = 0; party < ket.size(); ++party) {
    if (group[party] == wanted) labels.push_back(ket[party]);
  }
  return labels;
}

Tensor slice_of(const Tensor& tensor, const std::vector<std::size_t>& group, std::size_t wanted,
                std::size_t reference) {
  const std::vector<Level> fixed = labels_in(tensor.ket(reference), group, 1 - wanted);
  std::vector<Level> labels;
  std::vector<Number> amplitudes;
  for (std::size_t k = 0; k < tensor.size(); ++k) {
    if (labels_in(tensor.ket(k), group, 1 - wanted) != fixed) continue;
    const std::vector<Level> free = labels_in(tensor.ket(k), group, wanted);
    labels.insert(labels.end(), free.begin(), free.end());
    amplitudes.push_back(tensor.amplitude(k));
  }
  return {labels_in(tensor.dims(), group, wanted), std::move(labels), std::move(amplitudes)};
}

// The amplitude that one part has on its share of a ket.
Number share_of(const Factors& factors, std::size_t part, std::span<const Level> ket) {
  const auto found = factors.parts[part].find(labels_in(ket, factors.group, part));
  return found ? factors.parts[part].amplitude(*found) : Number();
}

}  // namespace

std::optional<Factors> suggest_factors(const Tensor& tensor, const std::vector<Estimate>& estimates,
                                       const Context& context) {
  const std::vector<std::size_t> group = suggest_groups(tensor, estimates, context);
  if (std::find(group.begin(), group.end(), 1) == group.end()) return std::nullopt;
  const std::size_t reference = largest_amplitude(estimates);
  return Factors{group,
                 {slice_of(tensor, group, 0, reference), slice_of(tensor, group, 1, reference)},
                 reference};
}

Rational distance_to_product(const Tensor& tensor, const Factors& factors, const Accuracy& accuracy,
                             const Context& context) {
  const long prec = distance_precision(accuracy);
  ComplexBall inner;
  for (std::size_t k = 0; k < tensor.size(); ++k) {
    if (k % 256 == 255) context.check();
    const ComplexBall product = mul(share_of(factors, 0, tensor.ket(k)).accurate_ball(prec),
                                    share_of(factors, 1, tensor.ket(k)).accurate_ball(prec), prec);
    acb_addmul(inner.raw(), conj(tensor.amplitude(k).accurate_ball(prec)).raw(), product.raw(),
               prec);
  }
  const Ball parts = mul(factors.parts[0].norm(prec), factors.parts[1].norm(prec), prec);
  return distance_bound(div(abs(inner, prec), mul(parts, tensor.norm(prec), prec), prec), prec);
}

bool is_exact_product(const Tensor& tensor, const Factors& factors, const Context& context) {
  const Number& pivot = tensor.amplitude(factors.reference);
  if (factors.parts[0].size() * factors.parts[1].size() != tensor.size()) return false;
  // Equal counts, and every ket of the tensor in the product: the two have the same kets.
  for (std::size_t k = 0; k < tensor.size(); ++k) {
    context.check();
    const Number left = share_of(factors, 0, tensor.ket(k));
    const Number right = share_of(factors, 1, tensor.ket(k));
    if (left.is_plain_zero() || right.is_plain_zero() ||
        equal(left * right, tensor.amplitude(k) * pivot) != Truth::yes) {
      return false;
    }
  }
  return pivot.is_zero() == Truth::no;
}

Product join_factors(const Factors& factors, std::array<Product, 2> products) {
  Product joined;
  std::array<std::size_t, 2> next{};
  for (const std::size_t part : factors.group)
    joined.push_back(std::move(products[part][next[part]++]));
  return joined;
}

}  // namespace zeig::core
