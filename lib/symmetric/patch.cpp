#include "symmetric/patch.hpp"

#include <algorithm>
#include <cmath>

#include "subdivision/rounding.hpp"

namespace zeig::core::symmetric {
namespace {

using subdivision::above;
using subdivision::below;

/// Whether -H - mu I is proved positive definite on the axes from `first` on.
bool curved_by(const BallMatrix& hessian, long first, double mu) {
  const long n = hessian.rows() - first;
  BallMatrix matrix(n, n);
  for (long i = 0; i < n; ++i) {
    for (long j = 0; j < n; ++j)
      arb_neg_round(matrix.at(i, j), hessian.at(first + i, first + j), rough);
    arb_sub(matrix.at(i, i), matrix.at(i, i), Ball::from_double(mu).raw(), rough);
  }
  BallMatrix factor(n, n);
  return arb_mat_ldl(factor.raw(), matrix.raw(), rough) != 0;
}

/// How many directions fall by less than the noise within the radius that a peak would have.
std::size_t count_flat(const Site& site, double noise) {
  const auto flat = [&](double curvature) {
    const double radius = site.land.growth.radius_for(curvature);
    return !(site.land.p.order * curvature * radius * radius > 512 * noise);
  };
  return std::count_if(site.curvatures.values.begin(), site.curvatures.values.end(), flat);
}

/// Newton's method in all directions but the `flat` least curved ones.
Vector climbed_from(const Site& site, std::size_t flat) {
  const long bits = site.goal.bits + 24;
  if (flat == 0) return climbed(site.land.p, site.frame, bits, site.goal.context);
  Frame steep{site.frame.centre, {}};
  for (std::size_t k = flat; k < site.frame.axes.size(); ++k) {
    steep.axes.push_back(site.frame.direction(site.curvatures.directions[k], site.goal.prec));
  }
  // Newton's method takes the axes to be orthonormal, which rotated ones are only roughly.
  orthonormalise(steep.axes, site.goal.prec);
  return climbed(site.land.p, steep, bits, site.goal.context);
}

}  // namespace

Site::Site(const Landscape& landscape, const Goal& wanted, Estimate& estimate, const Vector& x,
           const Vector& leading)
    : land(landscape),
      goal(wanted),
      best(estimate),
      frame(frame_at(land, x, goal.prec, leading)),
      expansion(expand(land.p, frame, goal.prec, goal.context)),
      curvatures(curvatures_of(expansion.jet.hessian)) {}

double Site::ratio(double radius) const {
  if (land.ceiling) return div(*land.ceiling, expansion.height, 64).upper_double();
  // The trapezoid rule, as for a cell.
  const double share = above(land.growth.cubic() * radius * radius * radius, 3);
  if (!(share < 0.75)) return HUGE_VAL;
  return above((1 + radius * expansion.slope / 2) / (1 - share), 5);
}

std::optional<Site::Concavity> Site::concavity(std::size_t first) const {
  const double mu = 0.98 * curvatures.values.at(first);
  if (!(mu > 0) || !curved_by(expansion.jet.hessian, first, mu)) return {};
  double radius = std::min(land.growth.radius_for(mu), 0.5);
  for (int attempt = 0; attempt < 64; ++attempt) {
    const double drift = land.growth.drift(radius, ratio(radius), expansion.slope);
    if (drift <= 0.96 * mu) return Concavity{radius, below(mu - drift)};
    radius *= 0.9;
  }
  return {};
}

std::optional<Patch> peak_patch(const Site& site) {
  const auto concave = site.concavity(0);
  if (!concave) return {};
  const long prec = site.goal.prec;
  // The jet's value is zero, so this bounds the rise of F.
  const Ball rise = subdivision::peak_bound(site.expansion.jet, concave->mu, rough);
  const auto factor = made<Ball>(arb_exp, mul(rise, Ball(site.land.p.order), rough), prec);
  return Patch{site.frame.centre, concave->radius, mul(site.expansion.height, factor, prec)};
}

std::optional<Patch> patch_near(const Landscape& land, const Vector& x, double noise,
                                const Goal& goal, Estimate& best) {
  std::optional<Site> site(std::in_place, land, goal, best, x);
  std::size_t flat = count_flat(*site, noise);
  // Ends because it repeats only when fewer directions are flat.
  for (std::size_t held = flat + 1; flat < held; flat = count_flat(*site, noise)) {
    held = flat;
    if (flat == site->frame.axes.size()) break;
    const Vector top = climbed_from(*site, flat);
    best.offer(land.p, top, goal.prec, goal.context);
    site.emplace(land, goal, best, top);
  }
  if (!site->expansion.height.is_positive()) return {};
  if (flat == 0) return peak_patch(*site);
  if (flat > 1) return plateau_patch(*site);
  if (site->frame.axes.size() == 1) {
    // Short series suffice where floats can see the height fall at a small distance.
    const double fall = land.p.order * std::max(site->curvatures.values[0], 1e-30);
    return ridge_patch(*site, std::sqrt(16384 * noise / fall));
  }
  const Vector along = site->frame.direction(site->curvatures.directions[0], rough);
  return ridge_patch(Site(land, goal, best, site->frame.centre, along));
}

void polish(const Landscape& land, const Vector& x, const Goal& goal, Estimate& best) {
  const Site site(land, goal, best, x);
  const std::vector<double>& values = site.curvatures.values;
  const auto flat = std::count_if(values.begin(), values.end(), [](double c) { return c < -1e-6; });
  best.offer(land.p, climbed_from(site, flat), goal.prec, goal.context);
}

}  // namespace zeig::core::symmetric
