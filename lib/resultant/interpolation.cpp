// Node c of size 2h stands for the modulus x^2h - point(c). With w = point(2c), its children 2c
// and 2c + 1 stand for the factors x^h - w and x^h + w.
#include "resultant/interpolation.hpp"

#include <bit>

namespace zeig::core::modular {
namespace {

std::vector<Residue> bit_reversed_roots(const PrimeField& field, long count, bool inverted) {
  std::vector<Residue> roots(count, 1);
  for (int level = 0; (1L << level) < count; ++level) {
    const long half = 1L << level;
    const Residue root = field.root_of_unity(level + 1);
    const Residue factor = inverted ? field.inverse(root) : root;
    for (long k = half; k < std::min(2 * half, count); ++k) {
      roots[k] = field.mul(roots[k - half], factor);
    }
  }
  return roots;
}

}  // namespace

Interpolation::Interpolation(const PrimeField& field, long points)
    : field_(field),
      points_(bit_reversed_roots(field, points, false)),
      inverses_(bit_reversed_roots(field, points, true)) {}

void Interpolation::interpolate(std::span<Residue> values) const {
  truncated(values.data(), static_cast<long>(std::bit_ceil(values.size())), 0, std::ssize(values));
}

// From coefficients to the values at the node's first `needed` points.
void Interpolation::forward(Residue* values, long size, long node, long needed) const {
  const PrimeField field = field_;
  const long half = size / 2;
  if (half == 0) return;
  const Residue w = points_[2 * node];
  for (long k = 0; k < half; ++k) {
    const Residue product = field.mul(values[half + k], w);
    values[half + k] = field.sub(values[k], product);
    values[k] = field.add(values[k], product);
  }
  forward(values, half, 2 * node, needed);
  if (needed > half) forward(values + half, half, 2 * node + 1, needed - half);
}

// From all the node's values to `size` times the coefficients.
void Interpolation::backward(Residue* values, long size, long node) const {
  const PrimeField field = field_;
  for (long half = 1; half < size; half *= 2) {
    const long blocks = size / (2 * half);
    for (long block = 0; block < blocks; ++block) {
      const Residue w = inverses_[2 * (node * blocks + block)];
      Residue* low = values + 2 * half * block;
      for (long k = 0; k < half; ++k) {
        const Residue difference = field.sub(low[k], low[half + k]);
        low[k] = field.add(low[k], low[half + k]);
        low[half + k] = field.mul(difference, w);
      }
    }
  }
}

// The polynomial is A + (x^h - w) B. The left child's points give A; at the right child's it
// equals A - 2wB, which gives B.
void Interpolation::truncated(Residue* values, long size, long node, long count) const {
  const long half = size / 2;
  if (count == size) {
    backward(values, size, node);
    const Residue scale = field_.inverse(size);
    for (long k = 0; k < size; ++k) values[k] = field_.mul(values[k], scale);
    return;
  }
  truncated(values, half, 2 * node, std::min(count, half));
  if (count <= half) return;

  const long rest = count - half;
  const Residue w = points_[2 * node];
  const Residue scale = field_.inverse(field_.add(w, w));
  Residue* b = values + half;
  std::vector<Residue> a(values, values + half);
  forward(a.data(), half, 2 * node + 1, rest);
  for (long k = 0; k < rest; ++k) b[k] = field_.mul(field_.sub(a[k], b[k]), scale);
  truncated(b, half, 2 * node + 1, rest);
  for (long k = 0; k < rest; ++k) values[k] = field_.sub(values[k], field_.mul(b[k], w));
}

}  // namespace zeig::core::modular
