// The product X X^T of a real matrix, dense or sparse, correct to about one rounding per entry.
//
// Each entry is split into a high part on a fixed grid and a small rest. The high parts' products
// and their sums are exact in doubles, so only the small cross terms gather rounding errors.
#pragma once

#include <cstdint>
#include <vector>

#include "base/simd.hpp"
#include "subdivision/definite.hpp"

namespace zeig::core::subdivision {

class Gram {
 public:
  struct Result {
    Triangle matrix;
    /// At least the spectral norm of the error.
    double error;
  };

  /// No row of X is longer than about `row_length`.
  Gram(std::size_t rows, double row_length, const Context& context, Simd simd = chosen_simd());

  /// Gives an entry of the current column, at most once for each row.
  void set(std::size_t row, double value) {
    pending_.push_back({static_cast<std::uint32_t>(row), width_, value});
  }
  void end_column();
  Result finish();

 private:
  struct Pending {
    std::uint32_t row;
    std::uint32_t column;
    double value;
  };

  /// Multiplies out the pending columns, over the rows that they touch.
  void flush();

  const Context& context_;
  Simd simd_;
  /// A power of two, at least the rows' lengths.
  double scale_;
  Triangle exact_;
  Triangle cross_;
  std::vector<Pending> pending_;
  std::uint32_t width_ = 0;
  double panels_ = 0;
  double mass_ = 0;
  double low_mass_ = 0;
};

}  // namespace zeig::core::subdivision
