#include "solve/exact.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "arith/matrix.hpp"
#include "elimination/elimination.hpp"
#include "reduce/factors.hpp"
#include "reduce/levels.hpp"
#include "reduce/phases.hpp"
#include "state/symmetry.hpp"

namespace zeig::core {
namespace {

constexpr std::size_t max_exact_terms = 1 << 14;
constexpr std::size_t max_split_parties = 12;
constexpr Level max_gram_size = 40;

ExactOverlap exact_of(const Tensor& tensor, const Context& context);

ExactOverlap from_number(const Number& squared) {
  auto value = squared.as_algebraic();
  if (!value)
    return {std::nullopt,
            "G^2 = " + squared.str() + " is not algebraic, or its degree is too large"};
  return {std::move(value)};
}

// For a state whose terms are the Schmidt basis of some split of the parties, the largest one
// bounds G from above, and its ket attains that.
ExactOverlap largest_weight(const std::vector<Number>& amplitudes) {
  Number largest;
  Number total;
  for (const Number& amplitude : amplitudes) {
    const Number weight = norm(amplitude);
    const Sign sign = (weight - largest).sign();
    if (sign == Sign::unknown) return {std::nullopt, "two amplitudes could not be compared"};
    if (sign == Sign::positive) largest = weight;
    total = total + weight;
  }
  return from_number(largest / total);
}

bool kets_differ_on(const Tensor& tensor, const std::function<bool(std::size_t)>& is_inside) {
  std::set<std::vector<Level>> seen;
  for (std::size_t k = 0; k < tensor.size(); ++k) {
    std::vector<Level> labels;
    for (std::size_t party = 0; party < tensor.order(); ++party) {
      if (is_inside(party)) labels.push_back(tensor.ket(k)[party]);
    }
    if (!seen.insert(std::move(labels)).second) return false;
  }
  return true;
}

bool has_schmidt_kets(const Tensor& tensor, const Context& context) {
  const std::size_t free_parties = std::min(tensor.order() - 1, max_split_parties);
  for (std::size_t split = 1; split < std::size_t{1} << free_parties; ++split) {
    context.check();
    const auto inside = [&](std::size_t party) {
      return party < free_parties && (split >> party) % 2 == 1;
    };
    if (kets_differ_on(tensor, inside) && kets_differ_on(tensor, std::not_fn(inside))) return true;
  }
  return false;
}

// The reduced density matrix of the smaller of two parties.
std::vector<std::vector<Number>> density_matrix(const Tensor& tensor, const Context& context) {
  const std::size_t kept = tensor.dims()[0] <= tensor.dims()[1] ? 0 : 1;
  std::map<Level, std::vector<std::size_t>> columns;
  for (std::size_t k = 0; k < tensor.size(); ++k) columns[tensor.ket(k)[1 - kept]].push_back(k);
  std::vector matrix(tensor.dims()[kept], std::vector<Number>(tensor.dims()[kept]));
  for (const auto& [level, column] : columns) {
    context.check();
    for (const std::size_t j : column) {
      for (const std::size_t k : column) {
        Number& entry = matrix[tensor.ket(j)[kept]][tensor.ket(k)[kept]];
        entry = entry + tensor.amplitude(j) * conj(tensor.amplitude(k));
      }
    }
  }
  const Number trace = tensor.norm_squared();
  for (auto& row : matrix) {
    for (Number& entry : row) entry = entry / trace;
  }
  return matrix;
}

// For two parties G^2 is the largest eigenvalue of the reduced density matrix.
ExactOverlap two_parties(const Tensor& tensor, const Context& context) {
  const auto size = static_cast<long>(std::min(tensor.dims()[0], tensor.dims()[1]));
  if (size > max_gram_size) return {std::nullopt, "the dimension is too large"};
  const auto density = density_matrix(tensor, context);
  if (size == 2) {
    const Number determinant = density[0][0] * density[1][1] - norm(density[0][1]);
    return from_number((1 + sqrt(1 - 4 * determinant)) / 2);
  }
  // The real matrix [[re, -im], [im, re]] has the same eigenvalues, each twice.
  RationalMatrix doubled(2 * size, 2 * size);
  for (long j = 0; j < 2 * size; ++j) {
    for (long k = 0; k < 2 * size; ++k) {
      const Number& entry = density[j % size][k % size];
      const auto part =
          (j / size == k / size ? real(entry) : imag(j > k ? entry : -entry)).as_rational();
      if (!part) return {std::nullopt, "the reduced density matrix is not rational"};
      fmpq_set(doubled.at(j, k), part->raw());
    }
  }
  const auto characteristic = made<RationalPoly>(fmpq_mat_charpoly, doubled);
  auto value =
      Algebraic::root_of(made<IntPoly>(fmpq_poly_get_numerator, characteristic), [&](long prec) {
        context.check();
        const auto bounds =
            route(tensor, Method::automatic, {pow(Rational(2), -prec)}, context).bounds;
        return Ball::between(bounds.lower * bounds.lower, bounds.upper * bounds.upper, prec + 16);
      });
  return {std::move(value), "the characteristic polynomial is too large"};
}

// The overlap of one Dicke basis state is largest at x_k^2 = count_k / m, by the AM-GM inequality.
ExactOverlap one_monomial(const Monomial& monomial, long order) {
  Rational squared = multinomial(monomial);
  for (const Power& power : monomial)
    squared *= pow(Rational(long{power.count}, order), power.count);
  return {Algebraic(squared)};
}

ExactOverlap exact_of(const Form& form, const Context& context) {
  if (form.order() == 1) return {Algebraic(1)};
  if (form.terms().size() == 1) return one_monomial(form.terms()[0].monomial, form.order());
  if (const auto fewer = without_unused_levels(form)) return exact_of(fewer->state, context);
  std::vector<Number> diagonal;
  for (const FormTerm& term : form.terms()) {
    if (term.monomial.size() == 1) diagonal.push_back(term.coefficient);
  }
  if (diagonal.size() == form.terms().size()) return largest_weight(diagonal);

  const auto moduli =
      form.is_nonnegative() == Truth::yes ? form : exactly_without_phases(form, context);
  if (moduli && form.dimension() <= 3) {
    auto found = elimination::maximum(*moduli, {Rational(1, 1L << 40)}, true, context);
    return {std::move(found.squared), std::move(found.why_inexact)};
  }
  if (form.order() == 2) return two_parties(expanded(form), context);
  return {std::nullopt, moduli ? "elimination covers qubits and qutrits only"
                               : "elimination needs amplitudes that local phases make nonnegative"};
}

ExactOverlap exact_of(const Tensor& tensor, const Context& context) {
  if (tensor.size() > max_exact_terms) return {std::nullopt, "the state has too many terms"};
  if (const auto form = as_form(tensor)) return exact_of(*form, context);
  if (const auto fewer = without_unused_levels(tensor)) return exact_of(fewer->state, context);
  if (const auto factors = suggest_factors(tensor, approximate_amplitudes(tensor), context);
      factors && is_exact_product(tensor, *factors, context)) {
    ExactOverlap first = exact_of(factors->parts[0], context);
    if (!first.squared) return first;
    ExactOverlap second = exact_of(factors->parts[1], context);
    if (!second.squared) return second;
    return {mul(*first.squared, *second.squared), "the degree is too large"};
  }
  if (has_schmidt_kets(tensor, context)) {
    std::vector<Number> amplitudes;
    for (std::size_t k = 0; k < tensor.size(); ++k) amplitudes.push_back(tensor.amplitude(k));
    return largest_weight(amplitudes);
  }
  if (tensor.order() == 2) return two_parties(tensor, context);
  if (const auto moduli = exactly_without_phases(tensor, context)) {
    if (const auto form = as_form(*moduli)) return exact_of(*form, context);
  }
  return {std::nullopt, "elimination needs a symmetric state"};
}

}  // namespace

ExactOverlap exact_overlap(const Subject& subject, const Context& context) {
  try {
    context.check();
    return subject.visit([&](const auto& state) { return exact_of(state, context.quiet()); });
  } catch (const InputError& error) {
    return {std::nullopt, error.what()};
  } catch (const Interrupted& error) {
    return {std::nullopt, error.what()};
  }
}

}  // namespace zeig::core
