// The fibre over each root v of the resultant is settled in the cheapest way that works:
//   - over a rational v, by the exact gcd of f and g;
//   - with a single solution, as in the generic case, by Euclid's algorithm in balls;
//   - otherwise by testing each root u of the second resultant, Res_v(f, g).
#include "elimination/fibres.hpp"

#include <algorithm>
#include <mutex>

#include "elimination/eliminant.hpp"

namespace zeig::core::elimination {
namespace {

Ball midpoint_of(const Ball& ball) { return made<Ball>(arb_get_mid_arb, ball); }

// [-r, r] with r = 2^-bits |centre|.
Ball offsets(const Ball& centre, long bits) {
  Ball result;
  arb_get_mag(arb_radref(result.raw()), centre.raw());
  arb_mul_2exp_si(result.raw(), result.raw(), -bits);
  return result;
}

// Krawczyk's test: with Y near the inverse Jacobian, if -Y F(z) + (1 - Y J(z + B)) B lies in the
// interior of B, then z + B holds a zero of F. Its coordinates are roots of the two resultants, and
// the box holds no roots but those of the candidate.
bool is_simple_zero(const System& system, Point& point, long prec, const Context& context) {
  const Coordinates at = point.enclosure(prec, context);
  const std::array centre = {midpoint_of(at.u), midpoint_of(at.v)};
  const std::array box = {offsets(centre[0], prec / 2), offsets(centre[1], prec / 2)};
  const Ball u = add(centre[0], box[0], prec);
  const Ball v = add(centre[1], box[1], prec);
  if (!point.u(context).is_alone_in(u) || !point.v().is_alone_in(v)) return false;
  const Jet f = system.f.jet(u, v, prec);
  const Jet g = system.g.jet(u, v, prec);
  const Ball determinant = sub(mul(f.by_u, g.by_v, prec), mul(f.by_v, g.by_u, prec), prec);
  if (!determinant.is_nonzero()) return false;
  const Ball f_value = system.f.value(centre[0], centre[1], prec);
  const Ball g_value = system.g.value(centre[0], centre[1], prec);
  const auto contracts = [&](std::size_t row, const Ball& of_f, const Ball& of_g) {
    const Ball a = midpoint_of(div(of_f, determinant, prec));
    const Ball b = midpoint_of(div(of_g, determinant, prec));
    const auto times_y = [&](const Ball& x, const Ball& y) {
      return add(mul(a, x, prec), mul(b, y, prec), prec);
    };
    const Ball by_u = sub(Ball(row == 0 ? 1 : 0), times_y(f.by_u, g.by_u), prec);
    const Ball by_v = sub(Ball(row == 1 ? 1 : 0), times_y(f.by_v, g.by_v), prec);
    const Ball image = sub(add(mul(by_u, box[0], prec), mul(by_v, box[1], prec), prec),
                           times_y(f_value, g_value), prec);
    return image.is_finite() && arb_contains_interior(box[row].raw(), image.raw()) != 0;
  };
  return contracts(0, g.by_v, -f.by_v) && contracts(1, -g.by_u, f.by_u);
}

bool is_common_zero(const System& system, Point& point, const Context& context) {
  const double conditioning = 256 + 4 * std::max(system.f.size()->bits, system.g.size()->bits);
  for (long prec = 64; static_cast<double>(prec) <= conditioning; prec *= 2) {
    const Coordinates at = point.enclosure(prec, context);
    const Ball f = system.f.value(at.u, at.v, prec);
    const Ball g = system.g.value(at.u, at.v, prec);
    if (f.is_nonzero() || g.is_nonzero()) return false;
    if ((f.is_zero() && g.is_zero()) || is_simple_zero(system, point, prec, context)) return true;
  }
  return sign_at(system.f, point, context) == 0 && sign_at(system.g, point, context) == 0;
}

std::vector<Point> tested_fibre(const System& system, Root& v, long sharing,
                                const Context& context) {
  constexpr long prec = 64;
  const Ball at_v = v.enclosure(prec, context);
  const Slice f = system.f.slice(at_v, prec);
  const Slice g = system.g.slice(at_v, prec);
  std::vector<Point> points;
  for (Root u : system.u_values(context)) {
    if (std::ssize(points) == sharing) break;
    const Ball at_u = u.enclosure(prec, context);
    if (f.value(at_u, prec).is_nonzero() || g.value(at_u, prec).is_nonzero()) continue;
    Point point(std::move(u), v, {system.f, system.g});
    if (!is_common_zero(system, point, context)) continue;
    point.sharing = sharing;
    points.push_back(std::move(point));
  }
  return points;
}

struct SecondProjection {
  Field field;
  MultiPoly f;
  MultiPoly g;
  Region region;
  std::mutex mutex = {};
  std::optional<std::vector<Root>> roots = {};

  const std::vector<Root>& values(const Context& context) {
    const std::lock_guard lock(mutex);
    if (!roots) {
      const Eliminant e = eliminant(field, transposed(f), transposed(g), context);
      std::vector<Root> found = real_roots(field, e.polynomial, region, context);
      for (Root& root : found) root.enclosure(64, context);
      roots = std::move(found);
    }
    return *roots;
  }
};

class Fibres {
 public:
  Fibres(const Field& field, const MultiPoly& f, const MultiPoly& g, const FibreRequest& request)
      : exact_(new SecondProjection{field, f, g, request.region}),
        system_(new System{Evaluator(field, f), Evaluator(field, g),
                           [exact = exact_](const Context& context) -> const std::vector<Root>& {
                             return exact->values(context);
                           }}),
        request_(request) {}

  /// A root's multiplicity in the resultant is at least the corank of the Sylvester matrix there,
  /// which is at least the number of complex solutions over it.
  std::vector<Point> over(Root& v, long multiplicity, const Context& context) const {
    if (v.interval().is_exact()) return rational_fibre(v.interval().lower, context);
    if (auto points = plain_fibre(system_, v, request_, multiplicity == 1 ? 3 : 1, context)) {
      return std::move(*points);
    }
    return tested_fibre(*system_, v, multiplicity, context);
  }

 private:
  std::vector<Point> rational_fibre(const Rational& v, const Context& context) const {
    const Field& field = exact_->field;
    const MultiPoly common = field.gcd(exact_->f.at(var_v, v), exact_->g.at(var_v, v), context);
    return points_on_line(field, common, v, request_.region, context);
  }

  std::shared_ptr<SecondProjection> exact_;
  std::shared_ptr<const System> system_;
  FibreRequest request_;
};

}  // namespace

std::optional<std::vector<Point>> plain_fibre(const std::shared_ptr<const System>& system, Root& v,
                                              const FibreRequest& request, long attempts,
                                              const Context& context) {
  // Each step of Euclid's algorithm loses a few bits. Many digits are better added afterwards.
  const long steps = std::min(system->f.monomials()[0][0], system->g.monomials()[0][0]);
  long prec = std::min(request.bits, 256L) + 48 + 4 * steps;
  for (long attempt = 0; attempt < attempts; ++attempt, prec *= 2) {
    context.check();
    std::optional<Ball> u = only_common_root(*system, v.enclosure(prec, context), prec, context);
    if (!u || !(u->is_nonzero() || u->is_zero())) continue;
    std::vector<Point> points;
    if (u->is_positive() || (u->is_negative() && request.region == Region::sphere)) {
      points.emplace_back(system, v, std::move(*u), prec);
    }
    return points;
  }
  return std::nullopt;
}

std::vector<Point> common_zeros(const Field& field, const MultiPoly& f, const MultiPoly& g,
                                const FibreRequest& request, const Context& context) {
  const MultiPoly first = primitive_part(without_monomial(f));
  const MultiPoly second = primitive_part(without_monomial(g));
  // Of two coprime polynomials, one is zero only if the other is a nonzero constant.
  if (is_constant(first) || is_constant(second)) return {};
  const Eliminant d = eliminant(field, first, second, context, request.degree_bound);
  std::vector<Root> roots = real_roots(field, d.polynomial, request.region, context);
  if (roots.empty()) return {};
  const Fibres fibres(field, first, second, request);
  std::vector<std::vector<Point>> found(roots.size());
  for_each_index(context, roots.size(), 20.0 * static_cast<double>(first.length()),
                 [&](std::size_t k) {
                   found[k] = fibres.over(roots[k], roots[k].multiplicity() * d.power, context);
                 });
  std::vector<Point> points;
  for (std::vector<Point>& fibre : found) {
    std::move(fibre.begin(), fibre.end(), std::back_inserter(points));
  }
  return points;
}

}  // namespace zeig::core::elimination
