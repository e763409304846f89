#include "elimination/root.hpp"

#include <algorithm>
#include <mutex>

#include "elimination/evaluator.hpp"
#include "elimination/point.hpp"
#include "resultant/modular_gcd.hpp"

namespace zeig::core::elimination {
namespace {

// Factoring cannot be interrupted, so it is left out beyond sizes that take about a second.
bool can_factor(const IntPoly& p) {
  return p.degree() <= 1000 && p.degree() * std::abs(fmpz_poly_max_bits(p.raw())) <= (1L << 22);
}

// A quotient or a gcd of a sparse polynomial is dense, with every coefficient about as long as its
// longest.
bool can_divide(const IntPoly& p) {
  return p.degree() * std::abs(fmpz_poly_max_bits(p.raw())) <= (1L << 32);
}

// Divides by x - unit, where unit is 1 or -1, as often as that goes, and says how often.
long remove_unit_root(IntPoly& p, long unit, const Context& context) {
  for (long count = 0;; ++count) {
    IntPoly shifted = p;
    fmpz* c = shifted.raw()->coeffs;
    for (long k = p.degree(); k > 0; --k)
      (unit > 0 ? fmpz_add : fmpz_sub)(c + k - 1, c + k - 1, c + k);
    if (fmpz_is_zero(c) == 0) return count;
    fmpz_poly_shift_right(shifted.raw(), shifted.raw(), 1);
    p = std::move(shifted);
    context.check();
  }
}

// Coprime squarefree factors, without the root 0. Symmetry nearly always puts its multiple roots
// at 1 and -1, and what is left is then proved squarefree without a gcd.
std::vector<PolyFactor> squarefree_parts(const IntPoly& p, const Context& context) {
  long zeros = 0;
  while (p.coefficient(zeros).is_zero()) ++zeros;
  auto rest = made<IntPoly>(fmpz_poly_shift_right, p, zeros);
  std::vector<PolyFactor> parts;
  for (const long unit : {1, -1}) {
    const long count = can_divide(rest) ? remove_unit_root(rest, unit, context) : 0;
    if (count > 0) parts.push_back({IntPoly({-unit, 1}), count});
  }
  if (rest.degree() == 0) return parts;
  if (rest.degree() == 1 || proved_squarefree(rest, context)) {
    parts.push_back({primitive_part(rest), 1});
  } else {
    if (!can_divide(rest)) throw Undecided("a polynomial with multiple roots is too large");
    for (PolyFactor& part : squarefree_factors(rest)) parts.push_back(std::move(part));
  }
  return parts;
}

Rational root_of_linear(const IntPoly& p) { return {-p.coefficient(0), p.coefficient(1)}; }

std::vector<RootInterval> intervals_of(const IntPoly& p, Region region, const Context& context) {
  const bool orthant = region == Region::orthant;
  if (p.degree() > 1) {
    return isolate_roots(p, orthant ? RootRange::nonnegative : RootRange::real, context);
  }
  const Rational root = root_of_linear(p);
  if (orthant && root.sign() < 0) return {};
  return {{root, root}};
}

bool is_below(const RootInterval& a, const RootInterval& b) {
  return a.upper < b.lower || (a.upper == b.lower && !a.is_exact() && !b.is_exact());
}

}  // namespace

struct Root::Source {
  /// Squarefree, unless `balls` is set.
  IntPoly polynomial;
  BallCoefficients balls;
  std::mutex mutex;
  std::vector<PolyFactor> factors;
};

Root::Root(const Rational& value) : interval_{value, value} {}

Root::Root(BallCoefficients polynomial, RootInterval interval)
    : Root(std::make_shared<Source>(), std::move(interval), 1) {
  source_->balls = std::move(polynomial);
}

Root::Root(std::shared_ptr<Source> source, RootInterval interval, long multiplicity)
    : source_(std::move(source)), interval_(std::move(interval)), multiplicity_(multiplicity) {}

std::vector<Root> Root::all(const IntPoly& p, Region region, const Context& context) {
  require(!p.is_zero(), "a polynomial whose roots are listed is not zero");
  std::vector<Root> roots;
  for (PolyFactor& part : squarefree_parts(p, context)) {
    const auto source = std::make_shared<Source>();
    source->polynomial = std::move(part.factor);
    for (RootInterval& interval : intervals_of(source->polynomial, region, context)) {
      roots.push_back(Root(source, std::move(interval), part.multiplicity));
    }
  }
  separate(roots, context);
  for (std::size_t k = 0; k < roots.size(); ++k) {
    const RootInterval& own = roots[k].interval_;
    roots[k].fence_ = {
        k > 0 ? roots[k - 1].interval_.upper : own.lower - abs(own.lower),
        k + 1 < roots.size() ? roots[k + 1].interval_.lower : own.upper + abs(own.upper)};
  }
  return roots;
}

// Ends because roots of coprime polynomials differ.
void Root::separate(std::vector<Root>& roots, const Context& context) {
  for (long bits = 8;; bits *= 2) {
    std::stable_sort(roots.begin(), roots.end(), [](const Root& a, const Root& b) {
      return a.interval_.lower < b.interval_.lower;
    });
    bool apart = true;
    for (std::size_t k = 1; k < roots.size(); ++k) {
      if (is_below(roots[k - 1].interval_, roots[k].interval_)) continue;
      apart = false;
      roots[k - 1].enclosure(bits, context);
      roots[k].enclosure(bits, context);
    }
    if (apart) return;
  }
}

Ball Root::enclosure(long bits, const Context& context) {
  if (interval_.is_exact()) return {interval_.lower, bits + 8};
  if (accuracy_ < bits) {
    ball_ = source_->balls ? refine_root(source_->balls, interval_, bits + 1, context)
                           : refine_root(source_->polynomial, interval_, bits + 1, context);
    accuracy_ = bits;
  }
  return made<Ball>(arb_set_round, ball_, bits + 8);
}

bool Root::is_alone_in(const Ball& ball) const {
  return ball.is_finite() && ball.is_nonzero() && fence_.lower < ball.lower() &&
         ball.upper() < fence_.upper;
}

std::optional<IntPoly> Root::minimal_polynomial(const Context& context) {
  if (interval_.is_exact()) {
    return IntPoly({-interval_.lower.numerator(), interval_.lower.denominator()});
  }
  if (source_->balls || !can_factor(source_->polynomial)) return std::nullopt;
  std::vector<PolyFactor> left;
  {
    const std::lock_guard lock(source_->mutex);
    if (source_->factors.empty()) source_->factors = irreducible_factors(source_->polynomial);
    left = source_->factors;
  }
  // Ends because the root belongs to one factor only.
  for (long bits = 32; left.size() > 1; bits *= 2) {
    const Ball ball = enclosure(bits, context);
    std::erase_if(left, [&](const PolyFactor& part) {
      return part.factor.evaluate(ball, bits + 8).is_nonzero();
    });
  }
  require(left.size() == 1, "a root belongs to a factor");
  return std::move(left[0].factor);
}

std::optional<Rational> Root::as_rational(const Context& context) {
  const std::optional<IntPoly> minimal = minimal_polynomial(context);
  if (!minimal || minimal->degree() != 1) return std::nullopt;
  return root_of_linear(*minimal);
}

std::optional<Height> Root::height(const Context& context) {
  if (const auto minimal = minimal_polynomial(context)) {
    return Height{minimal->degree(), root_height(*minimal)};
  }
  if (source_->balls) return std::nullopt;
  // The height is at most the logarithm of the Mahler measure of any polynomial with this root.
  const long degree = source_->polynomial.degree();
  return Height{degree, root_height(source_->polynomial) * static_cast<double>(degree)};
}

}  // namespace zeig::core::elimination
