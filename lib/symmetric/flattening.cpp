#include "symmetric/flattening.hpp"

#include <algorithm>
#include <map>

#include "subdivision/general.hpp"

namespace zeig::core::symmetric {
namespace {

constexpr double most_entries = 1e6;
constexpr double most_entries_in_all = 2e6;
/// A monomial in this many levels takes about as much memory as the rest of an entry.
constexpr std::size_t levels_for_an_entry = 32;
/// The cost of one entry and of one matrix, in evaluations of a term.
constexpr double entry_cost = 1000;
constexpr double matrix_cost = 100'000;
/// Enough to tell whether a bound may be sharp.
constexpr long first_look_bits = 24;

struct Catalecticant {
  Level rows = 0;
  Level columns = 0;
  /// A row and a column for each value.
  std::vector<Level> places;
  Vector values;
};

/// At least the number of ways to take `parties` factors from each monomial. An entry may store a
/// monomial for its column, so those of a long monomial count several times.
double count_entries(const Polynomial& p, std::uint32_t parties) {
  double sum = 0;
  for (const Summand& term : p.terms) {
    double separately = 1;
    double together = 1;
    for (std::size_t k = 1; k < term.monomial.size() && together < 1e100; ++k) {
      separately *= std::min(term.monomial[k].count, parties) + 1.0;
      together *= 1 + parties / static_cast<double>(k);
    }
    const std::size_t weight = 1 + term.monomial.size() / levels_for_an_entry;
    sum += std::min(separately, together) * static_cast<double>(weight);
  }
  return sum;
}

/// Calls visit(part, rest) for each way to take `wanted` factors from a monomial that has more.
template <class Visit>
void for_each_divisor(const Monomial& monomial, std::uint32_t wanted, const Visit& visit) {
  const std::size_t size = monomial.size();
  std::vector<std::uint32_t> taken(size);
  const auto fill_from = [&](std::size_t first, std::uint32_t count) {
    for (std::size_t k = size; k-- > first; count -= taken[k])
      taken[k] = std::min(count, monomial[k].count);
  };

  fill_from(0, wanted);
  // Ends because `taken` rises in lexicographic order.
  while (true) {
    Monomial part;
    Monomial rest;
    for (std::size_t k = 0; k < size; ++k) {
      if (taken[k] > 0) part.push_back({monomial[k].level, taken[k]});
      if (taken[k] < monomial[k].count)
        rest.push_back({monomial[k].level, monomial[k].count - taken[k]});
    }
    visit(part, rest);
    std::size_t k = size;
    std::uint32_t later = 0;
    while (k > 0 && (later == 0 || taken[k - 1] == monomial[k - 1].count)) later += taken[--k];
    if (k == 0) return;
    ++taken[k - 1];
    fill_from(k, later - 1);
  }
}

/// Numbers the Dicke states of one side as they occur, and keeps their weights.
class Basis {
 public:
  Level size() const { return weights_.size(); }
  Level index(const Monomial& monomial, long prec) {
    const auto [place, added] = indices_.try_emplace(monomial, size());
    if (added) weights_.push_back(sqrt(multinomial_ball(monomial, prec), prec));
    return place->second;
  }
  const Ball& weight(Level index) const { return weights_[index]; }

 private:
  std::map<Monomial, Level> indices_;
  std::vector<Ball> weights_;
};

/// For one party, the row is the level.
Catalecticant catalecticant(const Polynomial& p, std::uint32_t parties, long prec,
                            const Context& context) {
  Basis rows;
  Basis columns;
  for (Level level = 0; level < p.dimension; ++level) {
    if (parties == 1) rows.index({{level, 1}}, prec);
    if (p.order == 2) columns.index({{level, 1}}, prec);
  }
  Catalecticant matrix;
  for (const Summand& term : p.terms) {
    const ComplexBall entry = div(term.coefficient, multinomial_ball(term.monomial, prec), prec);
    for_each_divisor(term.monomial, parties, [&](const Monomial& part, const Monomial& rest) {
      context.check();
      const Level row = rows.index(part, prec);
      const Level column = columns.index(rest, prec);
      matrix.places.insert(matrix.places.end(), {row, column});
      matrix.values.push_back(
          mul(entry, mul(rows.weight(row), columns.weight(column), prec), prec));
    });
  }
  matrix.rows = rows.size();
  matrix.columns = columns.size();
  return matrix;
}

/// A number within about 2^-bits of z, where |z| < 1.
Number number_near(const ComplexBall& z, long bits) {
  if (bits <= first_look_bits) return Number::from_double(z.approximate());
  const auto part = [&](const Ball& x) {
    const auto whole =
        made<Integer>(arf_get_fmpz, arb_midref(shifted(x, bits + 16).raw()), ARF_RND_NEAR);
    return Number(Rational(whole, pow(Integer(2), bits + 16)));
  };
  return z.imag().is_zero() ? part(z.real()) : part(z.real()) + Number::i() * part(z.imag());
}

struct SingularValue {
  Ball upper;
  Product vectors;
  std::string shortfall;
};

/// Solves a nearby exact state of two parties, and widens by the distance.
SingularValue largest_singular_value(const Catalecticant& matrix, long bits, const Goal& goal) {
  const long prec = std::min(goal.prec, bits + 64);
  const long scale = exponent_above(length(matrix.values, rough));
  std::vector<Number> amplitudes;
  amplitudes.reserve(matrix.values.size());
  Ball norm;
  Ball moved;
  for (const ComplexBall& value : matrix.values) {
    goal.context.check();
    const auto exact = made<ComplexBall>(acb_mul_2exp_si, conj(value), -scale);
    const ComplexBall near = amplitudes.emplace_back(number_near(exact, bits)).ball(prec);
    add_norm(norm, near, prec);
    add_norm(moved, sub(exact, near, rough), rough);
  }
  const Tensor tensor({std::max(matrix.rows, 2U), std::max(matrix.columns, 2U)}, matrix.places,
                      std::move(amplitudes));
  OverlapBounds found =
      subdivision::maximum(tensor, {pow(Rational(2), -bits)}, goal.context.quiet());
  const Ball upper =
      add(mul(Ball(found.upper, prec), sqrt(norm, prec), prec), sqrt(moved, rough), prec);
  return {shifted(upper, scale), std::move(found.witness), std::move(found.shortfall)};
}

}  // namespace

Flattenings::Flattenings(const Polynomial& p) : p_(p), entries_(count_entries(p, 1)) {}

void Flattenings::tighten(double work, const Goal& goal, Estimate& best) {
  const std::uint32_t half = p_.order / 2;
  while (parties_ <= half && entries_ <= most_entries && !best.meets(goal)) {
    const double spent = spent_ + entries_ + matrix_cost / entry_cost;
    if (spent * entry_cost > work || spent > most_entries_in_all) return;
    spent_ = spent;
    const Ball bound = largest_singular_value(catalecticant(p_, parties_, rough, goal.context),
                                              first_look_bits, goal)
                           .upper;
    best.cap(bound);
    if (surely_at_most(bound, add(best.lower, shifted(best.lower, 4 - first_look_bits), rough))) {
      const Catalecticant matrix = catalecticant(p_, parties_, goal.prec, goal.context);
      best.cap(largest_singular_value(matrix, goal.bits + 1, goal).upper);
    }
    goal.report(best.lower, best.upper);
    parties_ = parties_ == half ? half + 1 : std::min(half, parties_ + 1 + parties_ / 3);
    entries_ = count_entries(p_, parties_);
  }
}

void solve_quadratic(const Polynomial& p, const Goal& goal, Estimate& best) {
  const long prec = goal.prec;
  const SingularValue top =
      largest_singular_value(catalecticant(p, 1, prec, goal.context), goal.bits + 1, goal);
  best.cap(top.upper);
  best.shortfall = top.shortfall;
  // For unit vectors, 4 u^T A v = P(u + v) - P(u - v) and |u + v|^2 + |u - v|^2 = 4, so one of
  // u + v and u - v does as well as the pair.
  for (const long sign : {1, -1}) {
    Vector x(p.dimension);
    add_multiple(x, top.vectors[0], length(top.vectors[1], prec), prec);
    add_multiple(x, top.vectors[1], mul(Ball(sign), length(top.vectors[0], prec), prec), prec);
    best.offer(p, x, prec, Context());
  }
}

}  // namespace zeig::core::symmetric
