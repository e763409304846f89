#include "elimination/search.hpp"

#include <algorithm>

#include "elimination/eliminant.hpp"
#include "elimination/fibres.hpp"
#include "elimination/text.hpp"

namespace zeig::core::elimination {
namespace {

// Whether f and g both vanish where u, or v, is zero.
bool vanishes_on_axis(const Chart& chart, MultiPoly::Variable zero) {
  const auto vanishes = [&](const Evaluator& p) {
    return std::all_of(p.monomials().begin(), p.monomials().end(),
                       [&](const Evaluator::Monomial& monomial) { return monomial[zero] > 0; });
  };
  return vanishes(chart.f) && vanishes(chart.g);
}

void search_line(Search& search, std::size_t index, Curve& curve) {
  if (search.sample_line(index)) return;
  std::vector<Point> points;
  if (search.has_lone_origin(index)) points.emplace_back(Root(0), Root(0));
  if (search.owns_line(index)) {
    const Field& field = search.problem.exact->field;
    const Equations& equations = search.problem.charts[index].exact;
    const MultiPoly common = field.gcd(without_monomial(equations.f.at(var_v, 0)),
                                       without_monomial(equations.g.at(var_v, 0)), search.context);
    for (Point& point : points_on_line(field, common, 0, search.region, search.context)) {
      points.push_back(std::move(point));
    }
  }
  std::vector<Point> kept;
  for (Point& point : points) {
    point.chart = index;
    if (!search.only_isolated || !curve.has_arc_at(point)) kept.push_back(std::move(point));
  }
  search.found(std::move(kept));
}

void search_interior(Search& search, const Equations& rest, std::optional<long> degree_bound,
                     const Curve& curve) {
  std::vector<Point> kept;
  for (Point& point : common_zeros(search.problem.exact->field, rest.f, rest.g,
                                   {search.region, search.bits, degree_bound}, search.context)) {
    if (!search.only_isolated || !curve.contains(point)) kept.push_back(std::move(point));
  }
  search.found(std::move(kept));
}

void search_curve(Search& search, Curve& curve) {
  for (Sample& sample : curve.samples()) search.samples.push_back(std::move(sample));
  std::vector<Point> kept;
  for (Point& point : curve.singular_points()) {
    if (!search.only_isolated || !curve.has_arc_at(point)) kept.push_back(std::move(point));
  }
  search.found(std::move(kept));
}

}  // namespace

void Search::run() {
  const Chart& first = problem.charts[0];
  if (first.f.monomials().empty() && first.g.monomials().empty()) {
    const std::string sphere =
        problem.dimension == 2 ? "x1^2 + x2^2 - 1" : "x1^2 + x2^2 + x3^2 - 1";
    samples.push_back({Point(Root(0), Root(0)), sphere});
  } else if (problem.exact) {
    search_exactly(*this);
  } else {
    search_in_balls(*this);
  }
}

bool Search::attempt(const std::string& part, const std::function<void()>& work) {
  try {
    context.check();
    work();
    return true;
  } catch (const Interrupted&) {
    unresolved.push_back(part + ": stopped by the time limit or by cancellation");
  } catch (const Undecided& error) {
    unresolved.push_back(part + ": " + error.what());
  }
  return false;
}

std::string Search::line_name(std::size_t chart) const {
  const Levels& levels = problem.charts[chart].levels;
  if (problem.dimension == 3) return "the vectors with " + variable_name(levels[1]) + " = 0";
  return chart == 0 ? "the vectors with x2 other than 0" : "the vector (1, 0)";
}

bool Search::owns_line(std::size_t chart) const { return problem.dimension == 3 || chart == 0; }

bool Search::has_lone_origin(std::size_t chart) const {
  const Chart& own = problem.charts[chart];
  if (problem.dimension == 3 && vanishes_on_axis(own, var_u)) return false;
  Point origin(Root(0), Root(0));
  return sign_at(own.f, origin, context) == 0 && sign_at(own.g, origin, context) == 0;
}

bool Search::sample_line(std::size_t chart) {
  if (!vanishes_on_axis(problem.charts[chart], var_v)) return false;
  samples.push_back({Point(Root(1), Root(0)), variable_name(problem.charts[chart].levels[1])});
  samples.back().point.chart = chart;
  return true;
}

void search_exactly(Search& search) {
  const Problem& problem = search.problem;
  const Field& field = problem.exact->field;
  const bool qutrit = problem.dimension == 3;
  Equations rest;
  MultiPoly common(Rational(1));
  std::optional<Curve> curve;
  const bool prepared = search.attempt("the whole region", [&] {
    if (qutrit) {
      rest = {without_monomial(problem.charts[0].exact.f),
              without_monomial(problem.charts[0].exact.g)};
      common = field.gcd(rest.f, rest.g, search.context);
      rest = {field.divide_exact(rest.f, common), field.divide_exact(rest.g, common)};
      check_resultant_size(field, rest.f, rest.g);
    }
    curve.emplace(problem, common, search.region, search.context);
  });
  if (!prepared || !curve) return;
  for (std::size_t chart = 0; chart < problem.charts.size(); ++chart) {
    search.attempt(search.line_name(chart), [&] { search_line(search, chart, *curve); });
  }
  if (!qutrit) return;
  search.attempt(interior_name, [&] {
    const bool plain = is_constant(common);
    search_interior(search, rest, plain ? generic_degree(problem) : std::nullopt, *curve);
    search_curve(search, *curve);
  });
}

}  // namespace zeig::core::elimination
