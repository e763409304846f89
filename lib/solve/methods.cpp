#include "solve/methods.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "elimination/elimination.hpp"
#include "power/embedding.hpp"
#include "state/symmetry.hpp"
#include "subdivision/general.hpp"
#include "symmetric/symmetric.hpp"

namespace zeig::core {
namespace {

// Up to these orders elimination is the faster method for G; docs/performance.md has the times.
constexpr std::uint32_t eliminated_qubits = 200;
constexpr std::uint32_t eliminated_qutrits = 10;

bool elimination_covers(const Form& form) {
  return form.dimension() <= 3 && form.is_nonnegative() == Truth::yes;
}

bool elimination_is_faster(const Form& form) {
  return form.order() <= (form.dimension() == 2 ? eliminated_qubits : eliminated_qutrits);
}

RoutedBounds by_elimination(const Form& form, const Accuracy& accuracy, const Context& context) {
  if (form.dimension() > 3) {
    throw InputError(
        fmt::format("elimination covers qubits and qutrits, and this state uses {} "
                    "levels; try --method subdivision",
                    form.dimension()));
  }
  if (!elimination_covers(form)) {
    throw InputError(
        "elimination gives G only for amplitudes that local phases make nonnegative: "
        "otherwise the largest Z-eigenvalue is not G; try --method subdivision");
  }
  return {elimination::maximum(form, accuracy, false, context).bounds, Method::elimination};
}

RoutedBounds by_embedding(const Tensor& tensor, const Accuracy& accuracy, const Context& context) {
  const Form embedded = symmetric_embedding(tensor);
  OverlapBounds found =
      symmetric::maximum(embedded, {accuracy.tolerance * Rational(63, 64)}, context.quiet());
  // G = sqrt(m^m) / m! * rho(S) / |A| and |S| = sqrt(m!) |A|.
  const long prec = accuracy.bits() + 64;
  const auto order = static_cast<long>(tensor.order());
  const Ball factor = sqrt(
      div(made<Ball>(arb_ui_pow_ui, order, order, prec), made<Ball>(arb_fac_ui, order, prec), prec),
      prec);
  OverlapBounds bounds{found.lower * factor.lower(),
                       std::min(found.upper * factor.upper(), Rational(1)),
                       {},
                       std::move(found.shortfall)};
  auto block = found.witness.front().begin();
  for (const Level dimension : tensor.dims()) {
    bounds.witness.emplace_back(block, block + dimension);
    block += dimension;
  }
  intersect(bounds, trivial_bounds(tensor));
  return {std::move(bounds), Method::embedding};
}

// A symmetric state's witness must be one vector. For a nonnegative state, the root mean square of
// the parties' moduli does at least as well as they do; its overlap is evaluated all the same.
Product common_witness(const Form& form, const Product& witness, const Accuracy& accuracy) {
  const long prec = accuracy.bits() + 64;
  std::vector<Ball> weights(form.dimension());
  for (const auto& vector : witness) {
    Ball length;
    for (const ComplexBall& entry : vector)
      add_norm(length, made<ComplexBall>(acb_get_mid, entry), prec);
    length = sqrt(length, prec);
    for (Level level = 0; level < form.dimension(); ++level) {
      add_norm(weights[level], div(made<ComplexBall>(acb_get_mid, vector[level]), length, prec),
               prec);
    }
  }
  Product common(1);
  for (const Ball& weight : weights) common[0].emplace_back(sqrt(weight, prec));
  return common;
}

RoutedBounds by_embedding(const Form& form, const Accuracy& accuracy, const Context& context) {
  if (form.is_nonnegative() != Truth::yes) {
    throw InputError(
        "for a symmetric state the embedding needs amplitudes that local phases make "
        "nonnegative; try --method subdivision");
  }
  RoutedBounds routed = by_embedding(expanded(form), accuracy, context);
  OverlapBounds& bounds = routed.bounds;
  bounds.witness = common_witness(form, bounds.witness, accuracy);
  const Ball reached = overlap(form, bounds.witness, accuracy.bits() + 16);
  bounds.lower = std::min(bounds.lower, std::max(reached.lower(), Rational(0)));
  return routed;
}

}  // namespace

RoutedBounds run_method(const Form& form, Method method, const Accuracy& accuracy,
                        const Context& context) {
  if (method == Method::embedding) return by_embedding(form, accuracy, context);
  const bool may_eliminate = method == Method::automatic && elimination_covers(form);
  if (method == Method::elimination || (may_eliminate && elimination_is_faster(form))) {
    return by_elimination(form, accuracy, context);
  }
  RoutedBounds searched{symmetric::maximum(form, accuracy, context), Method::subdivision};
  if (!may_eliminate || searched.bounds.reaches(accuracy) || context.expired()) return searched;
  // Subdivision stalls on a flat maximum, which elimination does not mind.
  try {
    RoutedBounds eliminated = by_elimination(form, accuracy, context);
    intersect(eliminated.bounds, std::move(searched.bounds));
    return eliminated;
  } catch (const InputError&) {
    return searched;  // Too large to eliminate.
  } catch (const Interrupted&) {
    return searched;
  }
}

RoutedBounds run_method(const Tensor& tensor, Method method, const Accuracy& accuracy,
                        const Context& context) {
  if (method == Method::elimination) {
    throw InputError("elimination needs a symmetric state, but " + describe_asymmetry(tensor) +
                     "; try --method subdivision");
  }
  if (method == Method::embedding) return by_embedding(tensor, accuracy, context);
  return {subdivision::maximum(tensor, accuracy, context), Method::subdivision};
}

OverlapBounds product_state_bounds(const Form& form, const Accuracy& accuracy) {
  Product witness{std::vector<ComplexBall>(form.dimension())};
  for (const FormTerm& term : form.terms()) {
    witness[0][term.monomial[0].level] = term.coefficient.accurate_ball(accuracy.bits() + 64);
  }
  return {1, 1, std::move(witness)};
}

void intersect(OverlapBounds& bounds, OverlapBounds other) {
  bounds.upper = std::min(bounds.upper, other.upper);
  if (other.lower > bounds.lower) {
    bounds.lower = std::move(other.lower);
    bounds.witness = std::move(other.witness);
  }
  require(bounds.lower <= bounds.upper, "two enclosures of G meet");
}

}  // namespace zeig::core
