#include "elimination/problem.hpp"

#include <map>

namespace zeig::core::elimination {
namespace {

std::vector<Levels> charts_of(Level dimension) {
  if (dimension == 2) return {{0, 2, 1}, {1, 2, 0}};
  return {{0, 1, 2}, {1, 2, 0}, {2, 0, 1}};
}

// A multiple of one of the form's coefficients.
struct Share {
  long multiple;
  std::size_t term;
};

Ball sum_of_shares(const std::vector<Share>& shares, const std::vector<Ball>& balls, long prec) {
  Ball sum;
  for (const Share& share : shares) {
    arb_addmul_si(sum.raw(), balls[share.term].raw(), share.multiple, prec);
  }
  return sum;
}

// f or g from the numbers in `form`, without the coefficients that are proved to cancel.
Evaluator ball_equation(const Evaluator& form, const std::vector<Number>& numbers, long order,
                        MultiPoly::Variable variable) {
  std::map<Evaluator::Monomial, std::vector<Share>, std::greater<>> sums;
  for (std::size_t term = 0; term < numbers.size(); ++term) {
    const Evaluator::Monomial monomial = form.monomials()[term];
    const long of_unit = order - monomial[0] - monomial[1];
    for (const auto& [step, multiple] : {std::pair{-1, monomial[variable]}, {1, -of_unit}}) {
      Evaluator::Monomial moved = monomial;
      moved[variable] += step;
      if (multiple != 0) sums[moved].push_back({multiple, term});
    }
  }
  std::vector<Evaluator::Monomial> monomials;
  std::vector<std::vector<Share>> coefficients;
  for (auto& [monomial, shares] : sums) {
    if (!sum_of_shares(shares, form.coefficients(64), 64).is_nonzero()) {
      Number sum;
      for (const Share& share : shares) sum = sum + Number(share.multiple) * numbers[share.term];
      if (sum.is_zero() == Truth::yes) continue;
    }
    monomials.push_back(monomial);
    coefficients.push_back(std::move(shares));
  }
  return {std::move(monomials), [form, coefficients = std::move(coefficients)](long prec) {
            const std::vector<Ball>& balls = form.coefficients(prec);
            std::vector<Ball> result;
            result.reserve(coefficients.size());
            for (const auto& shares : coefficients) {
              result.push_back(sum_of_shares(shares, balls, prec));
            }
            return result;
          }};
}

Chart ball_chart(const Form& form, const Levels& levels) {
  std::map<Evaluator::Monomial, Number, std::greater<>> sorted;
  for (const FormTerm& term : form.terms()) {
    const MultiPoly::Exponents exponents = exponents_of(term);
    sorted[{exponents[levels[0]], exponents[levels[1]]}] = term.coefficient;
  }
  std::vector<Evaluator::Monomial> monomials;
  std::vector<Number> numbers;
  for (const auto& [monomial, number] : sorted) {
    monomials.push_back(monomial);
    numbers.push_back(number);
  }
  const Evaluator p(std::move(monomials), [numbers](long prec) {
    std::vector<Ball> balls;
    balls.reserve(numbers.size());
    for (const Number& number : numbers) balls.push_back(number.real_ball(prec));
    return balls;
  });
  return {levels, p, ball_equation(p, numbers, form.order(), var_u),
          form.dimension() == 3 ? ball_equation(p, numbers, form.order(), var_v)
                                : Evaluator(Field(), MultiPoly())};
}

}  // namespace

MultiPoly in_chart(const MultiPoly& p, long degree, const Levels& levels) {
  if (levels == Levels{0, 1, 2}) return p;
  return p.mapped([&](MultiPoly::Exponents e) {
    const std::array all = {e[var_u], e[var_v], degree - e[var_u] - e[var_v]};
    return MultiPoly::Exponents{all[levels[0]], all[levels[1]], e[var_t]};
  });
}

MultiPoly derivative_by_unit(const MultiPoly& p, long order) {
  // Euler's identity.
  return Rational(order) * p - MultiPoly(var_u) * derivative(p, var_u) -
         MultiPoly(var_v) * derivative(p, var_v);
}

Equations equations_of(const MultiPoly& p, long order) {
  const MultiPoly w = derivative_by_unit(p, order);
  return {derivative(p, var_u) - MultiPoly(var_u) * w, derivative(p, var_v) - MultiPoly(var_v) * w};
}

Problem exact_problem(ExactForm form, long order, Level dimension) {
  std::vector<Chart> charts;
  for (const Levels& levels : charts_of(dimension)) {
    const MultiPoly p = in_chart(form.polynomial, order, levels);
    Equations equations = equations_of(p, order);
    if (dimension == 2) equations.g = {};
    charts.push_back({levels, Evaluator(form.field, p), Evaluator(form.field, equations.f),
                      Evaluator(form.field, equations.g), std::move(equations)});
  }
  Number scale = form.scale;
  return {order, dimension, std::move(form), std::move(scale), std::move(charts)};
}

Problem ball_problem(const Form& form) {
  Problem problem = {form.order(), form.dimension(), std::nullopt, 1, {}};
  for (const Levels& levels : charts_of(form.dimension())) {
    problem.charts.push_back(ball_chart(form, levels));
  }
  return problem;
}

// v f - u g has total degree m, so its resultant with g has degree at most m^2; and that resultant
// is v^(m-1) d(v), up to sign, when f and g have the degrees m and m - 1 in u.
std::optional<long> generic_degree(const Problem& problem) {
  const long m = problem.order;
  const auto is_full = [](const Evaluator& p, long degree) {
    const auto& monomials = p.monomials();
    return !monomials.empty() && monomials.front()[0] == degree && monomials.back()[0] == 0;
  };
  if (!is_full(problem.charts[0].f, m) || !is_full(problem.charts[0].g, m - 1)) return std::nullopt;
  return m * m - m + 1;
}

}  // namespace zeig::core::elimination
