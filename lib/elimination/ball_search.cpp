// The search for coefficients that are only known in balls. Terms that are absent still decide the
// corners and edges exactly; every other root must be simple, or its interval stays unresolved.
#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <map>
#include <mutex>

#include "elimination/eliminant.hpp"
#include "elimination/fibres.hpp"
#include "elimination/search.hpp"
#include "elimination/text.hpp"
#include "resultant/resultant.hpp"

namespace zeig::core::elimination {
namespace {

constexpr const char* curve_message =
    "there may be a curve of eigenvectors, which balls cannot follow";

// The terms that `keep` accepts, divided by their common monomial.
Evaluator part_of(const Evaluator& p, bool (*keep)(const Evaluator::Monomial&)) {
  std::vector<std::size_t> terms;
  std::vector<Evaluator::Monomial> monomials;
  Evaluator::Monomial least = {std::numeric_limits<long>::max(), std::numeric_limits<long>::max()};
  for (std::size_t term = 0; term < p.monomials().size(); ++term) {
    const Evaluator::Monomial& monomial = p.monomials()[term];
    if (!keep(monomial)) continue;
    terms.push_back(term);
    monomials.push_back(monomial);
    least = {std::min(least[0], monomial[0]), std::min(least[1], monomial[1])};
  }
  for (auto& monomial : monomials) monomial = {monomial[0] - least[0], monomial[1] - least[1]};
  return {std::move(monomials), [p, terms = std::move(terms)](long prec) {
            const std::vector<Ball>& all = p.coefficients(prec);
            std::vector<Ball> balls;
            balls.reserve(terms.size());
            for (const std::size_t term : terms) balls.push_back(all[term]);
            return balls;
          }};
}

long degree_in_u(const Evaluator& p) { return p.monomials().front()[0]; }

long total_degree_of(const Evaluator& p) {
  long degree = 0;
  for (const auto& monomial : p.monomials()) degree = std::max(degree, monomial[0] + monomial[1]);
  return degree;
}

// 2^shift p is within `error` of `rows` in the 1-norm, and both have norm at most `length`.
struct Rounded {
  BivariatePoly rows;
  long shift;
  Magnitude length;
  Magnitude error;

  Rounded(const Evaluator& p, long prec) : rows(degree_in_u(p) + 1) {
    const std::vector<Ball>& balls = p.coefficients(prec);
    for (const Ball& ball : balls) {
      mag_max(length.raw(), length.raw(), made<Magnitude>(arb_get_mag, ball).raw());
    }
    shift = prec - fmpz_get_si(MAG_EXPREF(length.raw()));
    mag_zero(length.raw());
    for (std::size_t term = 0; term < balls.size(); ++term) {
      const auto scaled = made<Ball>(arb_mul_2exp_si, balls[term], shift);
      auto integer = made<Integer>(arf_get_fmpz, arb_midref(scaled.raw()), ARF_RND_NEAR);
      // The degree in u must not drop.
      if (term == 0 && integer.is_zero()) integer = 1;
      const auto change = made<Magnitude>(arb_get_mag, sub(scaled, Ball(integer), 32));
      mag_add(error.raw(), error.raw(), change.raw());
      mag_add(length.raw(), length.raw(), made<Magnitude>(mag_set_fmpz, integer).raw());
      rows[p.monomials()[term][0]].set_coefficient(p.monomials()[term][1], integer);
    }
    mag_add(length.raw(), length.raw(), error.raw());
  }
};

// Res_u(f, g) from the exact resultant of rounded polynomials. Changing one row of the Sylvester
// matrix at a time changes the determinant by at most that change times the other rows' 1-norms.
std::vector<Ball> ball_resultant(const System& system, long degree, long prec,
                                 const Context& context) {
  const Rounded f(system.f, prec);
  const Rounded g(system.g, prec);
  const long rows_of_f = degree_in_u(system.g);
  const long rows_of_g = degree_in_u(system.f);
  const auto change = [](const Rounded& a, long rows_of_a, const Rounded& b, long rows_of_b) {
    auto bound = made<Magnitude>(mag_mul_ui, a.error, rows_of_a);
    const auto own = made<Magnitude>(mag_pow_ui, a.length, std::max(0L, rows_of_a - 1));
    mag_mul(bound.raw(), bound.raw(), own.raw());
    return made<Magnitude>(mag_mul, bound, made<Magnitude>(mag_pow_ui, b.length, rows_of_b));
  };
  const auto error = made<Magnitude>(mag_add, change(f, rows_of_f, g, rows_of_g),
                                     change(g, rows_of_g, f, rows_of_f));
  const IntPoly middle = resultant(f.rows, g.rows, context);
  if (middle.is_zero() && mag_is_zero(error.raw()) != 0) throw Undecided(curve_message);
  std::vector<Ball> balls;
  for (long power = 0; power <= degree; ++power) {
    Ball& ball = balls.emplace_back(middle.coefficient(power));
    arb_add_error_mag(ball.raw(), error.raw());
    arb_trim(ball.raw(), ball.raw());
    arb_mul_2exp_si(ball.raw(), ball.raw(), -f.shift * rows_of_f - g.shift * rows_of_g);
  }
  return balls;
}

struct ResultantCache {
  std::mutex mutex;
  std::map<long, std::vector<Ball>> known;
};

class BallSearch {
 public:
  explicit BallSearch(Search& search)
      : search_(search), context_(search.context), finite_(search.problem.dimension == 2) {}

  void line(std::size_t index) {
    if (search_.sample_line(index)) return;
    const Chart& chart = search_.problem.charts[index];
    std::vector<Point> points;
    if (search_.has_lone_origin(index)) points.emplace_back(Root(0), Root(0));
    if (search_.owns_line(index)) add_edge(chart, points);
    for (Point& point : points) point.chart = index;
    // Until d is known not to vanish, a degenerate point may lie on a curve of eigenvectors.
    std::vector<Point> isolated;
    for (Point& point : points) {
      if (finite_ || is_simple(chart, point)) isolated.push_back(std::move(point));
    }
    const bool all = isolated.size() == points.size();
    search_.found(std::move(isolated));
    if (!all) throw Undecided("balls cannot tell whether a degenerate eigenvector is isolated");
  }

  void interior() {
    const Chart& chart = search_.problem.charts[0];
    const auto all = [](const Evaluator::Monomial&) { return true; };
    const auto system = std::make_shared<const System>(
        System{part_of(chart.f, all), part_of(chart.g, all), nullptr});
    for (const Evaluator* p : {&system->f, &system->g}) {
      finite_ = p->monomials().size() == 1 && p->coefficients(256)[0].is_nonzero();
      if (finite_) return;
    }
    if (system->f.monomials().empty() || system->g.monomials().empty())
      throw Undecided(curve_message);
    const long rows = degree_in_u(system->f) + degree_in_u(system->g);
    if (rows == 0) throw Undecided(curve_message);
    const long degree =
        generic_degree(search_.problem)
            .value_or(bezout_bound(degree_in_u(system->f), total_degree_of(system->f),
                                   degree_in_u(system->g), total_degree_of(system->g)));
    const BallCoefficients d = [system, degree, rows, context = context_,
                                cache = std::make_shared<ResultantCache>()](long prec) {
      const auto rung =
          static_cast<long>(std::bit_ceil(static_cast<unsigned long>(prec + 4 * rows)));
      const std::lock_guard lock(cache->mutex);
      std::vector<Ball>& balls = cache->known[rung];
      if (balls.empty()) balls = ball_resultant(*system, degree, rung, context);
      return balls;
    };
    const long max_prec =
        std::min(std::max((1L << 26) / (rows * (degree + 1)), 1024L), search_.patience);
    std::vector<Point> points;
    for (Root& v : roots(d, max_prec, "x2/x3")) {
      auto fibre = plain_fibre(system, v, {search_.region, search_.bits}, 4, context_);
      if (!fibre) note("x2/x3", {v.interval().lower, v.interval().upper});
      if (fibre && !fibre->empty()) points.push_back(std::move(fibre->front()));
    }
    // A common factor of f and g would have left a root, or all of d, unresolved.
    finite_ = search_.unresolved.empty();
    search_.found(std::move(points));
  }

 private:
  void add_edge(const Chart& chart, std::vector<Point>& points) {
    const auto on_line = [](const Evaluator::Monomial& monomial) { return monomial[1] == 0; };
    Evaluator first = part_of(chart.f, on_line);
    Evaluator second = part_of(chart.g, on_line);
    if (first.monomials().empty() || second.monomials().size() == 1) std::swap(first, second);
    const BallCoefficients polynomial = [first](long prec) {
      return first.slice(Ball(0), prec).dense();
    };
    std::string ratio = variable_name(chart.levels[0]) + "/" + variable_name(chart.levels[2]);
    if (search_.problem.dimension == 3)
      ratio = variable_name(chart.levels[1]) + " = 0 and " + ratio;
    for (Root& u : roots(polynomial, search_.patience, ratio)) {
      Point point(std::move(u), Root(0));
      if (sign_at(second, point, context_) == 0) points.push_back(std::move(point));
    }
  }

  bool is_simple(const Chart& chart, Point& point) const {
    const Coordinates at = point.enclosure(1024, context_);
    const Jet f = chart.f.jet(at.u, at.v, 1024);
    const Jet g = chart.g.jet(at.u, at.v, 1024);
    return sub(mul(f.by_u, g.by_v, 1024), mul(f.by_v, g.by_u, 1024), 1024).is_nonzero();
  }

  std::vector<Root> roots(const BallCoefficients& p, long max_prec, const std::string& ratio) {
    const RootRange range =
        search_.region == Region::orthant ? RootRange::nonnegative : RootRange::real;
    PartialRoots found = isolate_roots(p, range, max_prec, context_);
    for (const UnresolvedInterval& interval : found.unresolved) note(ratio, interval);
    std::vector<Root> roots;
    for (RootInterval& interval : found.roots) {
      if (!interval.lower.is_zero()) roots.emplace_back(p, std::move(interval));
    }
    return roots;
  }

  void note(const std::string& ratio, const UnresolvedInterval& interval) {
    const auto text = [](const std::optional<Rational>& end, const char* missing) {
      return end ? fmt::format("{:.9g}", end->approximate()) : missing;
    };
    search_.unresolved.push_back(fmt::format(
        "the vectors with {} from about {} to {}: balls cannot decide a root there that may be "
        "multiple",
        ratio, text(interval.lower, "-infinity"), text(interval.upper, "infinity")));
  }

  Search& search_;
  const Context& context_;
  /// Proved: the eigenvectors with no zero coordinate are finite in number.
  bool finite_;
};

}  // namespace

void search_in_balls(Search& search) {
  BallSearch balls(search);
  if (search.problem.dimension == 3) search.attempt(interior_name, [&] { balls.interior(); });
  for (std::size_t chart = 0; chart < search.problem.charts.size(); ++chart) {
    search.attempt(search.line_name(chart), [&] { balls.line(chart); });
  }
}

}  // namespace zeig::core::elimination
