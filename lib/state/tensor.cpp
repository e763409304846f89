#include "state/tensor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "base/limits.hpp"
#include "state/all_terms.hpp"

namespace zeig::core {
namespace {

bool ket_before(std::span<const Level> a, std::span<const Level> b) {
  return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
}

void check_tensor_size(const std::vector<Level>& dims, std::size_t terms) {
  const auto check = [](double size, long limit, const char* what) {
    if (size > static_cast<double>(limit)) {
      throw InputError(fmt::format("{} is {:.0f}, past the limit of {}", what, size, limit));
    }
  };
  check(static_cast<double>(dims.size()), limits::order, "the number of parties");
  for (const Level dimension : dims) check(dimension, limits::dimension, "a local dimension");
  check(std::accumulate(dims.begin(), dims.end(), 0.0), limits::total_dimension,
        "the sum of the local dimensions");
  check(static_cast<double>(terms), limits::terms, "the number of terms");
  check(static_cast<double>(terms * dims.size()), limits::labels, "terms times parties");
}

}  // namespace

Tensor::Tensor(std::vector<Level> dims, std::vector<Level> labels, std::vector<Number> amplitudes)
    : dims_(std::move(dims)), labels_(std::move(labels)), amplitudes_(std::move(amplitudes)) {
  check_tensor_size(dims_, size());
  require(labels_.size() == size() * order(), "each amplitude has a ket");
  bool tidy = true;
  for (std::size_t k = 0; k < size(); ++k) {
    require(std::equal(dims_.begin(), dims_.end(), ket(k).begin(), std::greater()),
            "a ket fits its dimensions");
    tidy = tidy && (k == 0 || ket_before(ket(k - 1), ket(k))) &&
           amplitudes_[k].is_zero() != Truth::yes;
  }
  if (tidy) return;

  std::vector<std::uint32_t> sorted(size());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::stable_sort(sorted.begin(), sorted.end(),
                   [&](std::size_t a, std::size_t b) { return ket_before(ket(a), ket(b)); });
  std::vector<Level> kept_labels;
  std::vector<Number> kept;
  kept_labels.reserve(labels_.size());
  kept.reserve(size());
  for (std::size_t k = 0; k < sorted.size();) {
    const auto current = ket(sorted[k]);
    Number sum;
    for (; k < sorted.size() && !ket_before(current, ket(sorted[k])); ++k) {
      sum = sum + amplitudes_[sorted[k]];
    }
    if (sum.is_zero() == Truth::yes) continue;
    kept_labels.insert(kept_labels.end(), current.begin(), current.end());
    kept.push_back(std::move(sum));
  }
  labels_ = std::move(kept_labels);
  amplitudes_ = std::move(kept);
}

std::optional<std::size_t> Tensor::find(std::span<const Level> wanted) const {
  // Amplitudes and kets share their positions, so the search can run over the amplitudes.
  const auto position = [&](const Number& amplitude) { return &amplitude - amplitudes_.data(); };
  const auto found =
      std::partition_point(amplitudes_.begin(), amplitudes_.end(),
                           [&](const Number& a) { return ket_before(ket(position(a)), wanted); });
  if (found == amplitudes_.end() || ket_before(wanted, ket(position(*found)))) return std::nullopt;
  return position(*found);
}

Truth Tensor::is_real() const {
  return holds_for_all(size(), [&](std::size_t k) { return amplitudes_[k].is_real(); });
}

Truth Tensor::is_nonnegative() const {
  return holds_for_all(size(), [&](std::size_t k) { return amplitudes_[k].is_nonnegative(); });
}

Ball Tensor::norm(long prec) const {
  const long working = prec + 32;
  Ball sum;
  for (const Number& amplitude : amplitudes_)
    add_norm(sum, amplitude.accurate_ball(working), working);
  return sqrt(sum, working);
}

Number Tensor::norm_squared() const {
  Number sum;
  for (const Number& amplitude : amplitudes_) sum = sum + core::norm(amplitude);
  return sum;
}

}  // namespace zeig::core
