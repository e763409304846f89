// A patch that is flat in both of its two directions. With N = 1 + s^2 + t^2, the squared height is
// L + (|P|^2 - L N^m) / N^m for any level L, and the numerator is a polynomial in s and t. So the
// maximum of that polynomial bounds the height, and is zero when L is the best level.
#include <algorithm>

#include "symmetric/patch.hpp"
#include "symmetric/series.hpp"
#include "symmetric/taylor.hpp"

namespace zeig::core::symmetric {
namespace {

constexpr std::uint32_t highest_plateau_order = 24;

/// From a polynomial in X with s = X and t = X^width.
Grid unpacked(const BallPoly& packed, long width) {
  Grid grid(width);
  for (long i = 0; i < width; ++i) {
    for (long j = 0; j < width; ++j) {
      grid[i].push_back(i + j < width ? made<Ball>(arb_poly_get_coeff_arb, packed, i + j * width)
                                      : Ball());
    }
  }
  return grid;
}

}  // namespace

std::optional<Patch> plateau_patch(const Site& site) {
  const Polynomial& p = site.land.p;
  if (site.frame.axes.size() != 2 || p.order > highest_plateau_order) return {};
  const Goal& goal = site.goal;
  const long prec = goal.prec;
  const double radius = site.land.growth.angle_for(0.02);
  const Ball side = Ball::from_double(radius);
  const long width = 2 * p.order + 1;
  const long size = width * width;
  std::vector<BallPoly> y(2);
  arb_poly_set_coeff_arb(y[0].raw(), 1, side.raw());
  arb_poly_set_coeff_arb(y[1].raw(), width, side.raw());
  const ComplexBallPoly value =
      substituted(p, curve_of(site.frame, y, prec), size, prec, goal.context);
  const BallPoly square = real_product(value, value, size, prec);
  const auto norm = made<BallPoly>(arb_poly_pow_ui, squared_length(y, size, prec), p.order, prec);

  Patch patch{site.frame.centre, radius, {}};
  // Dinkelbach's iteration: each round raises the level to the best point of the round before.
  for (int round = 0; round < 16; ++round) {
    const Ball lower = site.best.lower;
    const Ball level = mul(lower, lower, prec);
    const Ball tolerance = shifted(mul(level, goal.tolerance, rough), -1);
    const auto numerator = made<BallPoly>(
        arb_poly_sub, square, made<BallPoly>(arb_poly_scalar_mul, norm, level, prec), prec);
    const GridMaximum top =
        grid_maximum(unpacked(numerator, width), tolerance, tolerance, prec, goal.context);
    const subdivision::Point place = {mul(top.place[0], side, prec), mul(top.place[1], side, prec)};
    site.best.offer(p, site.frame.point(place, prec), prec, goal.context);
    patch.bound = sqrt(add(level, made<Ball>(arb_max, top.upper, Ball(), prec), prec), prec);
    const Ball gain = sub(site.best.lower, lower, rough);
    if (surely_at_most(patch.bound, site.best.enough(goal))) break;
    if (surely_at_most(shifted(gain, 4), sub(patch.bound, lower, rough))) break;
  }
  return patch;
}

}  // namespace zeig::core::symmetric
