#include "eigenpairs/frame.hpp"

#include "arith/polynomial.hpp"

namespace zeig::core::eigenpairs {
namespace {

// A shear fills in every monomial up to the total degree.
constexpr long most_sheared_monomials = 20'000;

BallPolynomial::const_iterator largest_term(const BallPolynomial& p) {
  return std::max_element(p.begin(), p.end(), [](const auto& a, const auto& b) {
    return arf_cmpabs(arb_midref(a.second.raw()), arb_midref(b.second.raw())) < 0;
  });
}

/// Whether rounding to doubles loses more than the radii do.
bool is_sharp(const BallPolynomial& p) {
  if (p.empty() || !largest_term(p)->second.is_nonzero()) return false;
  const long top = exponent_above(largest_term(p)->second);
  return std::all_of(p.begin(), p.end(),
                     [&](const auto& term) { return term.second.has_absolute_accuracy(70 - top); });
}

/// Gauss-Jordan elimination on the coefficients, with exact multipliers. Each equation's largest
/// term is removed from the others. Equations that cancel to their radii are left out.
std::vector<BallPolynomial> independent(std::vector<BallPolynomial> rows, long prec) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (!is_sharp(rows[i])) continue;
    const auto& [monomial, pivot] = *largest_term(rows[i]);
    for (std::size_t k = 0; k < rows.size(); ++k) {
      const auto entry = rows[k].find(monomial);
      if (k == i || entry == rows[k].end()) continue;
      const Ball factor = centre_of(div(entry->second, pivot, prec));
      for (const auto& [exponents, coefficient] : rows[i]) {
        arb_submul(rows[k][exponents].raw(), factor.raw(), coefficient.raw(), prec);
      }
    }
  }
  std::erase_if(rows, [](const BallPolynomial& p) { return !is_sharp(p); });
  return rows;
}

/// Replaces p(t) by p(t + shift). Unlike Arb's own, Horner's rule can be interrupted.
void taylor_shift(BallPoly& p, const Ball& shift, long prec, const Context& context) {
  const long degree = arb_poly_degree(p.raw());
  arb_struct* const a = p.raw()->coeffs;
  for (long first = degree; first-- > 0;) {
    if (first % 16 == 15) context.check();
    for (long k = first; k < degree; ++k) arb_addmul(a + k, a + k + 1, shift.raw(), prec);
  }
}

long largest_degree(const System& system) {
  long degree = 0;
  for (const Polynomial& p : system.equations()) degree = std::max(degree, total_degree(p));
  return degree;
}

/// The linear coefficients over the largest of them, when the higher terms are much smaller.
std::optional<std::vector<double>> nearly_linear(const BallPolynomial& p, std::size_t variables) {
  const Ball& largest = largest_term(p)->second;
  std::vector<double> slopes(variables);
  double higher = 0;
  for (const auto& [exponents, coefficient] : p) {
    const double ratio = div(coefficient, largest, 64).approximate();
    const long degree = total_degree(exponents);
    if (degree > 1) higher += std::fabs(ratio);
    if (degree == 1) {
      slopes[std::find(exponents.begin(), exponents.end(), 1U) - exponents.begin()] = ratio;
    }
  }
  const double top = *std::max_element(
      slopes.begin(), slopes.end(), [](double a, double b) { return std::fabs(a) < std::fabs(b); });
  if (!(higher < std::fabs(top) / 8)) return std::nullopt;
  for (double& slope : slopes) slope /= top;
  return slopes;
}

}  // namespace

Frame::Frame(const System& system, const Context& context)
    : system_(&system), substituted_(system.balls(128, context)), combined_(substituted_) {}

Frame Frame::magnified(const Box& box, long input_bits, const Context& context) const {
  Frame frame = *this;
  ++frame.depth_;
  double thinnest = 1;
  for (std::size_t i = 0; i < box.size(); ++i) {
    // A thin side has been narrowed until the curvature of the zeros fills it. With more room, its
    // equation is nearly linear, and the shear can follow it.
    const double radius = std::max(std::min(1024 * box[i].radius(), radius_of(box)), 0x1p-200);
    frame.apply({i, std::nullopt, box[i].centre(), radius}, context);
    thinnest = std::min(thinnest, radius);
  }
  frame.bits_ -= std::ilogb(thinnest);
  const long degree = largest_degree(*system_);
  const long most_prec = 256 + 2 * input_bits + 4 * degree + std::min(degree, 4L) * frame.bits_;
  frame.combine(most_prec, context);
  if (binomial(degree + box.size(), box.size()) > Integer(most_sheared_monomials)) return frame;
  const std::vector<Substitution> shears = frame.shears();
  for (const Substitution& step : shears) frame.apply(step, context);
  if (!shears.empty()) frame.combine(most_prec, context);
  return frame;
}

void Frame::apply(const Substitution& step, const Context& context) {
  steps_.push_back(step);
  substitute(step, context);
}

// Monomials that differ only in how a degree is shared between `variable` and `along` form a
// polynomial in one variable, on which the substitution is a Taylor shift.
void Frame::substitute(const Substitution& step, const Context& context) {
  const Ball shift = Ball::from_double(step.shift);
  const Ball scale = Ball::from_double(step.scale);
  for (BallPolynomial& p : substituted_) {
    std::map<Exponents, BallPoly> fibres;
    for (const auto& [exponents, coefficient] : p) {
      Exponents foot = exponents;
      if (step.along) foot[*step.along] += foot[step.variable];
      foot[step.variable] = 0;
      arb_poly_set_coeff_arb(fibres[foot].raw(), exponents[step.variable], coefficient.raw());
    }
    p.clear();
    for (auto& [foot, fibre] : fibres) {
      context.check();
      taylor_shift(fibre, shift, prec_, context);
      Exponents exponents = foot;
      Ball power(1);
      for (long k = 0; k < arb_poly_length(fibre.raw()); ++k) {
        p[exponents] = mul(made<Ball>(arb_poly_get_coeff_arb, fibre, k), power, prec_);
        power = mul(power, scale, prec_);
        ++exponents[step.variable];
        if (step.along) --exponents[*step.along];
      }
    }
  }
}

// An equation that still cancels at `most_prec` is taken to depend on the others. Leaving one out
// loses no zero.
void Frame::combine(long most_prec, const Context& context) {
  for (;;) {
    combined_ = independent(substituted_, prec_);
    if (combined_.size() == substituted_.size() || prec_ >= most_prec) return;
    prec_ *= 2;
    substituted_ = system_->balls(prec_, context);
    for (const Substitution& step : steps_) substitute(step, context);
  }
}

// A variable t_p that a nearly linear equation solves for gives way to s = t_p + sum l_j t_j over
// the unsolved variables. On the cube, |s| <= 1 + sum |l_j|, and s is scaled by that.
std::vector<Frame::Substitution> Frame::shears() const {
  const std::size_t variables = system_->variables();
  std::map<std::size_t, std::vector<double>> solved;
  for (const BallPolynomial& p : combined_) {
    if (const auto slopes = nearly_linear(p, variables)) {
      solved.try_emplace(std::find(slopes->begin(), slopes->end(), 1.0) - slopes->begin(), *slopes);
    }
  }
  std::vector<Substitution> steps;
  for (const auto& [variable, slopes] : solved) {
    double reach = 1;
    for (std::size_t j = 0; j < variables; ++j) {
      if (solved.contains(j) || std::fabs(slopes[j]) < 0x1p-40) continue;
      steps.push_back({variable, j, -slopes[j], 1});
      reach += std::fabs(slopes[j]);
    }
    if (reach > 1) steps.push_back({variable, std::nullopt, 0, reach * (1 + 0x1p-40)});
  }
  return steps;
}

Point Frame::to_system(const Box& box) const {
  const long prec = precision();
  Point x;
  for (const Span& side : box) {
    x.push_back(Ball::from_double(side.centre()));
    mag_set_d(arb_radref(x.back().raw()), side.radius());
  }
  for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
    Ball shift = Ball::from_double(step->shift);
    if (step->along) shift = mul(shift, x[*step->along], prec);
    Ball& moved = x[step->variable];
    moved = add(mul(moved, Ball::from_double(step->scale), prec), shift, prec);
  }
  return x;
}

bool Frame::holds(const Box& box, Point x) const {
  const long prec = precision() + 256;
  for (const Substitution& step : steps_) {
    Ball shift = Ball::from_double(step.shift);
    if (step.along) shift = mul(shift, x[*step.along], prec);
    Ball& moved = x[step.variable];
    moved = div(sub(moved, shift, prec), Ball::from_double(step.scale), prec);
  }
  for (std::size_t i = 0; i < box.size(); ++i) {
    if (!(x[i].lower_double() >= box[i].low && x[i].upper_double() <= box[i].high)) return false;
  }
  return true;
}

}  // namespace zeig::core::eigenpairs
