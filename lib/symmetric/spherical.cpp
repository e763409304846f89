// Forms that are round: wholly or nearly invariant under real rotations. Their maxima
// are flat in many directions, which no subdivision resolves.
#include <algorithm>
#include <map>

#include "symmetric/search.hpp"
#include "symmetric/structure.hpp"

namespace zeig::core::symmetric {
namespace {

/// The most terms that are looked at, over all pairs of levels.
constexpr std::size_t rotation_budget = std::size_t{1} << 21;

using TermMap = std::map<Monomial, ComplexBall>;

Polynomial from_map(const Polynomial& like, const TermMap& terms) {
  Polynomial p{like.order, like.dimension, {}, false};
  for (const auto& [monomial, coefficient] : terms)
    p.terms.push_back(summand_of(monomial, coefficient));
  return p;
}

/// The norm of (x_i d/dx_j - x_j d/dx_i) P, which bounds the rate at which a rotation changes P.
Ball rotation_rate(const Polynomial& p, Level i, Level j, long prec) {
  TermMap rate;
  for (const Summand& term : p.terms) {
    for (const auto& [from, to] : {std::pair(i, j), std::pair(j, i)}) {
      const long count = count_of(term.monomial, from);
      if (count == 0) continue;
      acb_addmul_si(rate[moved_one(term.monomial, from, to)].raw(), term.coefficient.raw(),
                    from == j ? count : -count, prec);
    }
  }
  return frobenius_norm(from_map(p, rate));
}

/// The levels that occur only in even powers, as those of a function of x_i^2 + x_j^2 do.
std::vector<Level> even_levels(const Polynomial& p) {
  std::vector<bool> odd(p.dimension);
  for (const Summand& term : p.terms) {
    for (const Power& power : term.monomial)
      odd[power.level] = odd[power.level] || power.count % 2 == 1;
  }
  std::vector<Level> levels;
  for (Level level = 0; level < p.dimension; ++level) {
    if (!odd[level]) levels.push_back(level);
  }
  return levels;
}

Monomial halved(Monomial monomial) {
  for (Power& power : monomial) power.count /= 2;
  return monomial;
}

/// The terms of (x . x)^(m/2). Nothing unless P has them all.
std::optional<TermMap> sphere_within(const Polynomial& p, long prec) {
  TermMap sphere;
  for (const Summand& term : p.terms) {
    const auto odd = [](Power power) { return power.count % 2 == 1; };
    if (std::any_of(term.monomial.begin(), term.monomial.end(), odd)) continue;
    sphere[term.monomial] = ComplexBall(multinomial_ball(halved(term.monomial), prec));
  }
  const auto all = made<Ball>(arb_bin_uiui, p.order / 2 + p.dimension - 1, p.dimension - 1, rough);
  if (!surely_at_most(all,
                      add(Ball(static_cast<long>(sphere.size())), Ball::from_double(0.5), rough)))
    return {};
  return sphere;
}

/// P - multiple * sphere.
Polynomial less_sphere(const Polynomial& p, const TermMap& sphere, const Ball& multiple,
                       long prec) {
  Polynomial rest = p;
  rest.nonnegative = false;
  for (Summand& term : rest.terms) {
    const auto place = sphere.find(term.monomial);
    if (place != sphere.end())
      acb_submul_arb(term.coefficient.raw(), place->second.raw(), multiple.raw(), prec);
  }
  return rest;
}

}  // namespace

void compare_with_sphere(const Polynomial& p, const Goal& goal, Estimate& best) {
  if (even_levels(p).size() < p.dimension) return;
  // |P(x)| <= multiple (sum |x_i|^2)^(m/2) holds when it does for each coefficient.
  Ball multiple;
  for (const Summand& term : p.terms) {
    goal.context.check();
    const Ball size = abs(term.coefficient, goal.prec);
    const Ball ratio = div(size, multinomial_ball(halved(term.monomial), goal.prec), goal.prec);
    multiple = made<Ball>(arb_max, multiple, upper_end(ratio), goal.prec);
    if (term.monomial.size() > 1 || surely_at_most(lower_end(size), best.lower)) continue;
    best.lower = lower_end(size);
    best.witness = peak_of(term.monomial, p.dimension, goal.prec);
  }
  best.cap(multiple);
}

bool solve_by_rotation(const Polynomial& p, const Goal& goal, Estimate& best) {
  const std::vector<Level> levels = even_levels(p);
  if (levels.size() < 2) return false;
  const Ball allowed = div(mul(best.lower, goal.tolerance, rough), Ball(32L * p.dimension), rough);
  Polynomial rest = p;
  Ball moved;
  std::size_t work = 0;
  std::vector<Level> kept;
  for (const Level j : levels) {
    const auto merges = [&](Level i) {
      goal.context.check();
      work += rest.terms.size();
      if (work > rotation_budget) return false;
      const Ball rate = rotation_rate(rest, i, j, goal.prec);
      if (!surely_at_most(rate, allowed)) return false;
      // A turn by at most pi/2 takes a highest point to x_j = 0.
      moved = add(moved, shifted(rate, 1), rough);
      return true;
    };
    if (work > rotation_budget) break;
    if (std::none_of(kept.begin(), kept.end(), merges)) {
      kept.push_back(j);
    } else {
      std::erase_if(rest.terms,
                    [&](const Summand& term) { return count_of(term.monomial, j) > 0; });
    }
  }
  if (rest.terms.size() == p.terms.size() || rest.terms.empty()) return false;
  best = solve(rest, goal);
  best.upper = upper_end(add(best.upper, moved, goal.prec));
  // The levels that were removed are zero in the witness, so P has the same height there.
  return true;
}

bool solve_by_difference(const Polynomial& p, const Goal& goal, Estimate& best) {
  if (p.order % 2 == 1) return false;
  const auto pure = std::find_if(p.terms.begin(), p.terms.end(),
                                 [](const Summand& term) { return term.monomial.size() == 1; });
  if (pure == p.terms.end()) return false;
  const long prec = goal.prec;
  const auto level = made<Ball>(arb_get_mid_arb, pure->coefficient.real());
  const auto distance = [&](long bits) {
    const auto sphere = sphere_within(p, bits);
    return sphere ? upper_end(frobenius_norm(less_sphere(p, *sphere, level, bits))) : level;
  };
  if (!level.is_positive() || !surely_at_most(distance(rough), shifted(level, -5))) return false;
  const Ball gap = distance(prec);
  best.cap(add(level, gap, prec));
  best.offer(p, peak_of(pure->monomial, p.dimension, prec), prec, goal.context);
  if (best.meets(goal)) return true;

  // On the real sphere P = base + R, where R lies in [0, 2 gap]; and |R| <= 2 gap on the complex
  // one.
  const Ball base = sub(level, gap, ARF_PREC_EXACT);
  const Polynomial rest = less_sphere(p, sphere_within(p, prec).value(), base, prec);
  Goal inner = goal;
  const long gained =
      std::clamp(exponent_above(level) - exponent_above(gap) - 3, 0L, goal.bits - 1);
  inner.bits -= gained;
  inner.tolerance = shifted(goal.tolerance, gained);
  inner.report = [&](const Ball& lower, const Ball& upper) {
    goal.report(add(base, lower, rough), add(base, upper, rough));
  };
  Estimate found = first_estimate(rest);
  found.cap(shifted(gap, 1));
  try {
    search(rest, shifted(gap, 1), inner, found);
  } catch (const Interrupted& stop) {
    found.shortfall = stop.what();
  }
  best.merge(
      {lower_end(add(base, found.lower, prec)), add(base, found.upper, prec), found.witness, {}});
  best.shortfall = found.shortfall;
  return true;
}

}  // namespace zeig::core::symmetric
