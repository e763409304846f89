// The form is the product of the factors cos(theta/2) x0 + exp(i phi) sin(theta/2) x1, so the
// numbers t = tan(theta/2) exp(i phi) are the roots of q(t) = P(-t, 1).
//
// Hardware floats find the roots that are well conditioned. If any remain, repeated factors are
// divided out, and balls take over at the precision that each root needs.
#include "symmetric/majorana.hpp"

#include <algorithm>
#include <numbers>

#include "symmetric/aberth.hpp"
#include "symmetric/repeated.hpp"

namespace zeig::core::symmetric {
namespace {

/// The most points off the poles.
constexpr long most_points = 2000;
/// Bounds the degree squared times the precision.
constexpr double euclid_budget = 4e7;
/// Bounds the sum of degree times (precision + 1024) over all evaluations: a few seconds' work.
constexpr long ball_budget = 3'000'000'000;
/// Roots this close, relatively, are one.
constexpr double coincident = 1e-10;

struct Root {
  Complex t;
  long multiplicity;
};

/// q without its roots at 0, whose number is `north`.
ComplexBallPoly majorana_polynomial(const Form& form, long north, long prec,
                                    const Context& context) {
  ComplexBallPoly q;
  for (const FormTerm& term : form.terms()) {
    context.check();
    const long power = exponents_of(term.monomial, 2)[0] - north;
    if (power < 0) continue;
    const ComplexBall value = term.coefficient.accurate_ball(prec);
    if (value.is_nonzero())
      acb_poly_set_coeff_acb(q.raw(), power, mul(value, Ball(power % 2 == 0 ? 1 : -1), prec).raw());
  }
  return q;
}

bool iterate_in_floats(const ComplexBallPoly& q, Aberth& aberth, const Context& context) {
  const auto degree = static_cast<std::uint32_t>(acb_poly_degree(q.raw()));
  Polynomial p{degree, 2, {}, false};
  for (std::uint32_t k = 0; k <= degree; ++k) {
    auto value = made<ComplexBall>(acb_poly_get_coeff_acb, q, k);
    if (value.is_nonzero())
      p.terms.push_back(summand_of(monomial_of({k, degree - k}), std::move(value)));
  }
  const Evaluator<Complex> evaluator(p);
  const auto ratio = [&](Complex t) -> std::optional<Complex> {
    std::array<Complex, 2> x = {t, 1};
    std::array<Complex, 2> moments;
    normalise<Complex>(x);
    auto at = evaluator.evaluate(x, moments);
    // Between the peaks of a sparse form all terms are tiny. A longer x has the same ratio.
    for (int step = 0; step < 4 && at.size <= 0x1p-300; ++step) {
      const double stretch =
          std::min(std::exp2(250.0 / degree), 1 / std::max(modulus(x[0]), modulus(x[1])));
      x = {x[0] * stretch, x[1] * stretch};
      at = evaluator.evaluate(x, moments);
    }
    const bool accurate =
        modulus(at.value) > 1e-8 * at.size || modulus(moments[0]) > 1e-2 * at.size;
    if (!accurate || !(at.size > 0x1p-300)) return {};
    return moments[0] / (at.value * t);
  };
  return aberth.iterate(ratio, 64, context);
}

/// Raises the precision, up to `most`, until the ratio is accurate. Gives up beyond its budget.
bool iterate_in_balls(const ComplexBallPoly& q, long most, Aberth& aberth, const Context& context) {
  long prec = 128;
  long work = 0;
  const auto ratio = [&](Complex t) -> std::optional<Complex> {
    for (prec = std::max(128L, prec - 2); prec <= most && work < ball_budget; prec += prec / 4) {
      work += acb_poly_length(q.raw()) * (prec + 1024);
      ComplexBall value;
      ComplexBall slope;
      const ComplexBall point = ComplexBall::from_double(t);
      acb_poly_evaluate2_horner(value.raw(), slope.raw(), q.raw(), point.raw(), prec);
      const ComplexBall step = div(value, slope, 64);
      const double size = abs(step, 64).upper_double();
      if (size <= 1e-17 * std::abs(t)) return Complex(HUGE_VAL, 0);
      if (acb_rel_accuracy_bits(step.raw()) >= 24) return 1.0 / step.approximate();
    }
    prec = std::min(prec, most);
    return {};
  };
  return aberth.iterate(ratio, 400, context);
}

/// The roots at infinity are left out.
std::vector<Root> simple_roots(const Aberth& aberth) {
  std::vector<Root> roots = {{0, aberth.tiny()}};
  for (const Complex t : aberth.roots()) {
    const auto same = std::find_if(roots.begin(), roots.end(), [&](const Root& root) {
      return square(root.t - t) <= coincident * coincident * square(t);
    });
    if (same == roots.end()) {
      roots.push_back({t, 1});
    } else {
      same->t += (t - same->t) / static_cast<double>(++same->multiplicity);
    }
  }
  return roots;
}

std::optional<std::vector<Root>> repeated_roots(const LowestTerms& ratio, long prec,
                                                const Context& context) {
  Aberth aberth(ratio.denominator);
  if (aberth.tiny() > 0 || aberth.huge() > 0) return {};
  if (!iterate_in_balls(ratio.denominator, prec, aberth, context)) return {};
  const auto slope = made<ComplexBallPoly>(acb_poly_derivative, ratio.denominator, prec);
  std::vector<Root> roots;
  for (const Complex t : aberth.roots()) {
    const auto at = [&](const ComplexBallPoly& a) {
      return made<ComplexBall>(acb_poly_evaluate, a, ComplexBall::from_double(t), prec);
    };
    const Complex residue = div(at(ratio.numerator), at(slope), 64).approximate();
    if (!(std::abs(residue - std::round(residue.real())) < 0.01)) return {};
    roots.push_back({t, std::lround(residue.real())});
  }
  return roots;
}

std::optional<std::vector<Root>> roots_of(const Form& form, long north, const ComplexBallPoly& q,
                                          const Context& context) {
  Aberth aberth(q);
  if (iterate_in_floats(q, aberth, context)) return simple_roots(aberth);
  const long degree = acb_poly_degree(q.raw());

  for (long prec = 512; prec <= 1 << 16; prec *= 2) {
    const auto ratio =
        logarithmic_derivative(majorana_polynomial(form, north, prec, context), prec, context);
    if (!ratio && static_cast<double>(degree * degree * prec) < euclid_budget) continue;
    if (!ratio || acb_poly_degree(ratio->denominator.raw()) == degree) break;
    if (auto roots = repeated_roots(*ratio, prec, context)) return roots;
    break;
  }
  const long prec = 1024 + 8 * degree;
  if (!iterate_in_balls(majorana_polynomial(form, north, prec, context), prec, aberth, context))
    return {};
  return simple_roots(aberth);
}

MajoranaPoint point_at(Complex t, long multiplicity) {
  // A root on the real axis should not fall on either side of the cut by rounding.
  const double phi =
      std::abs(t.imag()) <= 1e-12 * std::abs(t) ? std::arg(Complex(t.real(), 0)) : std::arg(t);
  return {2 * std::atan(std::abs(t)), phi < 0 ? phi + 2 * std::numbers::pi : phi,
          static_cast<std::uint32_t>(multiplicity)};
}

/// Points of one ring get one theta, so that rounding does not decide their order.
void sort_by_rings(std::vector<MajoranaPoint>& points) {
  const auto before = [](const MajoranaPoint& a, const MajoranaPoint& b) {
    return std::pair(a.theta, a.phi) < std::pair(b.theta, b.phi);
  };
  std::sort(points.begin(), points.end(), before);
  for (std::size_t k = 1; k < points.size(); ++k) {
    if (points[k].theta - points[k - 1].theta <= 1e-13 * points[k].theta)
      points[k].theta = points[k - 1].theta;
  }
  std::sort(points.begin(), points.end(), before);
}

std::vector<MajoranaPoint> points_of(const Form& form, const Context& context) {
  ComplexBallPoly q = majorana_polynomial(form, 0, 128, context);
  const long zeros = acb_poly_valuation(q.raw());
  if (zeros < 0) return {};
  acb_poly_shift_right(q.raw(), q.raw(), zeros);
  if (acb_poly_degree(q.raw()) > most_points) return {};
  std::optional<std::vector<Root>> roots = std::vector<Root>();
  if (acb_poly_degree(q.raw()) > 0) roots = roots_of(form, zeros, q, context);
  if (!roots) return {};

  std::vector<MajoranaPoint> points;
  long north = zeros;
  long south = form.order() - zeros;
  for (const Root& root : *roots) {
    south -= root.multiplicity;
    if (root.t == 0.0) {
      north += root.multiplicity;
    } else {
      points.push_back(point_at(root.t, root.multiplicity));
    }
  }
  if (north > 0) points.push_back({0, 0, static_cast<std::uint32_t>(north)});
  if (south > 0) points.push_back({std::numbers::pi, 0, static_cast<std::uint32_t>(south)});
  sort_by_rings(points);
  return points;
}

}  // namespace

std::vector<MajoranaPoint> majorana_points(const Form& form, const Context& context) {
  if (form.dimension() != 2) return {};
  try {
    return points_of(form, context);
  } catch (const Interrupted&) {
    return {};
  }
}

}  // namespace zeig::core::symmetric
