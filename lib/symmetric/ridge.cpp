// A patch with one flat direction s: a circle of maxima, a degenerate maximum, or a nearly flat
// stretch. Across the ridge F is concave, so for any curve y(s) = (s, t(s))
//
//     max over t of F(s, t) <= F(y(s)) + |dF/dt (y(s))|^2 / (2 mu).
//
// The curve is a power series that follows the ridge, which makes the second part negligible and
// leaves a function of one variable. Cauchy's estimate bounds the tails of all series.
#include <algorithm>
#include <cmath>

#include "symmetric/patch.hpp"
#include "symmetric/series.hpp"
#include "symmetric/taylor.hpp"

namespace zeig::core::symmetric {
namespace {

/// The most bits that are tried for, with no other direction and with others.
constexpr long most_bits_alone = 14'000;
constexpr long most_bits_across = 1'000;

Ball absolute_sum(const BallPoly& a) {
  Ball sum;
  for (long k = 0; k < arb_poly_length(a.raw()); ++k) {
    sum = add(sum, abs(made<Ball>(arb_poly_get_coeff_arb, a, k)), rough);
  }
  return sum;
}

/// The series are in sigma = s / radius, and P is divided by the height at the centre.
class Ridge {
 public:
  Ridge(const Site& site, double radius, long bits, long margin)
      : site_(site),
        p_(site.land.p),
        prec_(site.goal.prec),
        radius_(radius),
        bits_(bits),
        y_(site.frame.axes.size()),
        scale_(
            made<Ball>(arb_inv, mul(site.expansion.height, site.expansion.height, prec_), prec_)) {
    arb_poly_set_coeff_arb(y_[0].raw(), 1, Ball::from_double(radius).raw());
    // The least size at which a straight line's tail is small, to within a twelfth.
    while (size_ < 2 * (bits + margin) && exponent_above(tail()) > -bits - margin)
      size_ += 1 + size_ / 12;
    if (y_.size() == 1) return;
    for (Level i = 0; i < p_.dimension; ++i) partials_.push_back(partial_derivative(p_, i, prec_));
    follow();
  }

  /// The curve stays within this distance of the centre for |sigma| <= t.
  Ball reach(double t) const {
    long longest = 0;
    for (const BallPoly& y : y_) longest = std::max(longest, arb_poly_length(y.raw()));
    Ball sum;
    for (long k = longest; k-- > 0;) {
      Vector column;
      for (const BallPoly& y : y_) column.emplace_back(made<Ball>(arb_poly_get_coeff_arb, y, k));
      sum = add(mul(sum, Ball::from_double(t), 32), length(column, 32), 32);
    }
    return sum;
  }

  /// Nothing when the series are too inaccurate. `mu` is the concavity across the ridge.
  std::optional<Patch> patch(double mu) const {
    const Ball error = tail();
    const Along along = along_curve(size_);
    const Grid grid = squared_height(along, error);
    const Ball excess = rise_across(along, grid, error, mu);
    const Ball tolerance = shifted(Ball(1), -bits_);
    const auto spread = shifted(sub(upper_end(grid[0][0]), lower_end(grid[0][0]), rough), 2);
    if (!surely_at_most(add(excess, spread, rough), shifted(tolerance, -1))) return {};

    const Ball& lower = site_.best.lower;
    const Ball known = mul(mul(lower, lower, prec_), scale_, prec_);
    const GridMaximum top = grid_maximum(grid, add(known, shifted(tolerance, -1), prec_),
                                         shifted(tolerance, -1), prec_, site_.goal.context);
    if (!surely_at_most(top.upper, known)) {
      site_.best.offer(p_, point(top.place[0]), prec_, site_.goal.context);
    }
    const Ball on_curve = mul(site_.expansion.height, sqrt(top.upper, prec_), prec_);
    return Patch{site_.frame.centre,
                 radius_,
                 mul(on_curve, made<Ball>(arb_exp, excess, prec_), prec_),
                 {point(Ball::from_double(-1.75)), point(Ball::from_double(1.75))}};
  }

 private:
  /// |P|^2, the squared length N of the point, and N |P|^2 dF/dt_a, which is a polynomial.
  struct Along {
    BallPoly square;
    BallPoly norm;
    std::vector<BallPoly> residuals;
  };

  Along along_curve(long size) const {
    const Context& context = site_.goal.context;
    const Curve x = curve_of(site_.frame, y_, prec_);
    const ComplexBallPoly value = substituted(p_, x, size, prec_, context);
    const auto with_value = [&](const ComplexBallPoly& other, const Ball& factor) {
      return made<BallPoly>(arb_poly_scalar_mul, real_product(value, other, size, prec_), factor,
                            prec_);
    };
    Along along{with_value(value, scale_), squared_length(y_, size, prec_), {}};
    Curve gradient;
    for (const Polynomial& partial : partials_) {
      gradient.push_back(substituted(partial, x, size, prec_, context));
    }
    for (std::size_t a = 1; a < y_.size(); ++a) {
      ComplexBallPoly slope;
      for (std::size_t i = 0; i < x.size(); ++i) {
        const auto part =
            made<ComplexBallPoly>(acb_poly_scalar_mul, gradient[i], site_.frame.axes[a][i], prec_);
        acb_poly_add(slope.raw(), slope.raw(), part.raw(), prec_);
      }
      const BallPoly pull = with_value(slope, div(scale_, Ball(p_.order), prec_));
      along.residuals.push_back(made<BallPoly>(
          arb_poly_sub, made<BallPoly>(arb_poly_mullow, along.norm, pull, size, prec_),
          made<BallPoly>(arb_poly_mullow, y_[a], along.square, size, prec_), prec_));
    }
    return along;
  }

  /// Newton's method with the Hessian at the centre, which gains one power of s in each step. The
  /// residual counts squared, so half of the powers are enough.
  void follow() {
    const long n = y_.size() - 1;
    BallMatrix across(n, n);
    for (long a = 0; a < n; ++a) {
      for (long b = 0; b < n; ++b)
        arb_set(across.at(a, b), site_.expansion.jet.hessian.at(a + 1, b + 1));
    }
    BallMatrix inverse(n, n);
    if (arb_mat_approx_inv(inverse.raw(), across.raw(), prec_) == 0) return;
    int small_steps = 0;
    for (long size = 2; size <= size_ / 2 + 2 && small_steps < 3; ++size) {
      const Along along = along_curve(size);
      ++small_steps;
      for (long a = 0; a < n; ++a) {
        arb_poly_struct* t = y_[a + 1].raw();
        for (long b = 0; b < n; ++b) {
          const auto step =
              made<BallPoly>(arb_poly_scalar_mul, along.residuals[b], inverse.at(a, b), prec_);
          arb_poly_sub(t, t, step.raw(), prec_);
          if (2 * exponent_above(absolute_sum(step)) > -bits_) small_steps = 0;
        }
        for (long k = 0; k < t->length; ++k) mag_zero(arb_radref(t->coeffs + k));
      }
    }
  }

  /// Bounds what the powers from size_ on add for |sigma| <= 1, to |P|^2 / N^m and to half of a
  /// residual. On a circle |sigma| = t with reach g < 1, each of these is at most
  /// ratio^2 (1 + g^2)^(m + 1) / (1 - g^2)^m.
  Ball tail() const {
    Ball least = made<Ball>(arb_pos_inf);
    const Ball ratio = Ball::from_double(site_.ratio(radius_));
    for (double t = 2; t < 0x1p40; t *= 1.25) {
      const auto g = reach(t);
      const Ball square = mul(g, g, 32);
      const Ball less = sub(Ball(1), square, 32);
      if (!less.is_positive()) break;
      const auto growth =
          made<Ball>(arb_pow_ui, div(add(Ball(1), square, 32), less, 32), p_.order + 1, 32);
      const Ball bound =
          upper_end(div(growth, made<Ball>(arb_pow_ui, Ball::from_double(t), size_, 32), 32));
      if (!surely_at_most(bound, least)) break;
      least = bound;
    }
    return shifted(mul(least, mul(ratio, ratio, 32), 32), 1);
  }

  Grid squared_height(const Along& along, const Ball& error) const {
    const auto power =
        made<BallPoly>(arb_poly_pow_arb_series, along.norm, -Ball(p_.order), size_, prec_);
    const auto series = made<BallPoly>(arb_poly_mullow, along.square, power, size_, prec_);
    Grid grid;
    for (long k = 0; k < size_; ++k)
      grid.push_back({made<Ball>(arb_poly_get_coeff_arb, series, k)});
    arb_add_error(grid[0][0].raw(), error.raw());
    return grid;
  }

  /// Bounds m |dF/dt|^2 / (2 mu), the logarithm of the height's rise off the curve.
  Ball rise_across(const Along& along, const Grid& grid, const Ball& error, double mu) const {
    if (along.residuals.empty()) return {};
    // N |P|^2 is at least the squared height, because N >= 1.
    Ball least = grid[0][0];
    for (std::size_t k = 1; k < grid.size(); ++k) least = sub(least, abs(grid[k][0]), rough);
    if (!least.is_positive()) return made<Ball>(arb_pos_inf);
    Ball sum;
    for (const BallPoly& residual : along.residuals) {
      const Ball slope = div(add(absolute_sum(residual), shifted(error, 1), rough), least, rough);
      sum = add(sum, mul(slope, slope, rough), rough);
    }
    return upper_end(mul(subdivision::peak_bound(Ball(), sum, mu, rough), Ball(p_.order), rough));
  }

  Vector point(const Ball& sigma) const {
    subdivision::Point y;
    for (const BallPoly& series : y_)
      y.push_back(made<Ball>(arb_poly_evaluate, series, sigma, prec_));
    return site_.frame.point(y, prec_);
  }

  const Site& site_;
  const Polynomial& p_;
  long prec_;
  double radius_;
  long bits_;
  std::vector<BallPoly> y_;
  Ball scale_;
  long size_ = 8;
  std::vector<Polynomial> partials_;
};

}  // namespace

std::optional<Patch> ridge_patch(const Site& site, double widest) {
  const bool alone = site.frame.axes.size() == 1;
  const auto concave = alone ? Site::Concavity{std::min(site.land.growth.angle_for(0.4), 0.125), 1}
                             : site.concavity(1);
  if (!concave) return {};
  const long bits = std::min(site.goal.bits + 1, alone ? most_bits_alone : most_bits_across);
  double radius = std::min({0.94 * concave->radius, 0.125, widest});
  for (int attempt = 0; attempt < 5 && std::isfinite(site.ratio(radius)); ++attempt) {
    const Ridge ridge(site, radius, bits, 8 + (alone ? 0 : (attempt + 1) * bits / 8));
    if (surely_at_most(ridge.reach(1), Ball::from_double(concave->radius))) {
      if (auto patch = ridge.patch(concave->mu)) return patch;
    }
    radius *= 0.6;
  }
  return {};
}

}  // namespace zeig::core::symmetric
