#include "elimination/exact_value.hpp"

#include <algorithm>
#include <map>

#include "elimination/complex_roots.hpp"
#include "elimination/eigenpair.hpp"
#include "resultant/modular_gcd.hpp"

namespace zeig::core::elimination {
namespace {

constexpr long most_conjugates = 200;
constexpr long most_candidates = 1L << 18;
// For the precision times the number of conjugates.
constexpr long most_bits = 1L << 27;

class Powers {
 public:
  Powers(const ComplexBall& x, long prec) : prec_(prec) {
    known_[0] = ComplexBall(Ball(1));
    known_[1] = made<ComplexBall>(acb_set_round, x, prec);
  }

  const ComplexBall& operator[](long exponent) {
    if (const auto found = known_.find(exponent); found != known_.end()) return found->second;
    ComplexBall power = mul((*this)[exponent / 2], (*this)[exponent - exponent / 2], prec_);
    return known_[exponent] = std::move(power);
  }

 private:
  long prec_;
  std::map<long, ComplexBall> known_;
};

// The coefficients of the powers of u.
using ComplexSlice = std::map<long, ComplexBall>;

ComplexSlice slice_at(const std::vector<MultiPoly::Term>& terms, Powers& v, Powers& t, long prec) {
  ComplexSlice slice;
  for (const auto& [e, coefficient] : terms) {
    const ComplexBall monomial = e[var_t] == 0 ? v[e[var_v]] : mul(v[e[var_v]], t[e[var_t]], prec);
    acb_addmul_fmpz(slice[e[var_u]].raw(), monomial.raw(), coefficient.raw(), prec);
  }
  return slice;
}

ComplexBall value_of(const ComplexSlice& slice, Powers& u, long prec) {
  ComplexBall sum;
  for (const auto& [power, coefficient] : slice) {
    acb_addmul(sum.raw(), coefficient.raw(), u[power].raw(), prec);
  }
  return sum;
}

// The triples of conjugates of u, v and t that solve a point's equations. The Galois group
// permutes them, and each conjugate of one coordinate occurs equally often.
class Conjugates {
 public:
  using Triple = std::array<std::size_t, 3>;

  Conjugates(std::array<ComplexRoots, 3> roots, Point point, const Context& context)
      : roots_(std::move(roots)), context_(context) {
    for (long t = 0; t < degree(var_t); ++t) {
      for (long v = 0; v < degree(var_v); ++v) {
        for (long u = 0; u < degree(var_u); ++u) {
          triples_.push_back({static_cast<std::size_t>(u), static_cast<std::size_t>(v),
                              static_cast<std::size_t>(t)});
        }
      }
    }
    // A triple that is not yet known to be a solution may generate the largest field.
    point.sharing = std::numeric_limits<long>::max();
    // The point's own conjugates are at least this many, so if no more remain, they are all.
    const long fewest = std::max({degree(var_u), degree(var_v), degree(var_t)});
    for (long prec = 128; count() > fewest && !sift(point, prec); prec *= 2)
      check_size(prec, fewest);
    if (count() > most_conjugates) throw Undecided();
  }

  long count() const { return std::ssize(triples_); }

  /// The polynomial with the roots factor * P^power / (1 + u^2 + v^2)^(order * power / 2).
  IntPoly values(const Evaluator& form, const MultiPoly& factor, long order, long power) {
    // A leading coefficient times any product of distinct roots is an algebraic integer.
    const long in_t = (power + 1) * (degree(var_t) - 1);
    Integer denominator = 1;
    for (const MultiPoly::Variable variable : {var_u, var_v, var_t}) {
      require(count() % degree(variable) == 0, "conjugates occur equally often");
      const long exponent = variable == var_t ? in_t : order * power;
      denominator *= pow(roots_[variable].polynomial().coefficient(degree(variable)),
                         exponent * (count() / degree(variable)));
    }
    for (long prec = 256;;) {
      check_size(prec, count());
      std::vector<Integer> coefficients;
      Magnitude widest;
      for (const ComplexBall& c : product(form, factor, order, power, prec)) {
        const Ball scaled = mul(c.real(), Ball(denominator), prec);
        if (!scaled.is_finite()) mag_inf(widest.raw());
        mag_max(widest.raw(), widest.raw(), arb_radref(scaled.raw()));
        arb_get_unique_fmpz(coefficients.emplace_back().raw(), scaled.raw());
        require(arb_contains_int(scaled.raw()) != 0, "a product over conjugates is an integer");
      }
      if (mag_cmp_2exp_si(widest.raw(), -2) < 0) return primitive_part(IntPoly(coefficients));
      const double missing = std::clamp(mag_get_d_log2_approx(widest.raw()), 0.0, 1e9);
      prec += mag_is_finite(widest.raw()) != 0 ? static_cast<long>(missing) + 64 : prec;
    }
  }

 private:
  long degree(MultiPoly::Variable variable) const { return roots_[variable].polynomial().degree(); }

  static void check_size(long prec, long count) {
    if (prec > precision_cap || prec * count > most_bits) throw Undecided();
  }

  std::vector<Powers> powers(MultiPoly::Variable variable, long prec) {
    std::vector<Powers> result;
    for (const ComplexBall& root : roots_[variable].at(prec, context_)) {
      result.emplace_back(root, prec);
    }
    return result;
  }

  // Drops the triples that are proved not to be solutions. True when the others are proved to be.
  bool sift(Point& point, long prec) {
    std::vector<Powers> u = powers(var_u, prec), v = powers(var_v, prec), t = powers(var_t, prec);
    bool proved = true;
    for (const Evaluator& equation : point.equations()) {
      const double gap = gap_bits(equation.size(), {&point}, context_);
      std::vector<Triple> kept;
      ComplexSlice slice;
      for (std::size_t k = 0; k < triples_.size(); ++k) {
        const Triple& triple = triples_[k];
        if (k == 0 || triple[1] != triples_[k - 1][1] || triple[2] != triples_[k - 1][2]) {
          context_.check();
          slice = slice_at(equation.terms(), v[triple[1]], t[triple[2]], prec);
        }
        const ComplexBall value = value_of(slice, u[triple[0]], prec);
        if (value.is_nonzero()) continue;
        proved = proved && is_within_gap(abs(value, 32), gap);
        kept.push_back(triple);
      }
      triples_ = std::move(kept);
    }
    // A solution with 1 + u^2 + v^2 = 0 has no value. It is never a conjugate of the real point.
    const double gap = gap_bits(Size{degree(var_t), 2, 2, 2}, {&point}, context_);
    std::erase_if(triples_, [&](const Triple& triple) {
      const ComplexBall length = add(add(u[triple[0]][2], v[triple[1]][2], prec), u[0][0], prec);
      if (is_within_gap(abs(length, 32), gap)) return true;
      proved = proved && length.is_nonzero();
      return false;
    });
    return proved;
  }

  // The product of the linear polynomials (the value's denominator) T - (its numerator).
  std::vector<ComplexBall> product(const Evaluator& form, const MultiPoly& factor, long order,
                                   long power, long prec) {
    const std::vector<MultiPoly::Term> factor_terms = factor.terms();
    const Ball factor_denominator(factor.denominator());
    const std::vector<Powers> all_u = powers(var_u, prec), all_v = powers(var_v, prec),
                              all_t = powers(var_t, prec);
    std::vector<ComplexBall> values(triples_.size()), denominators(triples_.size());
    const double cost = static_cast<double>(std::ssize(form.terms()) * prec) / 64;
    for_each_index(context_, triples_.size(), cost, [&](std::size_t k) {
      context_.check();
      // Copies, so that the powers of only a few triples are in memory.
      Powers u = all_u[triples_[k][var_u]], v = all_v[triples_[k][var_v]],
             t = all_t[triples_[k][var_t]];
      Powers value(value_of(slice_at(form.terms(), v, t, prec), u, prec), prec);
      Powers length(add(add(u[2], v[2], prec), u[0], prec), prec);
      denominators[k] = mul(length[order * power / 2], factor_denominator, prec);
      values[k] = div(mul(value[power], slice_at(factor_terms, v, t, prec)[0], prec),
                      denominators[k], prec);
    });
    ComplexBall leading(Ball(1));
    for (const ComplexBall& denominator : denominators) leading = mul(leading, denominator, prec);
    std::vector<ComplexBall> result(values.size() + 1);
    _acb_poly_product_roots(result[0].raw(), values[0].raw(), count(), prec);
    for (ComplexBall& coefficient : result) coefficient = mul(coefficient, leading, prec);
    return result;
  }

  std::array<ComplexRoots, 3> roots_;
  const Context& context_;
  std::vector<Triple> triples_;
};

// The squared Frobenius norm of the tensor of a form's polynomial.
MultiPoly squared_norm(const ExactForm& form, long order) {
  std::map<Evaluator::Monomial, std::vector<MultiPoly::Term>> elements;
  for (auto& [e, coefficient] : form.polynomial.terms()) {
    elements[{e[var_u], e[var_v]}].push_back({{0, 0, e[var_t]}, std::move(coefficient)});
  }
  MultiPoly sum;
  for (const auto& [e, terms] : elements) {
    const MultiPoly element(terms);
    const Integer entries = binomial(order, e[0]) * binomial(order - e[0], e[1]);
    sum = sum + Rational(1, entries) * (element * element);
  }
  return form.field.reduce(sum);
}

}  // namespace

ExactValues::ExactValues(const Problem& problem, Wanted wanted)
    : problem_(problem), wanted_(wanted), factor_(Rational(1)) {
  if (!problem.exact) return;
  if (wanted != Wanted::as_given) {
    factor_ = problem.exact->field.inverse(squared_norm(*problem.exact, problem.order));
    return;
  }
  const std::optional<Rational> scale = problem.scale.as_rational();
  const std::optional<Rational> square = (problem.scale * problem.scale).as_rational();
  if (problem.order % 2 == 0 && (scale || !square)) power_ = 1;
  if (const std::optional<Rational>& known = power_ == 1 ? scale : square) {
    factor_ = MultiPoly(*known);
  } else {
    rest_ = problem.scale;
  }
}

std::optional<Algebraic> ExactValues::at(Point& point, const Context& context) {
  if (!problem_.exact) {
    why_ = "the amplitudes do not lie in a small number field";
    return std::nullopt;
  }
  try {
    return compute(point, context);
  } catch (const Undecided&) {
    why_ = "the degree or the size of a minimal polynomial is too large";
  } catch (const Interrupted&) {
    why_ = "stopped by the time limit or by cancellation";
  }
  return std::nullopt;
}

std::optional<Algebraic> ExactValues::compute(Point& point, const Context& context) {
  const std::optional<Algebraic> rest = rest_ ? rest_->as_algebraic() : std::nullopt;
  if (rest_ && !rest) {
    why_ = "the common factor " + rest_->str() + " is not known to be algebraic";
    return std::nullopt;
  }
  const bool square = wanted_ == Wanted::normalized_square;
  const IntPoly& values = polynomial_of(point, context);
  const Evaluator factor(problem_.exact->field, factor_);
  const auto enclosure = [&](long prec) {
    Ball scale = div(factor.coefficients(prec)[0], Ball(factor_.denominator()), prec);
    if (power_ == 2) scale = sqrt(scale, prec);
    const Ball value = mul(scale, value_at(problem_, point, prec, context), prec);
    return square ? mul(value, value, prec) : value;
  };
  std::optional<Algebraic> value = Algebraic::root_of(
      square ? values : made<IntPoly>(fmpz_poly_inflate, values, power_), enclosure);
  if (value && rest) value = mul(*value, *rest);
  if (!value) throw Undecided();
  return value;
}

const IntPoly& ExactValues::polynomial_of(Point& point, const Context& context) {
  context.check();
  const std::optional<IntPoly> v = point.v().minimal_polynomial(context);
  if (!v || v->degree() > most_conjugates) throw Undecided();
  const std::optional<IntPoly> u = point.u(context).minimal_polynomial(context);
  const IntPoly& t = problem_.exact->field.minimal_polynomial();
  if (!u || u->degree() > most_conjugates ||
      u->degree() * v->degree() * t.degree() > most_candidates) {
    throw Undecided();
  }
  const auto is_same = [](const Evaluator& a, const Evaluator& b) {
    return &a.terms() == &b.terms();
  };
  for (const Known& known : known_) {
    if (known.chart == point.chart && known.u == *u && known.v == *v &&
        std::equal(known.equations.begin(), known.equations.end(), point.equations().begin(),
                   point.equations().end(), is_same)) {
      return known.values;
    }
  }
  Conjugates conjugates({ComplexRoots(*u, context), ComplexRoots(*v, context), {t, context}}, point,
                        context);
  const IntPoly values =
      conjugates.values(problem_.charts[point.chart].form, factor_, problem_.order, power_);
  const bool squarefree = proved_squarefree(values, context);
  known_.push_back({point.chart, point.equations(), *u, *v,
                    squarefree ? values : divide_exact(values, gcd(values, derivative(values)))});
  return known_.back().values;
}

}  // namespace zeig::core::elimination
