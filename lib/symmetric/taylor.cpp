#include "symmetric/taylor.hpp"

#include <algorithm>

namespace zeig::core::symmetric {
namespace {

/// The most coefficients that the boxes of one size may hold between them.
constexpr std::size_t most_coefficients = std::size_t{1} << 18;

struct Box {
  Grid grid;
  std::array<Ball, 2> centre;
};

Ball& entry_along(Grid& grid, int axis, std::size_t power, std::size_t line) {
  return axis == 0 ? grid[power][line] : grid[line][power];
}

std::size_t extent(const Grid& grid, int axis) { return axis == 0 ? grid.size() : grid[0].size(); }

/// Moves the highest powers into the constant's radius while they are negligible.
void trim(Grid& grid, int axis, const Magnitude& negligible) {
  while (extent(grid, axis) > 1) {
    Magnitude sum;
    for (std::size_t line = 0; line < extent(grid, 1 - axis); ++line) {
      const Ball& entry = entry_along(grid, axis, extent(grid, axis) - 1, line);
      mag_add(sum.raw(), sum.raw(), made<Magnitude>(arb_get_mag, entry).raw());
    }
    if (mag_cmp(sum.raw(), negligible.raw()) > 0) return;
    arb_add_error_mag(grid[0][0].raw(), sum.raw());
    if (axis == 0) {
      grid.pop_back();
    } else {
      for (std::vector<Ball>& row : grid) row.pop_back();
    }
  }
}

/// Replaces the variable v by (v + side) / 2.
void take_half(Grid& grid, int axis, int side, long prec, const Context& context) {
  const std::size_t size = extent(grid, axis);
  for (std::size_t line = 0; line < extent(grid, 1 - axis); ++line) {
    const auto at = [&](std::size_t power) { return entry_along(grid, axis, power, line).raw(); };
    for (std::size_t k = 0; k < size; ++k) arb_mul_2exp_si(at(k), at(k), -static_cast<long>(k));
    for (std::size_t done = 0; done + 1 < size; ++done) {
      if (done % 16 == 0) context.check();
      for (std::size_t k = size - 1; k-- > done;) {
        (side > 0 ? arb_add : arb_sub)(at(k), at(k), at(k + 1), prec);
      }
    }
  }
}

Ball box_bound(const Grid& grid, long prec) {
  Magnitude rise;
  Magnitude size;
  for (std::size_t i = 0; i < grid.size(); ++i) {
    for (std::size_t j = i == 0 ? 1 : 0; j < grid[i].size(); ++j) {
      if (i % 2 == 0 && j % 2 == 0 && grid[i][j].is_negative()) continue;
      arb_get_mag(size.raw(), grid[i][j].raw());
      mag_add(rise.raw(), rise.raw(), size.raw());
    }
  }
  Ball excess;
  arf_set_mag(arb_midref(excess.raw()), rise.raw());
  return upper_end(add(grid[0][0], excess, prec));
}

}  // namespace

GridMaximum grid_maximum(Grid grid, const Ball& enough, const Ball& tolerance, long prec,
                         const Context& context) {
  const int variables = grid[0].size() > 1 ? 2 : 1;
  const auto negligible = made<Magnitude>(arb_get_mag, shifted(tolerance, -24));
  GridMaximum result{lower_end(grid[0][0]), {}};
  Ball reached = made<Ball>(arb_get_mid_arb, grid[0][0]);
  // No box can do better than the radius that the constant comes with.
  const Ball slack = add(tolerance, shifted(sub(upper_end(grid[0][0]), reached, prec), 1), prec);
  std::vector<Box> boxes = {{std::move(grid), {}}};
  for (long depth = 0; !boxes.empty(); ++depth) {
    std::size_t coefficients = 0;
    for (Box& box : boxes) {
      for (int axis = 0; axis < variables; ++axis) trim(box.grid, axis, negligible);
      coefficients += box.grid.size() * box.grid[0].size();
      auto value = made<Ball>(arb_get_mid_arb, box.grid[0][0]);
      if (surely_at_most(value, reached)) continue;
      reached = std::move(value);
      result.place = box.centre;
    }
    const bool last = coefficients > most_coefficients || depth > 2 * prec;
    const Ball level = add(reached, slack, prec);
    const int axis = static_cast<int>(depth % variables);
    std::vector<Box> halves;
    for (const Box& box : boxes) {
      const Ball bound = box_bound(box.grid, prec);
      if (last || surely_at_most(bound, enough) || surely_at_most(bound, level)) {
        if (!surely_at_most(bound, result.upper)) result.upper = bound;
        continue;
      }
      for (const int side : {-1, 1}) {
        Box& half = halves.emplace_back(box);
        take_half(half.grid, axis, side, prec, context);
        const Ball step = shifted(Ball(side), -1 - depth / variables);
        half.centre[axis] = add(half.centre[axis], step, ARF_PREC_EXACT);
      }
    }
    boxes = std::move(halves);
  }
  return result;
}

}  // namespace zeig::core::symmetric
