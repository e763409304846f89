// The patches as the floats see them: caps on the sphere that need no search.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "symmetric/cells.hpp"

namespace zeig::core::symmetric {

/// A cap holds the vectors near its centre, or all those whose moduli are.
enum class Phases { own, all };

template <class Scalar>
class Discs {
 public:
  std::size_t size() const { return discs_.size(); }

  /// Whether all within `angle` of the unit vector x lies in the inner `share` of one cap. Taking
  /// moduli widens no angle.
  bool cover(const Scalar* x, double angle, double share) const {
    return std::any_of(discs_.begin(), discs_.end(), [&](const Disc& disc) {
      return angle < disc.angle && disc.angle_to(x) + angle <= share * disc.angle;
    });
  }

  /// Adds the cap of the angle arctan(radius), unless the others cover its inner half.
  bool add(std::vector<Scalar> centre, double radius, Phases phases) {
    const double angle = subdivision::below(radius - radius * radius * radius / 3, 16);
    if (cover(centre.data(), angle / 2, 1)) return false;
    discs_.push_back({std::move(centre), angle, phases});
    return true;
  }

 private:
  struct Disc {
    std::vector<Scalar> centre;
    double angle;
    Phases phases;

    /// At least the angle between the centre and x.
    double angle_to(const Scalar* x) const {
      std::array<Scalar, most_variables + 1> y;
      Scalar dot{};
      for (std::size_t i = 0; i < centre.size(); ++i) {
        y[i] = phases == Phases::all ? modulus(x[i]) : x[i];
        dot += times(conjugate(centre[i]), y[i]);
      }
      // The distance to any multiple of the centre is at least the sine.
      double distance = 0;
      for (std::size_t i = 0; i < centre.size(); ++i)
        distance += square(y[i] - times(dot, centre[i]));
      return angle_above(std::sqrt(distance) + 0x1p-44);
    }
  };

  std::vector<Disc> discs_;
};

}  // namespace zeig::core::symmetric
