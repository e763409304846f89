// Boxes with double endpoints.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace zeig::core::eigenpairs {

struct Span {
  double low;
  double high;

  double centre() const { return 0.5 * (low + high); }
  /// Rounded up, so that centre() +- radius() covers the span. A subnormal difference is exact.
  double radius() const { return std::max(high - centre(), centre() - low) * (1 + 0x1p-50); }
};

using Box = std::vector<Span>;

inline std::size_t widest_side(const Box& box) {
  const auto narrower = [](const Span& a, const Span& b) {
    return a.high - a.low < b.high - b.low;
  };
  return std::max_element(box.begin(), box.end(), narrower) - box.begin();
}

/// The largest radius of a side. A rounded centre can make that another side than the widest.
inline double radius_of(const Box& box) {
  double radius = 0;
  for (const Span& side : box) radius = std::max(radius, side.radius());
  return radius;
}

inline Box hull(Box a, const Box& b) {
  for (std::size_t i = 0; i < a.size(); ++i) {
    a[i] = {std::min(a[i].low, b[i].low), std::max(a[i].high, b[i].high)};
  }
  return a;
}

/// In the maximum norm. At most zero, with no rounding error in the sign, when the boxes meet.
inline double distance(const Box& a, const Box& b) {
  double gap = -1;
  for (std::size_t i = 0; i < a.size(); ++i) {
    gap = std::max({gap, a[i].low - b[i].high, b[i].low - a[i].high});
  }
  return gap;
}

/// Adds a box to a list of at most `most`, joining it with those near it while the hull's radius
/// stays below `largest`. The list always covers everything that was added.
inline void join(std::vector<Box>& groups, Box box, double largest, std::size_t most) {
  const double reach = radius_of(box);
  for (std::size_t k = groups.size(); k-- > 0;) {
    if (distance(groups[k], box) > reach) continue;
    Box joined = hull(box, groups[k]);
    if (radius_of(joined) > largest) continue;
    box = std::move(joined);
    groups.erase(groups.begin() + static_cast<long>(k));
    k = groups.size();
  }
  if (groups.size() < most) {
    groups.push_back(std::move(box));
    return;
  }
  Box& nearest = *std::min_element(groups.begin(), groups.end(), [&](const Box& a, const Box& b) {
    return distance(a, box) < distance(b, box);
  });
  nearest = hull(nearest, box);
}

}  // namespace zeig::core::eigenpairs
