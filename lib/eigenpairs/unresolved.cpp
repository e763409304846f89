#include "eigenpairs/unresolved.hpp"

#include <fmt/core.h>

namespace zeig::core::eigenpairs {
namespace {

constexpr std::size_t most_kept = 256;
constexpr std::size_t most_described = 4;

Box box_of(const Point& x) {
  Box box;
  for (const Ball& c : x) box.push_back({c.lower_double(), c.upper_double()});
  return box;
}

Box mirrored(Box box) {
  for (Span& side : box) side = {-side.high, -side.low};
  return box;
}

/// The largest x_i / |x| on the box, rounded up. It grows with x_i and, where that is positive,
/// falls with the other coordinates' magnitudes.
double largest_direction(const Box& box, std::size_t i) {
  const double top = box[i].high;
  if (top == 0) return 0;
  double others = 0;
  for (std::size_t j = 0; j < box.size(); ++j) {
    const double far = std::max(box[j].high, -box[j].low);
    const double near = std::max({0.0, box[j].low, -box[j].high});
    if (j != i) others += top > 0 ? near * near : far * far;
  }
  const double bound = top / std::sqrt(top * top + others) + 1e-12;
  return bound < 1 ? bound : 1;
}

std::string side_text(const Span& side, std::size_t i) {
  if (side.low == 0 && side.high == 0) return fmt::format("x{} = 0", i + 1);
  // Twelve digits print these multiples of 10^-3 or 10^-6 exactly.
  const double scale = side.high - side.low > 0.01 ? 1e3 : 1e6;
  const double low = side.low == 0 ? 0 : std::max(-scale, std::floor(side.low * scale - 1e-6));
  const double high = side.high == 0 ? 0 : std::min(scale, std::ceil(side.high * scale + 1e-6));
  return fmt::format("{:.12g} <= x{} <= {:.12g}", low / scale + 0.0, i + 1, high / scale + 0.0);
}

}  // namespace

void Unresolved::add(const Point& x) {
  const Box box = box_of(x);
  const Box opposite = mirrored(box);
  Box directions;
  for (std::size_t i = 0; i < box.size(); ++i) {
    const double low = -largest_direction(opposite, i);
    const double high = largest_direction(box, i);
    directions.push_back(region_ == Region::orthant ? Span{std::max(0.0, low), std::max(0.0, high)}
                                                    : Span{low, high});
  }
  const auto signed_side = std::find_if(directions.begin(), directions.end(), [](const Span& side) {
    return side.low > 1e-6 || side.high < -1e-6;
  });
  if (signed_side != directions.end() && signed_side->high < 0) directions = mirrored(directions);
  join(boxes_, std::move(directions), HUGE_VAL, most_kept);
}

bool Unresolved::may_hold(const Point& x) const {
  const Box box = box_of(x);
  return std::any_of(boxes_.begin(), boxes_.end(), [&](const Box& open) {
    return distance(open, box) <= 0 || distance(open, mirrored(box)) <= 0;
  });
}

std::vector<std::string> Unresolved::describe() const {
  std::vector<Box> few;
  for (const Box& box : boxes_) join(few, box, HUGE_VAL, most_described);
  std::vector<std::string> lines;
  for (const Box& box : few) {
    std::string line = region_ == Region::sphere ? "up to sign, " : "";
    for (std::size_t i = 0; i < box.size(); ++i) line += (i > 0 ? ", " : "") + side_text(box[i], i);
    lines.push_back(std::move(line));
  }
  return lines;
}

}  // namespace zeig::core::eigenpairs
