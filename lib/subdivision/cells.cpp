#include "subdivision/cells.hpp"

#include <bit>
#include <utility>

#include "base/require.hpp"

namespace zeig::core::subdivision {
namespace {

constexpr std::uint32_t whole_axis = 1;
constexpr std::uint32_t upper_half = 3;
constexpr std::uint32_t deepest_path = 1U << 30;
/// The contact goes this share of the way to the hint, and at most this share of the box's radius.
/// The whole way would be best if the parties did not interact.
constexpr double contact_pull = 0.55;
constexpr double contact_range = 0.8;

Interval interval_of(std::uint32_t path) {
  const double radius = 1.0 / std::bit_floor(path);
  return {(2.0 * path + 1) * radius - 3, radius};
}

double least_square(Interval x) { return square(std::max(std::abs(x.centre) - x.radius, 0.0)); }

/// Scales each corner v to v |c| / Re<c, v>, with c the contact. No interval has 0 inside unless c
/// is 0 there, so that sum has no negative term. Returns the largest squared length.
double project_corners(Patch& patch) {
  double contact_mass = 0;
  for (const Complex z : patch.contact) contact_mass += square(z);
  const std::size_t d = patch.centre.size();
  const double contact_length = std::sqrt(contact_mass);
  double longest = 1;
  for (std::size_t k = 0; k < patch.count; ++k) {
    Complex* corner = &patch.corners[k * d];
    double along = 0;
    double mass = 0;
    for (std::size_t level = 0; level < d; ++level) {
      const Complex c = patch.contact[level];
      along += c.real() * corner[level].real() + c.imag() * corner[level].imag();
      mass += square(corner[level]);
    }
    const double scale = contact_length / along;
    for (std::size_t level = 0; level < d; ++level) corner[level] *= scale;
    longest = std::max(longest, mass * square(scale));
  }
  return longest * (1 + 1e-13);
}

/// Replaces each corner by two, `step` away on either side at one level.
void double_corners(Patch& patch, std::size_t level, Complex step) {
  const std::size_t d = patch.centre.size();
  const std::size_t size = patch.count * d;
  for (std::size_t k = 0; k < size; ++k) patch.corners[size + k] = patch.corners[k];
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
  const auto is_real = [](Complex z) { return z.imag() == 0; };
  if (!std::all_of(state.values.begin(), state.values.end(), is_real)) gauge.conjugation = false;
  const std::size_t count = state.values.size() / state.volume_from(dims_.size());
  for (std::size_t index = 0; index < count; ++index) {
    if ((index & gauge.flips.upright) != 0) continue;
    std::vector<std::size_t> pivots;
    for (std::size_t party = 0, rest = index; party < dims_.size(); rest /= dims_[party++]) {
      pivots.push_back(rest % dims_[party]);
    }
    add_chart(state, torus, gauge, std::move(pivots));
  }
}

void Domain::add_chart(const Dense& state, const Torus& torus, Gauge gauge,
                       std::vector<std::size_t> pivots) {
  std::vector<Ratio> ratios;
  for (std::size_t party = 0; party < dims_.size(); ++party) {
    for (std::size_t level = 0; level < dims_[party]; ++level) {
      if (level != pivots[party]) ratios.push_back({party, level, pivots[party]});
    }
  }
  const std::vector<bool> fixed = torus.fixable(ratios);
  // Fixing signs could undo the phases. Conjugation keeps both, and fixes one more sign.
  if (std::find(fixed.begin(), fixed.end(), true) != fixed.end()) gauge.flips.forward = 0;
  Cell& root = roots_.emplace_back(Cell{.chart = static_cast<std::uint16_t>(charts_.size())});
  Chart& chart = charts_.emplace_back(Chart{std::move(pivots)});
  const auto add_axis = [&](const Ratio& ratio, bool imaginary, bool nonnegative) {
    require(chart.axes.size() < most_axes, "a cell holds all axes");
    root.paths[chart.axes.size()] = nonnegative ? upper_half : whole_axis;
    chart.axes.push_back({ratio.party, ratio.level, imaginary});
  };
  for (std::size_t k = 0; k < ratios.size(); ++k) {
    const Field field = fixed[k] ? Field::nonnegative : state.fields[ratios[k].party];
    const bool forward = (gauge.flips.forward >> ratios[k].party & 1U) != 0;
    add_axis(ratios[k], false, field == Field::nonnegative || forward);
    if (field == Field::complex) add_axis(ratios[k], true, std::exchange(gauge.conjugation, false));
  }
}

bool Domain::describe(const Cell& cell, Shape& shape) const {
  const Chart& chart = charts_[cell.chart];
  shape.patches.resize(dims_.size());
  shape.spread = 0;
  shape.widest = -1;
  double widest_share = 0;
  for (std::size_t party = 0, end = 0; party < dims_.size(); ++party) {
    Patch& patch = shape.patches[party];
    patch.centre.resize(dims_[party]);
    patch.centre[chart.pivots[party]] = 1;
    const std::size_t first = end;
    double mass = 1;
    for (; end < chart.axes.size() && chart.axes[end].party == party; ++end) {
      const Interval x = shape.intervals[end] = interval_of(cell.paths[end]);
      mass += square(x.centre);
      Complex& entry = patch.centre[chart.axes[end].level];
      entry = chart.axes[end].imaginary ? Complex(entry.real(), x.centre) : x.centre;
      if (!chart.axes[end].imaginary) continue;
      if (least_square(x) + least_square(shape.intervals[end - 1]) > 1 + 1e-9) return false;
    }
    const double inverse = 1 / mass;
    double diagonal = 0;
    double along = 0;
    for (std::size_t axis = first; axis < end; ++axis) {
      const Interval x = shape.intervals[axis];
      diagonal += square(x.radius);
      along += x.radius * std::abs(x.centre);
      const double share = square(x.radius * inverse) * (mass - square(x.centre));
      shape.spread += share;
      if (share <= widest_share || cell.paths[axis] >= deepest_path) continue;
      widest_share = share;
      shape.widest = static_cast<int>(axis);
    }
    // The sine from c to c + s is at most |s| / |c|, and for a qubit it is |s| / (|c| |c + s|).
    const double shortest = dims_[party] == 2 ? std::max(mass - 2 * along, 1.0) : 1;
    patch.sine = std::sqrt(diagonal * inverse / shortest) * (1 + 1e-13);
  }
  return true;
}

void Domain::add_corners(const Cell& cell, Shape& shape) const {
  const Chart& chart = charts_[cell.chart];
  double squared_stretch = 1;
  for (std::size_t party = 0, end = 0; party < dims_.size(); ++party) {
    Patch& patch = shape.patches[party];
    const std::size_t first = end;
    while (end < chart.axes.size() && chart.axes[end].party == party) ++end;
    patch.corners.resize(dims_[party] << (end - first));
    patch.contact.resize(dims_[party]);
    for (std::size_t level = 0; level < dims_[party]; ++level) {
      patch.corners[level] = patch.contact[level] = patch.centre[level];
    }
    patch.count = 1;
    const double scale = 1 / std::max(patch.uphill[chart.pivots[party]].real(), 1e-200);
    for (std::size_t index = first; index < end; ++index) {
      const Axis& axis = chart.axes[index];
      const Interval x = shape.intervals[index];
      const Complex unit = axis.imaginary ? Complex(0, 1) : Complex(1);
      double_corners(patch, axis.level, x.radius * unit);
      const Complex hint = patch.uphill[axis.level];
      const double shift =
          contact_pull * ((axis.imaginary ? hint.imag() : hint.real()) * scale - x.centre);
      if (x.centre == 0 || std::isnan(shift)) continue;
      patch.contact[axis.level] +=
          std::clamp(shift, -contact_range * x.radius, contact_range * x.radius) * unit;
    }
    squared_stretch *= project_corners(patch);
  }
  shape.stretch = std::sqrt(squared_stretch);
}

}  // namespace zeig::core::subdivision
