#include "elimination/eliminant.hpp"

#include <algorithm>
#include <numeric>

#include "resultant/resultant.hpp"

namespace zeig::core::elimination {
namespace {

// The work on a resultant takes a few times its own size.
constexpr double largest_resultant_bits = 0x1p32;

long length_bits(const MultiPoly& p) {
  Integer length;
  for (const auto& term : primitive_part(p).terms()) {
    length += made<Integer>(fmpz_abs, term.coefficient);
  }
  return length.bits();
}

// Each term of the Sylvester determinant takes one entry from each row, so its coefficients, as a
// polynomial in v and t, are below the product of the rows' 1-norms.
long coefficient_bits(const MultiPoly& f, const MultiPoly& g) {
  return g.degree(var_u) * length_bits(f) + f.degree(var_u) * length_bits(g);
}

long degree_bound_of(const MultiPoly& f, const MultiPoly& g) {
  return std::min(bezout_bound(f.degree(var_u), total_degree(f), g.degree(var_u), total_degree(g)),
                  f.degree(var_u) * g.degree(var_v) + g.degree(var_u) * f.degree(var_v));
}

void check_size(const Field& field, const MultiPoly& f, const MultiPoly& g, long degree) {
  const long in_t = f.degree(var_u) * g.degree(var_t) + g.degree(var_u) * f.degree(var_t) + 1;
  const double bits = static_cast<double>(degree + 1) *
                      static_cast<double>(coefficient_bits(f, g) + 64) *
                      static_cast<double>(std::max(in_t, field.degree() * field.degree()));
  if (bits > largest_resultant_bits) {
    throw InputError("this form is too large for elimination: its resultant, of degree up to " +
                     std::to_string(degree) + ", would not fit in memory");
  }
}

// With 2^shift in place of t.
BivariatePoly packed(const MultiPoly& p, long shift) {
  std::vector<MultiPoly::Term> terms = primitive_part(p).terms();
  for (auto& [exponents, coefficient] : terms) {
    fmpz_mul_2exp(coefficient.raw(), coefficient.raw(), shift * exponents[var_t]);
    exponents[var_t] = 0;
  }
  return rows_of(MultiPoly(terms), var_u, var_v);
}

MultiPoly unpacked(const Field& field, const IntPoly& p, long shift) {
  std::vector<MultiPoly::Term> terms;
  for (long power = p.degree(); power >= 0; --power) {
    const auto digits = made<IntPoly>(fmpz_poly_bit_unpack, p.coefficient(power), shift);
    for (long k = digits.degree(); k >= 0; --k) {
      terms.push_back({{power, 0, k}, digits.coefficient(k)});
    }
  }
  return field.reduce(MultiPoly(terms));
}

// f and g as polynomials in the highest powers of u and v that they are polynomials in.
struct Deflated {
  MultiPoly f;
  MultiPoly g;
  long stride_u = 0;
  long stride_v = 0;

  Deflated(const MultiPoly& first, const MultiPoly& second) {
    for (const MultiPoly* p : {&first, &second}) {
      for (const auto& term : p->terms()) {
        stride_u = std::gcd(stride_u, term.exponents[var_u]);
        stride_v = std::gcd(stride_v, term.exponents[var_v]);
      }
    }
    stride_u = std::max(1L, stride_u);
    stride_v = std::max(1L, stride_v);
    const auto shrink = [&](MultiPoly::Exponents e) {
      return MultiPoly::Exponents{e[var_u] / stride_u, e[var_v] / stride_v, e[var_t]};
    };
    f = first.mapped(shrink);
    g = second.mapped(shrink);
  }
};

// Whether a root of the norm of p is a root of p, and not only of a conjugate.
bool belongs_to(const Evaluator& p, const Root& root, const Context& context) {
  const auto sign = [&](const Root& u) {
    Point point(u, Root(0));
    return sign_at(p, point, context);
  };
  const RootInterval& interval = root.interval();
  if (!interval.is_exact()) {
    if (sign(Root(interval.lower)) * sign(Root(interval.upper)) < 0) return true;
    // Without a change of sign the multiplicity in p is even.
    if (root.multiplicity() == 1) return false;
  }
  return sign(root) == 0;
}

}  // namespace

long bezout_bound(long f_in_u, long f_total, long g_in_u, long g_total) {
  return f_in_u * g_total + g_in_u * f_total - f_in_u * g_in_u;
}

void check_resultant_size(const Field& field, const MultiPoly& f, const MultiPoly& g) {
  if (f.degree(var_u) <= 0 || g.degree(var_u) <= 0) return;
  const Deflated small(f, g);
  check_size(field, small.f, small.g, degree_bound_of(small.f, small.g) * small.stride_v);
}

MultiPoly field_resultant(const Field& field, const MultiPoly& f, const MultiPoly& g,
                          const Context& context, std::optional<long> degree_bound) {
  if (f.is_zero() || g.is_zero()) return {};
  const long own_bound = degree_bound_of(f, g);
  const long degree = std::min(own_bound, degree_bound.value_or(own_bound));
  check_size(field, f, g, degree);
  // Kronecker's substitution: the digits of the result in base 2^shift are its coefficients in t.
  const long shift = std::max({coefficient_bits(f, g), length_bits(f), length_bits(g)}) + 2;
  const IntPoly result = resultant(packed(f, shift), packed(g, shift), context, degree);
  if (f.degree(var_t) == 0 && g.degree(var_t) == 0) return polynomial_in(var_u, result);
  return unpacked(field, result, shift);
}

Eliminant eliminant(const Field& field, const MultiPoly& f, const MultiPoly& g,
                    const Context& context, std::optional<long> degree_bound) {
  if (f.degree(var_u) == 0 && g.degree(var_u) == 0) return {MultiPoly(Rational(1)), 1};
  if (f.degree(var_u) == 0) return {transposed(f), g.degree(var_u)};
  if (g.degree(var_u) == 0) return {transposed(g), f.degree(var_u)};
  const Deflated small(f, g);
  MultiPoly result = field_resultant(field, small.f, small.g, context, degree_bound);
  if (small.stride_v > 1) {
    result = result.mapped([&](MultiPoly::Exponents e) {
      e[var_u] *= small.stride_v;
      return e;
    });
  }
  return {std::move(result), small.stride_u};
}

std::vector<Root> real_roots(const Field& field, const MultiPoly& p, Region region,
                             const Context& context) {
  const MultiPoly core = without_monomial(p);
  require(!core.is_zero(), "a polynomial whose roots are listed is not zero");
  if (is_constant(core)) return {};
  std::vector<Root> roots = Root::all(field.norm(core, context), region, context);
  if (core.degree(var_t) > 0) {
    const Evaluator evaluator(field, core);
    std::erase_if(roots, [&](const Root& root) { return !belongs_to(evaluator, root, context); });
  }
  return roots;
}

std::vector<Point> points_on_line(const Field& field, const MultiPoly& p, const Rational& v,
                                  Region region, const Context& context) {
  std::vector<Root> roots = real_roots(field, p, region, context);
  if (roots.empty()) return {};
  const Evaluator equation(field, primitive_part(without_monomial(p)));
  std::vector<Point> points;
  points.reserve(roots.size());
  for (Root& u : roots) points.emplace_back(std::move(u), Root(v), std::vector{equation});
  return points;
}

}  // namespace zeig::core::elimination
