#include "symmetric/cells.hpp"

#include <algorithm>

#include "subdivision/rounding.hpp"

namespace zeig::core::symmetric {
namespace {

using subdivision::above;
using subdivision::below;

/// From this order on, terms are narrow enough for their separate bounds to help.
constexpr std::uint32_t narrow_order = 8;

/// At least exp(-z) for z >= 0, as (1 + z/32)^-32.
double decay_above(double z) {
  double power = 1 + z / 32;
  for (int k = 0; k < 5; ++k) power *= power;
  return 1 / power;
}

}  // namespace

double angle_above(double sine) {
  // The rest of the series has positive coefficients, which add up to pi/2 - 7/6.
  const double s = std::min(sine, 1.0);
  return above(s * (1 + s * s * (1.0 / 6 + 0.405 * s * s)), 8);
}

template <class Scalar>
Cells<Scalar>::Cells(const Landscape& land, const Evaluator<Scalar>& evaluator)
    : land_(land), evaluator_(evaluator), dimension_(land.p.dimension) {
  const Polynomial& p = land.p;
  // With real coefficients, conjugating x changes no height, which settles one sign.
  const bool mirrored = std::all_of(p.terms.begin(), p.terms.end(), [](const Summand& term) {
    return acb_is_real(term.coefficient.raw()) != 0;
  });
  for (Level largest = 0; largest < p.dimension; ++largest) {
    const auto fixed =
        land.real() ? std::vector<bool>(p.dimension, true) : land.torus.gauge(largest);
    std::vector<Variable>& chart = charts_.emplace_back();
    bool settle_sign = mirrored;
    for (Level level = 0; level < p.dimension; ++level) {
      if (level != largest) chart.push_back({level, false, !fixed[level]});
      if (!fixed[level]) chart.push_back({level, true, !std::exchange(settle_sign, false)});
    }
    require(!chart.empty() && chart.size() <= most_variables, "a cell holds its variables");
  }
  if (land.ceiling) ceiling_ = shifted(*land.ceiling, -evaluator.scale()).upper_double();
  if (p.order < narrow_order) return;
  for (const Summand& term : p.terms) {
    const Ball top = mul(abs(term.coefficient, 64), peak_height(term.monomial, 64), 64);
    Bump& bump = bumps_.emplace_back(Bump{shifted(top, -evaluator.scale()).upper_double(), {}});
    for (const Power& power : term.monomial)
      bump.place[power.level] = std::sqrt(1.0 * power.count / p.order);
  }
}

template <class Scalar>
std::vector<Cell> Cells<Scalar>::roots() const {
  std::vector<Cell> cells;
  for (std::size_t index = 0; index < charts_.size(); ++index) {
    const std::size_t first = cells.size();
    cells.emplace_back().chart = static_cast<std::uint16_t>(index);
    std::fill_n(cells.back().centre.begin(), charts_[index].size(), 0.5);
    for (std::size_t v = 0; v < charts_[index].size(); ++v) {
      if (!charts_[index][v].any_sign) continue;
      for (std::size_t k = first, end = cells.size(); k < end; ++k) {
        cells.push_back(cells[k]);
        cells.back().centre[v] = -0.5;
      }
    }
  }
  return cells;
}

template <class Scalar>
double Cells<Scalar>::half_width(const Cell& cell, std::size_t variable) const {
  const unsigned count = variables();
  const unsigned halvings = cell.depth / count + (variable < cell.depth % count ? 1 : 0);
  return 0x1p-63 * static_cast<double>(std::int64_t{1} << (62 - halvings));
}

template <class Scalar>
std::array<Cell, 2> Cells<Scalar>::halves(Cell cell) const {
  const std::size_t variable = cell.depth % variables();
  ++cell.depth;
  std::array<Cell, 2> parts = {cell, cell};
  parts[0].centre[variable] -= half_width(cell, variable);
  parts[1].centre[variable] += half_width(cell, variable);
  return parts;
}

template <class Scalar>
auto Cells<Scalar>::shape(const Cell& cell) const -> Shape {
  Shape shape{};
  std::array<double, most_variables + 1> nearest{};
  shape.centre[cell.chart] = 1;
  const std::vector<Variable>& chart = charts_[cell.chart];
  for (std::size_t v = 0; v < chart.size(); ++v) {
    const double y = cell.centre[v];
    const double width = half_width(cell, v);
    const Level level = chart[v].level;
    shape.centre[level] += scalar_of<Scalar>(chart[v].imaginary ? Complex(0, y) : Complex(y, 0));
    shape.spread[level] += width * width;
    nearest[level] += (std::abs(y) - width) * (std::abs(y) - width);
  }
  double diagonal = 0;
  double shortest = 1;
  for (std::size_t i = 0; i < dimension_; ++i) {
    diagonal += shape.spread[i];
    shape.spread[i] = std::sqrt(shape.spread[i]);
    shortest += nearest[i] > 1 + 0x1p-40 ? HUGE_VAL : nearest[i];
  }
  shape.shortest = std::sqrt(shortest);
  // The centre c is within |x - c| of the line through x.
  shape.sine =
      above(std::sqrt(diagonal) / normalise(std::span(shape.centre.data(), dimension_)), 48);
  shape.angle = angle_above(shape.sine);
  return shape;
}

template <class Scalar>
double Cells<Scalar>::bound(const Shape& shape) const {
  if (std::isinf(shape.shortest)) return 0;
  const double share = above(land_.growth.cubic() * shape.angle * shape.angle * shape.angle, 3);
  double least = 1;
  if (share < 0.75) least = std::min(least, trapezoid_bound(shape, share));
  if (share > 0.25 && !bumps_.empty()) least = std::min(least, termwise_bound(shape));
  return least;
}

template <class Scalar>
double Cells<Scalar>::trapezoid_bound(const Shape& shape, double share) const {
  std::array<Scalar, most_variables + 1> moments;
  const auto at =
      evaluator_.evaluate({shape.centre.data(), dimension_}, {moments.data(), dimension_});
  // The gradient's part orthogonal to the centre is G_i = dP/dx_i - m P conj(x_i), and at the point
  // x of the cell, g'(0) sin t = G . (x - c) / |x|.
  const double m = land_.p.order;
  const double uncertain = 4 * m * evaluator_.error(1);
  double over_box = 0;
  double gradient = 0;
  for (std::size_t i = 0; i < dimension_; ++i) {
    const double weight = square(shape.centre[i]);
    const double size = std::sqrt(square(moments[i] - m * weight * at.value) / weight) + uncertain;
    over_box += size * shape.spread[i];
    gradient += size * size;
  }
  // t / sin t rises with t.
  const double linear = std::min(over_box / shape.shortest * (shape.angle / shape.sine),
                                 std::sqrt(gradient) * shape.angle);
  const double sum = above(modulus(at.value) + at.error + above(linear / 2, 96), 4);
  return above(land_.ceiling ? sum + share * ceiling_ : sum / (1 - share), 3);
}

template <class Scalar>
double Cells<Scalar>::termwise_bound(const Shape& shape) const {
  // A term falls from its peak by exp(-m/2 times a relative entropy), which is at least the squared
  // distance between the moduli of the two unit vectors (Hellinger's).
  std::array<double, most_variables + 1> moduli{};
  for (std::size_t i = 0; i < dimension_; ++i) moduli[i] = modulus(shape.centre[i]);
  double sum = 0;
  for (const Bump& bump : bumps_) {
    double distance = 0;
    for (std::size_t i = 0; i < dimension_; ++i) distance += square(moduli[i] - bump.place[i]);
    const double gap = std::max(std::sqrt(distance) - shape.angle - 0x1p-40, 0.0);
    sum += bump.height * decay_above(land_.p.order * gap * gap / 2);
  }
  return above(sum, static_cast<double>(bumps_.size()) + 256);
}

template class Cells<double>;
template class Cells<Complex>;

}  // namespace zeig::core::symmetric
