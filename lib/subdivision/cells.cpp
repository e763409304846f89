#include "subdivision/cells.hpp"

#include <bit>

#include "base/require.hpp"

namespace zeig::core::subdivision {
namespace {

constexpr std::uint32_t whole_axis = 1;
constexpr std::uint32_t upper_half = 3;
constexpr std::uint32_t deepest_path = 1U << 30;

/// Exact.
struct Interval {
  double centre;
  double radius;
};

Interval interval_of(std::uint32_t path) {
  const double radius = 1.0 / std::bit_floor(path);
  return {(2.0 * path + 1) * radius - 3, radius};
}

double least_square(Interval x) { return square(std::max(std::abs(x.centre) - x.radius, 0.0)); }

/// Scales each corner v to v |c| / Re<c, v>. No interval has 0 inside unless it is centred there,
/// so that sum has no negative term. Returns the largest squared length.
double project_corners(Patch& patch, double centre_mass) {
  const std::size_t d = patch.centre.size();
  const double centre_length = std::sqrt(centre_mass);
  double longest = 1;
  for (std::size_t k = 0; k < patch.count; ++k) {
    Complex* corner = &patch.corners[k * d];
    double along = 0;
    double mass = 0;
    for (std::size_t level = 0; level < d; ++level) {
      const Complex c = patch.centre[level];
      along += c.real() * corner[level].real() + c.imag() * corner[level].imag();
      mass += square(corner[level]);
    }
    const double scale = centre_length / along;
    for (std::size_t level = 0; level < d; ++level) corner[level] *= scale;
    longest = std::max(longest, mass * square(scale));
  }
  return longest * (1 + 1e-13);
}

/// Replaces each corner by two, `step` away on either side at one level.
void double_corners(Patch& patch, std::size_t level, Complex step) {
  const std::size_t d = patch.centre.size();
  const std::size_t size = patch.count * d;
  std::copy_n(patch.corners.begin(), size, patch.corners.begin() + size);
  for (std::size_t k = level; k < size; k += d) {
    patch.corners[k] -= step;
    patch.corners[size + k] += step;
  }
  patch.count *= 2;
}

}  // namespace

std::size_t count_axes(const Dense& state, const Torus& torus,
                       const std::vector<std::size_t>& parties) {
  std::vector<Ratio> ratios;
  for (const std::size_t party : parties) {
    for (std::size_t level = 1; level < state.dims[party]; ++level) {
      ratios.push_back({party, level, 0});
    }
  }
  if (state.is_real()) return ratios.size();
  const std::vector<bool> fixed = torus.fixable(ratios);
  return ratios.size() + std::count(fixed.begin(), fixed.end(), false);
}

Domain::Domain(const Dense& state, Gauge gauge) : dims_(state.dims.begin(), state.dims.end() - 2) {
  const Torus torus = gauge.phases ? Torus(state) : Torus();
  const bool mirrored = gauge.conjugation && std::all_of(state.values.begin(), state.values.end(),
                                                         [](Complex z) { return z.imag() == 0; });
  const std::size_t count = state.values.size() / state.volume_from(dims_.size());
  for (std::size_t index = 0; index < count; ++index) {
    Chart& chart = charts_.emplace_back();
    std::vector<Ratio> ratios;
    for (std::size_t party = 0, rest = index; party < dims_.size(); rest /= dims_[party++]) {
      chart.pivots.push_back(rest % dims_[party]);
      for (std::size_t level = 0; level < dims_[party]; ++level) {
        if (level != chart.pivots[party]) ratios.push_back({party, level, chart.pivots[party]});
      }
    }
    const std::vector<bool> fixed = torus.fixable(ratios);
    Cell& root = roots_.emplace_back(Cell{.chart = static_cast<std::uint16_t>(index)});
    const auto add_axis = [&](const Ratio& ratio, bool imaginary, bool nonnegative) {
      require(chart.axes.size() < most_axes, "a cell holds all axes");
      root.paths[chart.axes.size()] = nonnegative ? upper_half : whole_axis;
      chart.axes.push_back({ratio.party, ratio.level, imaginary});
    };
    // Conjugating every vector keeps the overlap with a real state, and fixes one sign.
    bool sign_is_free = mirrored;
    for (std::size_t k = 0; k < ratios.size(); ++k) {
      const Field field = fixed[k] ? Field::nonnegative : state.fields[ratios[k].party];
      add_axis(ratios[k], false, field == Field::nonnegative);
      if (field == Field::complex) add_axis(ratios[k], true, std::exchange(sign_is_free, false));
    }
  }
}

bool Domain::describe(const Cell& cell, Shape& shape) const {
  const Chart& chart = charts_[cell.chart];
  shape.patches.resize(dims_.size());
  shape.spread = 0;
  shape.widest = -1;
  double squared_stretch = 1;
  double widest_share = 0;
  std::array<Interval, most_axes> intervals;
  for (std::size_t party = 0, end = 0; party < dims_.size(); ++party) {
    Patch& patch = shape.patches[party];
    patch.centre.assign(dims_[party], 0);
    patch.centre[chart.pivots[party]] = 1;
    const std::size_t first = end;
    double mass = 1;
    double diagonal = 0;
    for (; end < chart.axes.size() && chart.axes[end].party == party; ++end) {
      const Interval x = intervals[end] = interval_of(cell.paths[end]);
      const bool imaginary = chart.axes[end].imaginary;
      if (imaginary && least_square(x) + least_square(intervals[end - 1]) > 1 + 1e-9) return false;
      patch.centre[chart.axes[end].level] += imaginary ? Complex(0, x.centre) : Complex(x.centre);
      mass += square(x.centre);
      diagonal += square(x.radius);
    }
    patch.corners.resize(dims_[party] << (end - first));
    std::copy(patch.centre.begin(), patch.centre.end(), patch.corners.begin());
    patch.count = 1;
    for (std::size_t axis = first; axis < end; ++axis) {
      const Interval x = intervals[axis];
      double_corners(patch, chart.axes[axis].level,
                     chart.axes[axis].imaginary ? Complex(0, x.radius) : Complex(x.radius));
      const double share = square(x.radius / mass) * (mass - square(x.centre));
      shape.spread += share;
      if (share <= widest_share || cell.paths[axis] >= deepest_path) continue;
      widest_share = share;
      shape.widest = static_cast<int>(axis);
    }
    const double longest = project_corners(patch, mass);
    squared_stretch *= longest;
    // A corner of length 1 / cos(a) is at the angle a; and the box is within its diagonal.
    patch.sine = std::sqrt(std::min(1 - 1 / longest, diagonal / mass)) * (1 + 1e-13);
  }
  shape.stretch = std::sqrt(squared_stretch);
  return true;
}

}  // namespace zeig::core::subdivision
