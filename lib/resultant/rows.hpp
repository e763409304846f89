// The lane kernels bound to one prime, and storage for their rows.
#pragma once

#include <algorithm>
#include <memory>

#include "resultant/lanes.hpp"

namespace zeig::core::modular {

/// Rows of zeros that start on a cache line.
class RowBuffer {
 public:
  explicit RowBuffer(long count) : storage_(count * lanes + line / sizeof(double)) {}
  Row* data() {
    void* start = storage_.data();
    std::size_t space = storage_.size() * sizeof(double);
    return static_cast<Row*>(std::align(line, space - line, start, space));
  }

 private:
  static constexpr std::size_t line = 64;
  std::vector<double> storage_;
};

inline long zero_lanes(const Row& row) { return std::count(row.begin(), row.end(), 0.0); }

inline Row negated(Row row) {
  for (double& lane : row) lane = -lane;
  return row;
}

struct RowArithmetic {
  const LaneKernels& kernels;
  const PrimeField& field;

  static RowProduct times(const Row& weights, const Row* rows) {
    return {weights.data(), rows->data()};
  }

  /// Sets `count` rows to the sum of the products.
  template <class... Products>
  void combine(Row* out, long count, const Products&... products) const {
    const std::array<RowProduct, sizeof...(products)> list = {products...};
    kernels.combine[list.size() - 1](out->data(), list.data(), count, field);
  }

  Row mul(const Row& a, const Row& b) const {
    Row product;
    combine(&product, 1, times(a, &b));
    return product;
  }

  /// Multiplies `total` by a power, with 0^0 = 1.
  void mul_power(Row& total, const Row& base, long exponent) const {
    if (exponent % 2 == 1) combine(&total, 1, times(base, &total));
    if (exponent > 1) mul_power(total, mul(base, base), exponent / 2);
  }
};

}  // namespace zeig::core::modular
