// Patches: neighbourhoods of maxima that are bounded in ball arithmetic, to any number of digits,
// so that the search in hardware floats can cut them out.
//
// The kind of patch depends on how many directions are flat, that is, curved too weakly for floats
// to tell the maximum from its surroundings: none makes a peak, one a ridge, and two a plateau.
#pragma once

#include <optional>
#include <vector>

#include "symmetric/frame.hpp"

namespace zeig::core::symmetric {

/// If a highest point lies within the angle arctan(radius) of the centre, then M <= bound.
struct Patch {
  Vector centre;
  double radius = 0;
  Ball bound;
  /// Points further along a ridge, where the next patches may be needed.
  std::vector<Vector> onward = {};
};

/// What every kind of patch is built from. Each offers its best point to `best`.
struct Site {
  const Landscape& land;
  const Goal& goal;
  Estimate& best;
  Frame frame;
  Expansion expansion;
  Curvatures curvatures;

  Site(const Landscape& landscape, const Goal& wanted, Estimate& estimate, const Vector& x,
       const Vector& leading = {});

  /// Bounds the maximum over complex vectors, divided by the height at the centre, given that a
  /// highest point lies within `radius`. May be infinite.
  double ratio(double radius) const;

  /// On |y| <= radius the Hessian of F is at most -mu in the span of the axes from `first` on.
  struct Concavity {
    double radius;
    double mu;
  };
  std::optional<Concavity> concavity(std::size_t first) const;
};

std::optional<Patch> peak_patch(const Site& site);
/// The first axis is the flat one. The radius is at most `widest`.
std::optional<Patch> ridge_patch(const Site& site, double widest = 1);
/// For two axes in all, and moderate orders.
std::optional<Patch> plateau_patch(const Site& site);

/// Climbs from x in the directions that are not flat, and builds the patch that suits the place.
/// `noise` is the relative error of the search's floats.
std::optional<Patch> patch_near(const Landscape& land, const Vector& x, double noise,
                                const Goal& goal, Estimate& best);

/// Only climbs, in all directions that are curved at all, and offers the point reached.
void polish(const Landscape& land, const Vector& x, const Goal& goal, Estimate& best);

}  // namespace zeig::core::symmetric
