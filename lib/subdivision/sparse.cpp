#include "subdivision/sparse.hpp"

namespace zeig::core::subdivision {
namespace {

/// Smaller values are dropped, which keeps subnormal numbers out of the loops.
constexpr int least_exponent = -120;
/// At least the length of all that is dropped.
constexpr double dropped_length = 0x1p-100;

/// Fills in the values when every amplitude is a double. The norm takes three roundings.
bool round_doubles(Sparse& state) {
  double largest = 0;
  for (std::size_t term = 0; term < state.tensor.size(); ++term) {
    const std::optional<Complex> z = state.tensor.amplitude(term).as_double();
    if (!z) return false;
    state.values[term] = std::conj(*z);
    largest = std::max({largest, std::abs(z->real()), std::abs(z->imag())});
  }
  if (!(largest > 0x1p-100 && largest < 0x1p100)) return false;
  const double norm = length(state.values);
  const double least = std::ldexp(norm, least_exponent);
  const auto scaled = [&](double x) { return std::abs(x) < least ? 0 : x / norm; };
  for (Complex& z : state.values) z = {scaled(z.real()), scaled(z.imag())};
  return true;
}

/// Fills in the values, and returns the length of their balls' radii.
double round_balls(Sparse& state, const Context& context) {
  constexpr long prec = 64;
  const Ball norm = positive_norm(state.tensor, prec);
  Magnitude mass;
  const auto nearest = [&](const arb_struct* part) {
    mag_addmul(mass.raw(), arb_radref(part), arb_radref(part));
    const bool tiny = arf_cmpabs_2exp_si(arb_midref(part), least_exponent) < 0;
    return tiny ? 0 : arf_get_d(arb_midref(part), ARF_RND_NEAR);
  };
  for (std::size_t term = 0; term < state.tensor.size(); ++term) {
    if (term % 256 == 255) context.check();
    const ComplexBall ball = exact_value(state.tensor, term, norm, prec);
    const double re = nearest(acb_realref(ball.raw()));
    const double im = nearest(acb_imagref(ball.raw()));
    // Moving a value into the set that holds the exact one brings it closer.
    state.values[term] = {state.nonnegative ? std::max(re, 0.0) : re, state.real ? 0 : im};
  }
  return std::sqrt(mag_get_d(mass.raw()));
}

}  // namespace

Ball positive_norm(const Tensor& tensor, long prec) {
  Ball norm = tensor.norm(prec);
  if (!norm.is_positive())
    throw InputError("the state may be zero: no amplitude is proved nonzero");
  return norm;
}

ComplexBall exact_value(const Tensor& tensor, std::size_t term, const Ball& norm, long prec) {
  return div(conj(tensor.amplitude(term).accurate_ball(prec)), norm, prec);
}

Sparse rounded(const Tensor& tensor, const Context& context) {
  Sparse state{tensor, Vector(tensor.size())};
  state.nonnegative = tensor.is_nonnegative() == Truth::yes;
  state.real = state.nonnegative || tensor.is_real() == Truth::yes;
  const double radius = round_doubles(state) ? 0 : round_balls(state, context);
  if (!(radius < 0.25)) throw InputError("the state may be zero: its amplitudes cancel too far");
  state.error = above(radius + dropped_length, 4);
  return state;
}

Factors basis_state(const Tensor& tensor, std::size_t term) {
  Factors factors;
  for (std::size_t party = 0; party < tensor.order(); ++party) {
    factors.emplace_back(tensor.dims()[party])[tensor.ket(term)[party]] = 1;
  }
  return factors;
}

Product in_balls(const Factors& factors) {
  Product product;
  for (const Vector& factor : factors) {
    product.emplace_back().reserve(factor.size());
    for (const Complex z : factor) product.back().push_back(ComplexBall::from_double(z));
  }
  return product;
}

Overlap overlap_of(const Sparse& state, const Factors& factors) {
  // A factor that is a basis vector brings no rounding.
  double scale = 1;
  double rounded_parties = 0;
  for (const Vector& factor : factors) {
    const auto nonzero =
        std::count_if(factor.begin(), factor.end(), [](Complex z) { return z != 0.0; });
    if (nonzero == 1 && factor[largest_entry(factor)] == 1.0) continue;
    scale *= length(factor);
    rounded_parties += 1;
  }
  if (!(scale > 0.5 && scale < 2)) return {0, 0};
  ComplexSum sum;
  double moduli = 0;
  for (std::size_t term = 0; term < state.values.size(); ++term) {
    const std::span<const Level> ket = state.tensor.ket(term);
    Complex product = state.values[term];
    for (std::size_t party = 0; party < ket.size() && product != 0.0; ++party) {
      product = times(product, factors[party][ket[party]]);
    }
    sum.add(product);
    moduli += std::abs(product.real()) + std::abs(product.imag());
  }
  const double estimate = modulus(sum.value()) / scale;
  const double rounding =
      relative_error(3 * rounded_parties + 3 + Sparse::roundings) * moduli / scale;
  const double lower = below(estimate, 4 * rounded_parties + 4) - above(rounding + state.error, 3);
  return {estimate, std::max(below(lower), 0.0)};
}

Ball exact_overlap(const Tensor& tensor, const Product& product, long prec,
                   const Context& context) {
  const Ball norm = tensor.norm(prec);
  // Each complex product can widen a rectangular ball by sqrt(2).
  const long working = prec + 32 + static_cast<long>(tensor.order()) / 2;
  ComplexBall sum;
  for (std::size_t term = 0; term < tensor.size(); ++term) {
    const std::span<const Level> ket = tensor.ket(term);
    std::size_t party = 0;
    while (party < ket.size() && acb_is_zero(product[party][ket[party]].raw()) == 0) ++party;
    if (party < ket.size()) continue;
    context.check();
    const ComplexBall value = exact_value(tensor, term, norm, working);
    ComplexBall weight(Ball(1));
    while (party-- > 0) weight = mul(weight, product[party][ket[party]], working);
    acb_addmul(sum.raw(), value.raw(), weight.raw(), working);
  }
  Ball mass(1);
  for (const std::vector<ComplexBall>& factor : product) {
    Ball own;
    for (const ComplexBall& z : factor) add_norm(own, z, working);
    mass = mul(mass, own, working);
  }
  return div(abs(sum, working), sqrt(mass, working), working);
}

}  // namespace zeig::core::subdivision
