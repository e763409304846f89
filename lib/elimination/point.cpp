#include "elimination/point.hpp"

#include <algorithm>
#include <cmath>

namespace zeig::core::elimination {
namespace {

// Without a gap, a value that this precision cannot tell from zero stays undecided.
constexpr long patience_bits = 1L << 12;

// Replaces a by its remainder modulo b, whose leading coefficient is not zero.
void reduce_modulo(std::vector<Ball>& a, const std::vector<Ball>& b, long prec) {
  while (a.size() >= b.size()) {
    const Ball factor = div(a.back(), b.back(), prec);
    a.pop_back();
    if (factor.is_zero()) continue;
    const std::size_t shift = a.size() + 1 - b.size();
    for (std::size_t k = 0; k + 1 < b.size(); ++k) {
      arb_submul(a[shift + k].raw(), factor.raw(), b[k].raw(), prec);
    }
  }
  while (!a.empty() && a.back().is_zero()) a.pop_back();
}

long bits_lost(const Ball& ball, long prec) {
  return prec - std::clamp<long>(arb_rel_accuracy_bits(ball.raw()), 0, prec);
}

}  // namespace

// Euclid's algorithm in balls. The first divisor keeps its degree at v, so the resultant's root
// means a common root. It is a root of every remainder, and one of those is linear.
std::optional<Ball> only_common_root(const System& system, const Ball& v, long prec,
                                     const Context& context) {
  std::vector<Ball> a = system.f.slice(v, prec).dense();
  std::vector<Ball> b = system.g.slice(v, prec).dense();
  if (a.size() < b.size()) std::swap(a, b);
  if (a.size() == 2 && b.size() == 1) std::swap(a, b);
  while (b.size() >= 2 && b.back().is_nonzero()) {
    if (b.size() == 2) return -div(b[0], b[1], prec);
    context.check();
    reduce_modulo(a, b, prec);
    std::swap(a, b);
  }
  return std::nullopt;
}

Point::Point(Root u, Root v, std::vector<Evaluator> equations)
    : u_(std::move(u)), v_(std::move(v)), equations_(std::move(equations)) {}

Point::Point(std::shared_ptr<const System> system, Root v, Ball u, long prec)
    : sharing(1),
      v_(std::move(v)),
      equations_{system->f, system->g},
      system_(std::move(system)),
      lifted_(std::move(u)),
      loss_(bits_lost(lifted_, prec)) {}

Coordinates Point::enclosure(long bits, const Context& context) {
  context.check();
  if (bits > precision_cap) throw Undecided();
  Ball u = u_ ? u_->enclosure(bits, context) : lifted(bits, context);
  return {std::move(u), v_.enclosure(bits, context)};
}

Ball Point::lifted(long bits, const Context& context) {
  for (long extra = 16; !lifted_.has_relative_accuracy(bits + 1); extra *= 4) {
    const long prec = bits + loss_ + extra;
    if (prec > precision_cap) throw Undecided();
    if (auto better = only_common_root(*system_, v_.enclosure(prec, context), prec, context)) {
      lifted_ = std::move(*better);
    }
  }
  return made<Ball>(arb_set_round, lifted_, bits + 8);
}

Root& Point::u(const Context& context) {
  if (u_) return *u_;
  if (!system_->u_values) throw Undecided();
  std::vector<Root> left = system_->u_values(context);
  // Ends because the values differ.
  for (long bits = 32; left.size() > 1; bits *= 2) {
    const Ball ball = lifted(bits, context);
    std::vector<Root> near;
    for (Root& root : left) {
      if (arb_overlaps(root.enclosure(bits, context).raw(), ball.raw()) != 0) near.push_back(root);
    }
    left = std::move(near);
  }
  require(left.size() == 1, "a solution's u is a root of the second resultant");
  return u_.emplace(std::move(left[0]));
}

double gap_bits(const std::optional<Size>& size, const std::vector<Point*>& points,
                const Context& context) {
  constexpr double none = std::numeric_limits<double>::infinity();
  if (!size) return none;
  auto degree = static_cast<double>(size->field_degree);
  double bits = size->bits;
  for (Point* point : points) {
    const std::optional<Height> u = point->u(context).height(context);
    const std::optional<Height> v = point->v().height(context);
    if (!u || !v) return none;
    // The conjugates of u over the field with v adjoined are solutions with the same v.
    degree *= static_cast<double>(v->degree * std::min(u->degree, point->sharing));
    bits += static_cast<double>(size->degree_u) * u->bits;
    bits += static_cast<double>(size->degree_v) * v->bits;
  }
  // The margin covers the rounding of these few operations on positive doubles.
  return degree * bits * (1 + 1e-9) + 2;
}

bool is_within_gap(const Ball& ball, double gap) {
  return ball.is_finite() && gap < 1e15 &&
         mag_cmp_2exp_si(made<Magnitude>(arb_get_mag, ball).raw(), -static_cast<long>(gap)) < 0;
}

int sign_of(const std::function<Ball(long)>& value, const std::optional<Size>& size,
            const std::vector<Point*>& points, const Context& context) {
  // The gap costs a factorisation, so it waits until cancellation cannot explain a small ball.
  const double suspicious = 128 + (size ? size->bits : 0);
  std::optional<double> gap;
  for (long prec = 64; prec <= (size ? precision_cap : patience_bits); prec *= 2) {
    const Ball ball = value(prec);
    if (ball.is_nonzero()) return ball.is_positive() ? 1 : -1;
    if (ball.is_zero()) return 0;
    if (static_cast<double>(prec) < suspicious) continue;
    if (!gap) gap = gap_bits(size, points, context);
    if (is_within_gap(ball, *gap)) return 0;
    if (*gap > precision_cap && static_cast<double>(prec) > patience_bits + 4 * suspicious) break;
  }
  throw Undecided();
}

int sign_at(const Evaluator& p, Point& point, const Context& context) {
  const auto value = [&](long prec) {
    const Coordinates at = point.enclosure(prec, context);
    return p.value(at.u, at.v, prec);
  };
  return sign_of(value, p.size(), {&point}, context);
}

void for_each_index(const Context& context, std::size_t count, double cost,
                    const std::function<void(std::size_t)>& body) {
  if (static_cast<double>(count) * cost > 20'000) return parallel_for(context, count, body);
  for (std::size_t index = 0; index < count; ++index) body(index);
}

}  // namespace zeig::core::elimination
