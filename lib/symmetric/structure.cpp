#include "symmetric/structure.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "symmetric/flattening.hpp"
#include "symmetric/search.hpp"

namespace zeig::core::symmetric {
namespace {

/// A form in some of another's levels, which are numbered anew.
struct Part {
  Polynomial p;
  std::vector<Level> levels;

  Vector embedded(const Vector& x, Level dimension) const {
    Vector whole(dimension);
    for (std::size_t k = 0; k < levels.size(); ++k) whole[levels[k]] = x[k];
    return whole;
  }
};

Part compacted(std::vector<Summand> terms, std::uint32_t order, bool nonnegative) {
  std::vector<Level> levels;
  for (const Summand& term : terms) {
    for (const Power& power : term.monomial) levels.push_back(power.level);
  }
  std::sort(levels.begin(), levels.end());
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  for (Summand& term : terms) {
    for (Power& power : term.monomial) {
      power.level = std::lower_bound(levels.begin(), levels.end(), power.level) - levels.begin();
    }
  }
  return {{order, static_cast<Level>(levels.size()), std::move(terms), nonnegative},
          std::move(levels)};
}

void solve_monomial(const Polynomial& p, long prec, Estimate& best) {
  const Summand& term = p.terms.front();
  const Ball top = mul(abs(term.coefficient, prec), peak_height(term.monomial, prec), prec);
  best = {lower_end(top), upper_end(top), peak_of(term.monomial, p.dimension, prec), {}};
}

void solve_linear(const Polynomial& p, long prec, Estimate& best) {
  Vector x(p.dimension);
  for (const Summand& term : p.terms) x[term.monomial[0].level] = conj(term.coefficient);
  const Ball top = length(x, prec);
  best = {lower_end(top), upper_end(top), std::move(x), {}};
}

/// P = x^a Q(y) with Q of order q in other levels: the best |y|^2 is q / m, as for a monomial.
bool solve_by_factor(const Polynomial& p, const Goal& goal, Estimate& best) {
  Monomial common = p.terms.front().monomial;
  for (const Summand& term : p.terms) {
    std::erase_if(common, [&](const Power& power) {
      return !std::binary_search(term.monomial.begin(), term.monomial.end(), power);
    });
    if (common.empty()) return false;
  }
  std::vector<Summand> terms;
  for (const Summand& term : p.terms) {
    Monomial rest;
    std::set_difference(term.monomial.begin(), term.monomial.end(), common.begin(), common.end(),
                        std::back_inserter(rest));
    terms.push_back(summand_of(std::move(rest), term.coefficient));
  }
  std::uint32_t order = p.order;
  for (const Power& power : common) order -= power.count;
  const Part part = compacted(std::move(terms), order, p.nonnegative);

  const long prec = goal.prec;
  Monomial shape = common;
  shape.push_back({p.dimension, order});
  const Ball factor = peak_height(shape, prec);
  Goal inner = goal;
  inner.report = [&](const Ball& lower, const Ball& upper) {
    goal.report(mul(lower, factor, rough), mul(upper, factor, rough));
  };
  const Estimate found = solve(part.p, inner);
  Vector x = peak_of(common, p.dimension, prec);
  const Ball stretch = div(sqrt(Ball(order), prec), length(found.witness, prec), prec);
  for (std::size_t k = 0; k < part.levels.size(); ++k)
    x[part.levels[k]] = mul(found.witness[k], stretch, prec);
  best = {lower_end(mul(found.lower, factor, prec)), upper_end(mul(found.upper, factor, prec)),
          std::move(x), found.shortfall};
  return true;
}

/// The terms, grouped so that no two groups share a level.
std::vector<std::vector<std::size_t>> components_of(const Polynomial& p) {
  std::vector<Level> parent(p.dimension);
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](Level level) {
    while (parent[level] != level) level = parent[level] = parent[parent[level]];
    return level;
  };
  for (const Summand& term : p.terms) {
    for (const Power& power : term.monomial) {
      const Level other = root(power.level);
      parent[other] = root(term.monomial[0].level);
    }
  }
  std::vector<std::vector<std::size_t>> groups(p.dimension);
  for (std::size_t k = 0; k < p.terms.size(); ++k)
    groups[root(p.terms[k].monomial[0].level)].push_back(k);
  std::erase_if(groups, [](const auto& group) { return group.empty(); });
  return groups;
}

/// On parts of squared lengths r_j that add up to 1, |P| <= sum M_j r_j^(m/2) <= max M_j.
bool solve_by_components(const Polynomial& p, const Goal& goal, Estimate& best) {
  auto groups = components_of(p);
  const auto unused = [&] {
    std::vector<bool> used(p.dimension);
    for (const Summand& term : p.terms) {
      for (const Power& power : term.monomial) used[power.level] = true;
    }
    return std::find(used.begin(), used.end(), false) != used.end();
  };
  if (groups.size() == 1 && !unused()) return false;
  // The small ones first: they are quick, and their heights may settle the others.
  std::stable_sort(groups.begin(), groups.end(),
                   [](const auto& a, const auto& b) { return a.size() < b.size(); });
  Goal inner = goal;
  inner.report = [&](const Ball& lower, const Ball& upper) {
    goal.report(surely_at_most(lower, best.lower) ? best.lower : lower,
                groups.size() == 1 ? upper : best.upper);
  };
  Ball upper;
  for (const std::vector<std::size_t>& group : groups) {
    goal.context.check();
    std::vector<Summand> terms;
    terms.reserve(group.size());
    for (const std::size_t k : group) terms.push_back(p.terms[k]);
    const Part part = compacted(std::move(terms), p.order, p.nonnegative);
    Estimate found{Ball(), upper_end(frobenius_norm(part.p)), {}, {}};
    if (!surely_at_most(found.upper, best.enough(goal))) found = solve(part.p, inner);
    if (!surely_at_most(found.lower, best.lower)) {
      best.lower = found.lower;
      best.witness = part.embedded(found.witness, p.dimension);
    }
    if (!surely_at_most(found.upper, upper)) {
      upper = found.upper;
      best.shortfall = found.shortfall;
    }
  }
  best.cap(upper);
  return true;
}

void improve(const Polynomial& p, const Goal& goal, Estimate& best) {
  if (solve_by_components(p, goal, best) || solve_by_factor(p, goal, best)) return;
  goal.context.check();
  compare_with_sphere(p, goal, best);
  if (best.meets(goal)) return;
  if (p.order == 2) return solve_quadratic(p, goal, best);
  if (p.nonnegative && (solve_by_rotation(p, goal, best) || solve_by_difference(p, goal, best)))
    return;
  // The aligned form is complex, which doubles the variables of a nonnegative one.
  if ((p.nonnegative ? p.dimension == 3 : p.dimension >= 3) && solve_by_alignment(p, goal, best))
    return;
  search(p, {}, goal, best);
}

}  // namespace

Estimate solve(const Polynomial& p, const Goal& goal) {
  Estimate best;
  if (p.terms.size() == 1) {
    solve_monomial(p, goal.prec, best);
  } else if (p.order == 1) {
    solve_linear(p, goal.prec, best);
  } else {
    best = first_estimate(p);
    try {
      improve(p, goal, best);
    } catch (const Interrupted& stop) {
      best.shortfall = stop.what();
    }
  }
  return best;
}

}  // namespace zeig::core::symmetric
