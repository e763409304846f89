#include "subdivision/gram.hpp"

#include <algorithm>
#include <array>

#include "base/require.hpp"
#include "subdivision/lanes.hpp"
#include "subdivision/rounding.hpp"

namespace zeig::core::subdivision {
namespace {

constexpr std::uint32_t panel_width = 64;

/// Four rows of one column.
struct SplitRows {
  std::array<double, lane_count> high, low, whole;
};

/// Adds the products of one group of four rows with all groups up to it.
struct GramKernel {
  /// By group, then by column.
  const std::vector<SplitRows>& panel;
  const std::vector<std::uint32_t>& rows;
  std::size_t width;
  std::size_t group;
  Triangle& exact;
  Triangle& cross;

  ZEIG_INLINE void run() const {
    for (std::size_t other = 0; other <= group; ++other) {
      Lanes highs[lane_count] = {};
      Lanes rests[lane_count] = {};
      for (std::size_t column = 0; column < width; ++column) {
        const SplitRows& a = panel[group * width + column];
        const SplitRows& b = panel[other * width + column];
        const Lanes high = load_lanes(b.high.data());
        const Lanes low = load_lanes(b.low.data());
        const Lanes whole = load_lanes(b.whole.data());
#pragma GCC unroll 4
        for (std::size_t i = 0; i < lane_count; ++i) {
          highs[i] += a.high[i] * high;
          rests[i] += a.high[i] * low + a.low[i] * whole;
        }
      }
      for (std::size_t i = 0; i < lane_count && group * lane_count + i < rows.size(); ++i) {
        store(group * lane_count + i, other * lane_count, highs[i], rests[i]);
      }
    }
  }

  ZEIG_INLINE void store(std::size_t i, std::size_t first, Lanes high, Lanes rest) const {
    for (std::size_t j = 0; j < lane_count && first + j <= i; ++j) {
      exact.row(rows[i])[rows[first + j]] += high[j];
      cross.row(rows[i])[rows[first + j]] += rest[j];
    }
  }
};

}  // namespace

Gram::Gram(std::size_t rows, double row_length, const Context& context, Simd simd)
    : context_(context),
      simd_(simd),
      scale_(std::ldexp(2.0, std::ilogb(std::max(row_length, 0x1p-200)))),
      exact_(rows),
      cross_(rows) {}

void Gram::end_column() {
  if (++width_ == panel_width) flush();
}

void Gram::flush() {
  std::vector<std::uint32_t> slot(exact_.size());
  for (const Pending& entry : pending_) slot[entry.row] = 1;
  std::vector<std::uint32_t> rows;
  for (std::uint32_t row = 0; row < slot.size(); ++row) {
    if (slot[row] == 0) continue;
    slot[row] = rows.size();
    rows.push_back(row);
  }
  const std::size_t groups = (rows.size() + lane_count - 1) / lane_count;
  std::vector<SplitRows> panel(groups * width_);
  // Adding this and taking it away rounds to a multiple of 2^-26 scale.
  const double grid = 0x1.8p26 * scale_;
  for (const Pending& entry : pending_) {
    SplitRows& target = panel[slot[entry.row] / lane_count * width_ + entry.column];
    const std::size_t lane = slot[entry.row] % lane_count;
    target.whole[lane] = entry.value;
    target.high[lane] = (entry.value + grid) - grid;
    target.low[lane] = entry.value - target.high[lane];
    mass_ += entry.value * entry.value;
    low_mass_ += target.low[lane] * target.low[lane];
  }
  parallel_for(groups < 64 ? Context() : context_, groups, [&](std::size_t index) {
    run_with(simd_, GramKernel{panel, rows, width_, groups - 1 - index, exact_, cross_});
  });
  pending_.clear();
  width_ = 0;
  panels_ += 1;
  context_.check();
}

Gram::Result Gram::finish() {
  flush();
  // By Cauchy-Schwarz, every partial sum is then a multiple of 2^-52 scale^2 below 2 scale^2.
  for (std::size_t i = 0; i < exact_.size(); ++i) {
    require(exact_.row(i)[i] < 2 * scale_ * scale_, "the high parts multiply exactly");
  }
  exact_.add(cross_);
  const double low = std::sqrt(low_mass_);
  // The factor 2 covers the rounding of the masses, and the mirroring of the lower triangle.
  const double cross_error =
      2 * relative_error(panel_width + 2 + panels_) * (2 * std::sqrt(mass_) + low) * low;
  const double error = above(cross_error + relative_error(1) * exact_.frobenius(), 8);
  return {std::move(exact_), error};
}

}  // namespace zeig::core::subdivision
