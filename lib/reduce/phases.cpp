// Each amplitude gives one equation: the angles of its ket's levels add up to its argument.
#include "reduce/phases.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "reduce/angles.hpp"
#include "state/dicke.hpp"

namespace zeig::core {

// A form or a tensor as a list of terms over numbered angles.
struct PhaseTerms {
  explicit PhaseTerms(const Form& form)
      : size(form.terms().size()),
        dims{form.dimension()},
        number([&form](std::size_t k) -> const Number& { return form.terms()[k].coefficient; }),
        row([&form](std::size_t k) {
          SparseRow row;
          for (const Power& power : form.terms()[k].monomial)
            row.emplace_back(power.level, power.count);
          return row;
        }) {}

  explicit PhaseTerms(const Tensor& tensor)
      : size(tensor.size()),
        dims(tensor.dims()),
        number([&tensor](std::size_t k) -> const Number& { return tensor.amplitude(k); }),
        row([&tensor](std::size_t k) {
          SparseRow row;
          row.reserve(tensor.order());
          for (std::size_t party = 0, first = 0; party < tensor.order();
               first += tensor.dims()[party++]) {
            row.emplace_back(first + tensor.ket(k)[party], 1);
          }
          return row;
        }) {}

  std::size_t size;
  std::vector<Level> dims;
  std::function<const Number&(std::size_t)> number;
  std::function<SparseRow(std::size_t)> row;
};

namespace {

// The modulus of a binary float may be rounded to one when no more bits than this are asked for.
constexpr long rounded_modulus_bits = 46;

template <class Modulus>
Form with_moduli(const Form& form, const Modulus& modulus) {
  std::vector<FormTerm> terms = form.terms();
  for (FormTerm& term : terms) term.coefficient = modulus(term.coefficient);
  return {form.order(), form.dimension(), std::move(terms)};
}

template <class Modulus>
Tensor with_moduli(const Tensor& tensor, const Modulus& modulus) {
  std::vector<Level> labels;
  std::vector<Number> amplitudes;
  for (std::size_t k = 0; k < tensor.size(); ++k) {
    labels.insert(labels.end(), tensor.ket(k).begin(), tensor.ket(k).end());
    amplitudes.push_back(modulus(tensor.amplitude(k)));
  }
  return {tensor.dims(), std::move(labels), std::move(amplitudes)};
}

// How many equal entries each term stands for; none for a tensor, where it is 1.
std::vector<Ball> entry_counts(const Form& form, long prec) {
  return multinomial_balls(form, prec);
}
std::vector<Ball> entry_counts(const Tensor& /*tensor*/, long /*prec*/) { return {}; }

Ball argument_of(const Number& number, long prec) {
  const auto centre = made<ComplexBall>(acb_get_mid, number.accurate_ball(prec));
  return made<Ball>(acb_arg, centre, prec);
}

double approximate_argument(const Number& number) {
  const auto z = number.as_double();
  return z ? std::arg(*z) : argument_of(number, 64).approximate();
}

// Large amplitudes come first, so that only the phases of noise go unheeded.
std::optional<AngleSystem> noisy_system(const PhaseTerms& terms,
                                        const std::vector<std::complex<double>>& estimates,
                                        const Context& context) {
  std::vector<std::uint32_t> sorted(terms.size);
  std::iota(sorted.begin(), sorted.end(), 0);
  std::stable_sort(sorted.begin(), sorted.end(), [&](std::size_t a, std::size_t b) {
    return std::norm(estimates[a]) > std::norm(estimates[b]);
  });
  AngleSystem system;
  double unheeded = 0;
  for (const std::size_t k : sorted) {
    context.check();
    const auto outcome = system.add(k, terms.row(k), approximate_argument(terms.number(k)));
    if (outcome == AngleSystem::Outcome::contradicted) unheeded += std::norm(estimates[k]);
    if (outcome == AngleSystem::Outcome::too_large || unheeded > noise_limit * noise_limit) {
      return std::nullopt;
    }
  }
  return system;
}

Number nearby_modulus(const Number& number, bool may_round) {
  if (const auto z = number.as_double();
      z && (may_round || z->imag() == 0) && std::isfinite(std::abs(*z))) {
    return Number::from_double(std::abs(*z));
  }
  return abs(number);
}

bool has_argument_zero(const PhaseTerms& terms, const SparseRow& relation) {
  Number product = 1;
  for (const auto& [k, times] : relation) {
    product = product * pow(times > 0 ? terms.number(k) : conj(terms.number(k)), std::labs(times));
  }
  return product.is_nonnegative() == Truth::yes;
}

}  // namespace

template <class State>
std::optional<Rephased<State>> without_phases(const State& state,
                                              const std::vector<std::complex<double>>& estimates,
                                              const Accuracy& accuracy, const Context& context) {
  const PhaseTerms terms(state);
  for (std::size_t k = 0; k < terms.size; ++k) {
    if (terms.number(k).is_zero() != Truth::no) return std::nullopt;
  }
  const auto system = noisy_system(terms, estimates, context);
  if (!system) return std::nullopt;
  const long prec = distance_precision(accuracy) + std::ssize(terms.dims) / 2;
  const std::vector<Ball> angles = system->solve(
      std::accumulate(terms.dims.begin(), terms.dims.end(), std::size_t{0}),
      [&](std::size_t k) { return argument_of(terms.number(k), prec); }, prec);
  const auto unit = [&](const Ball& angle) {
    return made<ComplexBall>(acb_exp, ComplexBall(Ball(), angle), prec);
  };

  const bool may_round = accuracy.bits() <= rounded_modulus_bits;
  State moduli = with_moduli(state, [&](const Number& a) {
    context.check();
    return nearby_modulus(a, may_round);
  });
  const PhaseTerms sizes(moduli);
  require(sizes.size == terms.size, "a nonzero amplitude has a nonzero modulus");
  const std::vector<Ball> counts = entry_counts(state, prec);
  ComplexBall inner;
  for (std::size_t k = 0; k < terms.size; ++k) {
    context.check();
    Ball angle;
    for (const auto& [level, times] : terms.row(k)) {
      arb_addmul_si(angle.raw(), angles[level].raw(), times, prec);
    }
    const Ball size = sizes.number(k).real_ball(prec);
    const ComplexBall rephased =
        mul(unit(angle), counts.empty() ? size : div(size, counts[k], prec), prec);
    acb_addmul(inner.raw(), conj(terms.number(k).accurate_ball(prec)).raw(), rephased.raw(), prec);
  }
  const Ball norms = mul(state.norm(prec), moduli.norm(prec), prec);
  const Rational distance = distance_bound(div(abs(inner, prec), norms, prec), prec);
  if (distance.approximate() > 4 * noise_limit) return std::nullopt;

  Product phases;
  auto angle = angles.begin();
  for (const Level dimension : terms.dims) {
    for (ComplexBall& phase : phases.emplace_back(dimension)) phase = unit(*angle++);
  }
  return Rephased<State>{std::move(moduli), std::move(phases), distance};
}

// The equations have a solution exactly when each integer combination that cancels their left
// sides also cancels their right sides, because the circle group is divisible.
template <class State>
std::optional<State> exactly_without_phases(const State& state, const Context& context) {
  const PhaseTerms terms(state);
  AngleSystem system;
  for (std::size_t k = 0; k < terms.size; ++k) {
    context.check();
    if (terms.number(k).is_zero() != Truth::no) return std::nullopt;
    const auto outcome = system.add(k, terms.row(k), approximate_argument(terms.number(k)));
    if (outcome == AngleSystem::Outcome::independent) continue;
    if (outcome != AngleSystem::Outcome::implied || !has_argument_zero(terms, system.relation())) {
      return std::nullopt;
    }
  }
  return with_moduli(state, [](const Number& a) { return abs(a); });
}

template std::optional<Rephased<Form>> without_phases(const Form&,
                                                      const std::vector<std::complex<double>>&,
                                                      const Accuracy&, const Context&);
template std::optional<Rephased<Tensor>> without_phases(const Tensor&,
                                                        const std::vector<std::complex<double>>&,
                                                        const Accuracy&, const Context&);
template std::optional<Form> exactly_without_phases(const Form&, const Context&);
template std::optional<Tensor> exactly_without_phases(const Tensor&, const Context&);

Product restore_phases(const Product& phases, Product product, long prec) {
  for (std::size_t party = 0; party < product.size(); ++party) {
    for (std::size_t level = 0; level < product[party].size(); ++level) {
      const auto centre = made<ComplexBall>(acb_get_mid, product[party][level]);
      product[party][level] = mul(centre, phases[party][level], prec);
    }
  }
  return product;
}

}  // namespace zeig::core
