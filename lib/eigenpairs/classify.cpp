#include "eigenpairs/classify.hpp"

#include <algorithm>
#include <bit>

#include "base/random.hpp"
#include "eigenpairs/sign.hpp"

namespace zeig::core::eigenpairs {
namespace {

// No loop here raises the precision further than this beyond the request.
constexpr long most_extra_bits = 1L << 23;
constexpr long most_determinant_products = 500'000;

Ball square_norm(const Point& x, long prec) {
  Ball sum;
  for (const Ball& c : x) arb_addmul(sum.raw(), c.raw(), c.raw(), prec);
  return sum;
}

// By Sylvester's law of inertia, the pivots of a symmetric elimination have the signs of the
// eigenvalues.
std::optional<Kind> kind_of_hessian(BallMatrix hessian, long prec) {
  const long n = hessian.rows();
  long negative = 0;
  for (long k = 0; k < n; ++k) {
    const auto pivot = made<Ball>(arb_set, hessian.at(k, k));
    if (!pivot.is_nonzero()) return std::nullopt;
    negative += pivot.is_negative() ? 1 : 0;
    for (long i = k + 1; i < n; ++i) {
      const auto factor = made<Ball>(arb_div, hessian.at(i, k), pivot, prec);
      for (long j = k + 1; j <= i; ++j) {
        arb_submul(hessian.at(i, j), factor.raw(), hessian.at(j, k), prec);
      }
    }
  }
  return negative == n ? Kind::maximum : negative == 0 ? Kind::minimum : Kind::saddle;
}

/// Vectors orthogonal to x, where x_k = 1, as columns. They are in a general position that changes
/// with the precision, so that no pivot is zero by coincidence.
BallMatrix tangent_vectors(const Point& x, long k, long prec) {
  const auto n = static_cast<long>(x.size());
  Random random(prec);
  BallMatrix vectors(n, n - 1);
  for (long column = 0; column + 1 < n; ++column) {
    for (long i = 0; i < n; ++i) {
      if (i == k) continue;
      const double diagonal = i == (column < k ? column : column + 1) ? static_cast<double>(n) : 0;
      arb_set_d(vectors.at(i, column), diagonal + random.uniform());
      arb_submul(vectors.at(k, column), vectors.at(i, column), x[i].raw(), prec);
    }
  }
  return vectors;
}

/// Expansion by rows, keeping the minor of each set of columns. Nothing when it is too large.
std::optional<Polynomial> determinant(const std::vector<std::vector<Polynomial>>& matrix,
                                      std::size_t variables, const Context& context) {
  std::map<Subset, Polynomial> minors = {{0, {{Exponents(variables), Number(1)}}}};
  long products = 0;
  for (const std::vector<Polynomial>& row : matrix) {
    std::map<Subset, Polynomial> larger;
    for (const auto& [columns, minor] : minors) {
      for (std::size_t j = 0; j < row.size(); ++j) {
        if (has(columns, j)) continue;
        products += static_cast<long>(minor.size() * row[j].size());
        if (products > most_determinant_products) return std::nullopt;
        const bool odd = std::popcount(columns >> j) % 2 != 0;
        for (const auto& [left, a] : row[j]) {
          context.check();
          for (const auto& [right, b] : minor) {
            Exponents sum = left;
            for (std::size_t i = 0; i < variables; ++i) sum[i] += right[i];
            add_term(larger[columns | only(j)], sum, odd ? -(a * b) : a * b);
          }
        }
      }
    }
    minors = std::move(larger);
  }
  return minors.empty() ? Polynomial() : minors.begin()->second;
}

void negate(CriticalPoint& point, bool odd_order) {
  for (Ball& coordinate : point.vector) coordinate = -coordinate;
  if (!odd_order) return;
  point.value.ball = -point.value.ball;
  if (point.value.exact) point.value.exact = -*point.value.exact;
  if (point.kind == Kind::maximum || point.kind == Kind::minimum) {
    point.kind = point.kind == Kind::maximum ? Kind::minimum : Kind::maximum;
  }
}

}  // namespace

Classifier::Classifier(const Form& form, Equations& equations, const CriticalRequest& request,
                       const Context& context)
    : form_(form),
      equations_(equations),
      request_(request),
      context_(context),
      balls_({equations.form()}, form.dimension()) {}

std::optional<CriticalPoint> Classifier::eigenpair(const Chart& chart, SimpleRoot& root) {
  const Ball rough = Evaluator(chart.to_space(root.enclosure(), 128), 128, context_)
                         .value(balls_.balls(128, context_).front());
  bool zero_value = false;
  if (!rough.is_nonzero()) {
    const Sign sign = sign_at(chart.pull_back(equations_.form()), root, context_);
    if (sign == Sign::unknown) return std::nullopt;
    zero_value = sign == Sign::zero;
  }
  const std::optional<Kind> found = kind(chart, root);
  if (!found) return std::nullopt;
  std::optional<CriticalPoint> point = enclose(chart, root, zero_value);
  if (!point) return std::nullopt;
  point->kind = *found;
  if (request_.exact) point->value.exact = zero_value ? Algebraic() : exact_value_at(chart, root);
  if (request_.region == Region::orthant) return point;
  const bool odd_order = form_.order() % 2 != 0;
  const Ball& leading =
      odd_order && !zero_value ? point->value.ball : point->vector[std::countr_zero(chart.face())];
  require(leading.is_nonzero(), "the sign that chooses between x and -x is known");
  if (leading.is_negative()) negate(*point, odd_order);
  return point;
}

std::optional<CriticalValue> Classifier::known_value(const Number& value) const {
  const Truth zero = value.is_zero();
  if (zero == Truth::unknown) return std::nullopt;
  CriticalValue result;
  if (zero == Truth::no) {
    const long prec = request_.bits + 32;
    result.ball = value.real_ball(prec);
    if (request_.normalize) result.ball = div(result.ball, norm(prec), prec);
  }
  if (request_.exact) {
    const bool scaled = request_.normalize && zero == Truth::no;
    result.exact = (scaled ? value / sqrt(form_.norm_squared()) : value).as_algebraic();
  }
  return result;
}

// Refinement decides the kind once the Hessian is known to be invertible.
std::optional<Kind> Classifier::kind(const Chart& chart, SimpleRoot& root) {
  long last = 4096;
  for (long bits = 48; bits <= last && root.refine(bits, context_); bits *= 2) {
    const long prec = bits + 64;
    if (const auto found = kind_at(chart.to_space(root.enclosure(), prec), chart.pivot(), prec)) {
      return found;
    }
    if (bits != 192) continue;
    const Sign sign = degeneracy(chart, root);
    if (sign == Sign::zero) return Kind::degenerate;
    if (sign != Sign::unknown) last = most_extra_bits;
  }
  return std::nullopt;
}

// With grad P = mu x, the Hessian on the sphere is P'' - mu I on the plane orthogonal to x. As
// x_k = 1, mu = dP/dx_k.
std::optional<Kind> Classifier::kind_at(const Point& x, std::size_t k, long prec) const {
  const BallPolynomial& p = balls_.balls(prec, context_).front();
  const auto n = static_cast<long>(x.size());
  Evaluator at(x, prec, context_);
  const Ball mu = at.derivative(p, k);
  BallMatrix full(n, n);
  for (long i = 0; i < n; ++i) {
    for (long j = 0; j <= i; ++j) {
      arb_swap(full.at(i, j), at.second_derivative(p, i, j).raw());
      arb_set(full.at(j, i), full.at(i, j));
    }
    arb_sub(full.at(i, i), full.at(i, i), mu.raw(), prec);
  }
  const BallMatrix basis = tangent_vectors(x, static_cast<long>(k), prec);
  BallMatrix image(n, n - 1);
  BallMatrix transposed(n - 1, n);
  BallMatrix hessian(n - 1, n - 1);
  arb_mat_mul(image.raw(), full.raw(), basis.raw(), prec);
  arb_mat_transpose(transposed.raw(), basis.raw());
  arb_mat_mul(hessian.raw(), transposed.raw(), image.raw(), prec);
  return kind_of_hessian(std::move(hessian), prec);
}

/// The sign of the equations' Jacobian determinant, which vanishes with the Hessian's.
Sign Classifier::degeneracy(const Chart& chart, SimpleRoot& root) {
  const std::size_t n = equations_.dimension();
  // Off the faces, the root was proved to be a simple zero of these very equations.
  if (chart.variables() == n - 1) return Sign::positive;
  std::vector<std::vector<Polynomial>> jacobian;
  for (std::size_t i = 0; i < n; ++i) {
    if (i == chart.pivot()) continue;
    const Polynomial& equation = equations_.equation(chart.pivot(), i);
    jacobian.emplace_back();
    for (std::size_t j = 0; j < n; ++j) {
      if (j != chart.pivot()) jacobian.back().push_back(chart.pull_back(partial(equation, j)));
    }
  }
  const std::optional<Polynomial> g = determinant(jacobian, chart.variables(), context_);
  return g ? sign_at(*g, root, context_) : Sign::unknown;
}

// The value and the coordinates on the face are not zero, so more bits reach every accuracy.
std::optional<CriticalPoint> Classifier::enclose(const Chart& chart, SimpleRoot& root,
                                                 bool zero_value) const {
  for (long extra = 16; extra <= most_extra_bits; extra *= 2) {
    const long prec = request_.bits + extra + 32;
    if (!root.refine(request_.bits + extra, context_)) break;
    CriticalPoint point{{}, chart.to_space(root.enclosure(), prec), Kind::degenerate};
    const Ball length = sqrt(square_norm(point.vector, prec), prec);
    bool accurate = true;
    for (Ball& x : point.vector) {
      x = div(x, length, prec);
      accurate = accurate && x.has_absolute_accuracy(request_.bits);
      accurate = accurate && (x.is_zero() || x.is_nonzero());
    }
    if (!zero_value) {
      Ball& value = point.value.ball;
      value = Evaluator(point.vector, prec, context_).value(balls_.balls(prec, context_).front());
      if (request_.normalize) value = div(value, norm(prec), prec);
      accurate = accurate && value.has_relative_accuracy(request_.bits);
    }
    if (accurate) return point;
  }
  return std::nullopt;
}

const Ball& Classifier::norm(long prec) const {
  const auto [place, added] = norms_.try_emplace(prec);
  if (added) place->second = form_.norm(prec);
  return place->second;
}

// Coordinates with rational squares are guessed, and then proved: they solve the equations exactly
// and lie in the root's isolating box.
std::optional<Algebraic> Classifier::exact_value_at(const Chart& chart, SimpleRoot& root) {
  const long prec = 512 + 2 * root.isolation_bits();
  if (!root.refine(prec, context_)) return std::nullopt;
  std::vector<Number> x;
  Point balls;
  Rational square_length;
  for (const Ball& coordinate : chart.to_space(root.enclosure(), prec)) {
    const std::optional<Rational> square = evident_fraction(mul(coordinate, coordinate, prec));
    if (!square || square->sign() < 0 || square->is_zero() != coordinate.is_zero()) {
      return std::nullopt;
    }
    square_length += *square;
    x.push_back(coordinate.is_negative() ? -sqrt(Number(*square)) : sqrt(Number(*square)));
    balls.push_back(x.back().real_ball(prec));
  }
  if (!root.isolates(chart.from_space(balls, prec))) return std::nullopt;
  for (std::size_t i = 0; i < x.size(); ++i) {
    context_.check();
    if (i != chart.pivot() &&
        exact_value(equations_.equation(chart.pivot(), i), x).is_zero() != Truth::yes) {
      return std::nullopt;
    }
  }
  const Number scale = sqrt(Number(pow(square_length, form_.order())));
  const std::optional<CriticalValue> value = known_value(exact_value(equations_.form(), x) / scale);
  return value ? value->exact : std::nullopt;
}

}  // namespace zeig::core::eigenpairs
