// Each kind of bound against values in balls.
#include <algorithm>

#include "states.hpp"
#include "symmetric/ascent.hpp"
#include "symmetric/cells.hpp"
#include "symmetric/flattening.hpp"
#include "symmetric/patch.hpp"
#include "symmetric/series.hpp"
#include "symmetric/taylor.hpp"

namespace zeig::core::testing {

BOOST_AUTO_TEST_SUITE(symmetric_bounds)

using namespace symmetric;

constexpr long prec = 512;

Polynomial polynomial(const Form& p) {
  Polynomial result = polynomial_of(p, prec, {});
  result.nonnegative = p.is_nonnegative() == Truth::yes;
  return result;
}

double signed_uniform(Random& random) { return 2 * random.uniform() - 1; }

template <class Scalar>
void check_evaluator(const Polynomial& p, Random& random) {
  const Evaluator<Scalar> evaluator(p);
  std::vector<Scalar> x(p.dimension);
  Vector exact;
  for (Scalar& entry : x) {
    const double size = random.between(0, 4) == 0 ? 1e-9 : 1;
    entry = size * scalar_of<Scalar>({signed_uniform(random), signed_uniform(random)});
    exact.push_back(ComplexBall::from_double(entry));
  }
  const Ball size = length(exact, prec);
  Curve point;
  for (const ComplexBall& entry : exact)
    point.push_back(made<ComplexBallPoly>(acb_poly_set_acb, div(entry, size, prec)));
  const auto distance = [&](const Polynomial& q, Scalar computed) {
    const auto wanted =
        made<ComplexBall>(acb_poly_get_coeff_acb, substituted(q, point, 1, 4096, {}), 0);
    const auto scaled = made<ComplexBall>(acb_mul_2exp_si, wanted, -evaluator.scale());
    return abs(sub(scaled, ComplexBall::from_double(computed), prec), prec).upper_double();
  };
  normalise<Scalar>(x);
  std::vector<Scalar> moments(p.dimension);
  const auto at = evaluator.evaluate(x, moments);
  BOOST_TEST(distance(p, at.value) <= at.error);
  for (Level i = 0; i < p.dimension; ++i) {
    BOOST_TEST(distance(partial_derivative(p, i, prec), moments[i] / x[i]) <=
               p.order * evaluator.error(1));
  }
}

BOOST_AUTO_TEST_CASE(floats_are_within_their_errors) {
  Random random(1);
  const Polynomial wide =
      polynomial(dicke_sum(3000, [](long k) { return std::to_string(1 + k % 7); }));
  for (int k = 0; k < 2; ++k) check_evaluator<double>(wide, random);
  for (long k = 0; k < cases(100); ++k) {
    const long order = random.between(2, 60);
    const long dimension = random.between(2, 5);
    check_evaluator<double>(polynomial(random_form(random, order, dimension, 12, Signs::real)),
                            random);
    check_evaluator<Complex>(polynomial(random_form(random, order, dimension, 12, Signs::complex)),
                             random);
  }
}

/// Follows the highest point down through the cells that hold it.
template <class Scalar>
void check_cells(const Form& form) {
  const Polynomial p = polynomial(form);
  Landscape land{p, {}};
  if (!land.real()) land.torus = Torus(p);
  if (land.torus.weights().size() > 1) return;
  const Vector top = certified(form, 30).witness[0];
  const auto x = floats_of<Complex>(top);
  const auto smaller = [](Complex a, Complex b) { return std::abs(a) < std::abs(b); };
  const std::size_t chart = std::max_element(x.begin(), x.end(), smaller) - x.begin();
  std::vector<double> y;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (i != chart) y.push_back((x[i] / x[chart]).real());
    if (i != chart && !land.real()) y.push_back((x[i] / x[chart]).imag());
  }
  const auto nearer = [&](const Cell& a, const Cell& b) {
    double excess = 0;
    for (std::size_t v = 0; v < y.size(); ++v)
      excess += std::abs(a.centre[v] - y[v]) - std::abs(b.centre[v] - y[v]);
    return excess < 0;
  };
  const Evaluator<Scalar> evaluator(p);
  const Cells<Scalar> cells(land, evaluator);
  const double highest = shifted(height(p, top, prec, {}), -evaluator.scale()).lower_double();
  std::vector<Cell> roots = cells.roots();
  std::erase_if(roots, [&](const Cell& root) { return root.chart != chart; });
  Cell cell = *std::min_element(roots.begin(), roots.end(), nearer);
  while (cells.can_split(cell)) {
    BOOST_TEST(cells.bound(cells.shape(cell)) >= highest);
    const auto halves = cells.halves(cell);
    cell = std::min(halves[0], halves[1], nearer);
  }
  BOOST_TEST(cells.bound(cells.shape(cell)) <= highest * (1 + 1e-11));
}

BOOST_AUTO_TEST_CASE(cells_that_hold_a_highest_point_bound_it) {
  Random random(2);
  for (long k = 0; k < cases(40); ++k) {
    const long dimension = random.between(2, 3);
    const long order = random.between(3, dimension == 2 ? 80 : 12);
    check_cells<double>(random_form(random, order, dimension + k % 2, 12, Signs::nonnegative));
    check_cells<Complex>(random_form(random, order, dimension, 12, Signs::complex));
  }
}

/// A point in the ball of this radius.
subdivision::Point random_point(Random& random, std::size_t size, double radius) {
  std::vector<double> y(size);
  for (double& entry : y) entry = signed_uniform(random);
  normalise<double>(y);
  const double reach = radius * (random.between(0, 1) == 0 ? 0.999 : random.uniform());
  subdivision::Point point;
  for (const double entry : y) point.push_back(Ball::from_double(reach * entry));
  return point;
}

BOOST_AUTO_TEST_CASE(peaks_fall_as_fast_as_their_concavity_says) {
  Random random(3);
  const Goal goal{shifted(Ball(1), -100), 100, 256, {}};
  for (long k = 0; k < cases(30); ++k) {
    const Form form =
        random_form(random, random.between(3, 12), 2 + k % 2, 15, static_cast<Signs>(k % 3));
    const Polynomial p = polynomial(form);
    const Landscape land{p, {}, Growth(p.order), p.nonnegative ? Torus() : Torus(p)};
    Estimate best = first_estimate(p);
    const Site site(land, goal, best, certified(form, 30).witness[0]);
    // A sparse form may have a circle of maxima.
    if (site.curvatures.values[0] < 1e-3) continue;
    const auto concave = site.concavity(0);
    BOOST_REQUIRE(concave.has_value());
    for (int sample = 0; sample < 20; ++sample) {
      const auto y = random_point(random, site.frame.axes.size(), concave->radius);
      double distance = 0;
      for (const Ball& entry : y) distance += square(entry.approximate());
      const Ball ratio =
          div(height(p, site.frame.point(y, prec), prec, {}), site.expansion.height, prec);
      BOOST_TEST(std::log(ratio.approximate()) / p.order <= 1e-14 - concave->mu * distance / 2);
    }
  }
}

// The sites lie beside the maximum, and nothing better than the site is known.
BOOST_AUTO_TEST_CASE(ridges_and_plateaus_find_a_maximum_off_their_centre) {
  const Goal goal{shifted(Ball(1), -100), 100, 256, {}};
  const Polynomial p =
      polynomial(form("(x1+2*x2+2*x3)^4 + (2*x1+x2-2*x3)^4/2 + (2*x1-2*x2+x3)^4/3"));
  const Landscape land{p, Ball(82)};
  const Vector x = Summit<double>{{1.02, 2, 1.99}}.balls();
  for (const bool ridge : {true, false}) {
    Estimate best = first_estimate(p);
    best.offer(p, x, prec, {});
    const Site site(land, goal, best, x, Summit<double>{{0.02, 0, -0.01}}.balls());
    const auto patch = ridge ? ridge_patch(site) : plateau_patch(site);
    BOOST_REQUIRE(patch.has_value());
    BOOST_TEST((upper_end(patch->bound).lower() >= 81));
    BOOST_TEST((patch->bound.upper() - best.lower.lower() <= pow(Rational(2), -92)));
  }
}

BOOST_AUTO_TEST_CASE(grids_bound_their_values) {
  Random random(4);
  for (long k = 0; k < cases(40); ++k) {
    Grid grid(random.between(1, 7), std::vector<Ball>(random.between(1, 4)));
    for (std::vector<Ball>& row : grid) {
      for (Ball& entry : row) entry = Ball::from_double(signed_uniform(random));
    }
    const auto at = [&](double s, double t) {
      double sum = 0;
      for (std::size_t i = 0; i < grid.size(); ++i) {
        for (std::size_t j = 0; j < grid[i].size(); ++j)
          sum += grid[i][j].approximate() * std::pow(s, i) * std::pow(t, j);
      }
      return sum;
    };
    const GridMaximum top = grid_maximum(grid, Ball(-100), shifted(Ball(1), -12), 128, {});
    const double upper = top.upper.upper_double();
    BOOST_TEST(at(top.place[0].approximate(), top.place[1].approximate()) >= upper - 0.00025);
    for (int sample = 0; sample < 100; ++sample) {
      BOOST_TEST(at(signed_uniform(random), signed_uniform(random)) <= upper + 1e-14);
    }
  }
}

// One party of x1 ... x400 has the Schmidt coefficients 1/20. Two would take 250 MB of monomials.
BOOST_AUTO_TEST_CASE(long_monomials_count_against_the_memory_of_a_bipartition) {
  std::string product = "x1";
  for (int k = 2; k <= 400; ++k) product += "*x" + std::to_string(k);
  const Polynomial p = polynomial(form(product));
  Estimate best = first_estimate(p);
  Flattenings(p).tighten(HUGE_VAL, {shifted(Ball(1), -20), 20, rough, {}}, best);
  const Ball share = div(best.upper, frobenius_norm(p), rough);
  BOOST_TEST((share.upper() >= Rational(1, 20) && share.lower() <= Rational(1001, 20000)));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace zeig::core::testing
