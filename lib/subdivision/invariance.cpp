#include "subdivision/invariance.hpp"

#include <numbers>

#include "base/random.hpp"
#include "subdivision/span.hpp"

namespace zeig::core::subdivision {
namespace {

/// What a change may add to the error.
constexpr double affordable_error = 1e-12;
/// A generator whose image is this close to the span of others' counts as dependent.
constexpr double dependence = 1e-9;

/// E_aa, E_ab + E_ba for a < b, or i E_ab - i E_ba for a > b, on one party. Its norm is 1.
struct Generator {
  std::size_t party, a, b;

  Complex entry() const { return a > b ? Complex(0, 1) : Complex(1); }
};

/// Nothing when there are too many to work with.
std::vector<Generator> generators_of(const Dense& state) {
  double count = 0;
  for (const std::size_t d : state.dims) count += square(static_cast<double>(d));
  std::vector<Generator> generators;
  if (square(count) * (state.values.size() + count) > 5e7) return generators;
  for (std::size_t party = 0; party < state.order(); ++party) {
    const std::size_t d = state.dims[party];
    for (std::size_t k = 0; k < d * d; ++k) generators.push_back({party, k / d, k % d});
  }
  return generators;
}

/// The generator applied to the state, which is exact.
Vector image_of(const Dense& state, const Generator& g) {
  Vector image(state.values.size());
  state.for_each_fibre(g.party, [&](std::size_t first, std::size_t stride) {
    image[first + g.a * stride] = times(g.entry(), state.values[first + g.b * stride]);
    image[first + g.b * stride] = times(std::conj(g.entry()), state.values[first + g.a * stride]);
  });
  return image;
}

/// The image, followed by a tail that names the generator.
Vector tagged_image(const Dense& state, const std::vector<Generator>& generators, std::size_t k) {
  Vector image = image_of(state, generators[k]);
  image.resize(image.size() + generators.size());
  image[state.values.size() + k] = 1;
  return image;
}

/// At least |A psi|, for the combination A in the tail of `tagged`.
double defect_of(const Dense& state, const std::vector<Generator>& generators,
                 const Vector& tagged) {
  std::vector<ComplexSum> sums(state.values.size());
  double weight = 0;
  for (std::size_t k = 0; k < generators.size(); ++k) {
    const double coefficient = tagged[sums.size() + k].real();
    const Vector image = image_of(state, generators[k]);
    for (std::size_t i = 0; i < sums.size(); ++i) sums[i].add(image[i] * coefficient);
    weight += std::abs(coefficient);
  }
  Vector rest;
  for (const ComplexSum& sum : sums) rest.push_back(sum.value());
  return above(length(rest) + relative_error(3) * weight * length(state.values),
               generators.size() + 8.0);
}

/// Each unit vector is, up to a phase, exp(iX) applied to level 0, where X = sum c_k X_k over the
/// generators that join level 0 to another, and |c| <= pi / 2. Returns what that turn costs, when
/// the other parties make up for each X_k as well as they can.
double cost_of_pinning(const Dense& state, const std::vector<Generator>& generators,
                       std::size_t party) {
  Span others(state.values.size(), true);
  for (std::size_t k = 0; k < generators.size(); ++k) {
    if (generators[k].party == party) continue;
    Vector image = tagged_image(state, generators, k);
    others.add(image, dependence);
  }
  double mass = 0;
  for (std::size_t k = 0; k < generators.size(); ++k) {
    const Generator& g = generators[k];
    if (g.party != party || (g.a == 0) == (g.b == 0)) continue;
    // The tail keeps its 1, and gains nothing else on this party.
    Vector image = tagged_image(state, generators, k);
    if (others.reduce(image) > affordable_error) return 1;
    mass += square(defect_of(state, generators, image));
  }
  return above(std::numbers::pi / 2 * std::sqrt(mass), generators.size() + 4.0);
}

/// Jacobi's method on a Hermitian matrix, given by its columns.
std::vector<Vector> eigenvectors_of(std::vector<Vector> matrix) {
  const std::size_t d = matrix.size();
  std::vector<Vector> basis(d, Vector(d));
  for (std::size_t k = 0; k < d; ++k) basis[k][k] = 1;
  for (int sweep = 0; sweep < 12; ++sweep) {
    for (std::size_t p = 0; p < d; ++p) {
      for (std::size_t q = p + 1; q < d; ++q) {
        const Complex off = matrix[q][p];
        if (modulus(off) < 1e-17) continue;
        const double gap = matrix[q][q].real() - matrix[p][p].real();
        const double angle = std::atan(2 * modulus(off) / gap) / 2;
        const double c = std::cos(angle);
        const Complex s = std::sin(angle) * off / modulus(off);
        const auto rotate = [c](Complex& x, Complex& y, Complex sine) {
          const Complex turned = c * x - times(std::conj(sine), y);
          y = c * y + times(sine, x);
          x = turned;
        };
        for (std::size_t k = 0; k < d; ++k) rotate(basis[p][k], basis[q][k], s);
        for (std::size_t k = 0; k < d; ++k) rotate(matrix[p][k], matrix[q][k], s);
        for (std::size_t k = 0; k < d; ++k) rotate(matrix[k][p], matrix[k][q], std::conj(s));
      }
    }
  }
  return basis;
}

/// The state in the eigenbases of one symmetry, where it has a single weight and so many zeros.
Reduction in_eigenbases(Reduction reduction, const std::vector<Generator>& generators,
                        const std::vector<double>& coefficients) {
  for (std::size_t party = 0; party < reduction.state().order(); ++party) {
    const std::size_t d = reduction.state().dims[party];
    // The transpose, which is what acts on the product state.
    std::vector<Vector> matrix(d, Vector(d));
    for (std::size_t k = 0; k < generators.size(); ++k) {
      const Generator& g = generators[k];
      if (g.party != party) continue;
      matrix[g.a][g.b] += coefficients[k] * g.entry();
      if (g.a != g.b) matrix[g.b][g.a] += coefficients[k] * std::conj(g.entry());
    }
    if (d > 1) reduction.change_basis(party, eigenvectors_of(matrix));
  }
  reduction.drop_noise(affordable_error);
  return reduction;
}

}  // namespace

void pin_transitive_parties(Reduction& reduction, const Context& context) {
  const Dense& state = reduction.state();
  // The turn is complex, so the best overlap must be the same over complex vectors.
  if (state.is_real() && !state.is_nonnegative()) return;
  for (std::size_t party = 0; party < state.order(); ++party) {
    context.check();
    const std::vector<Generator> generators = generators_of(state);
    if (generators.empty() || state.dims[party] == 1) continue;
    const double cost = cost_of_pinning(state, generators, party);
    if (cost > affordable_error) continue;
    reduction.keep_levels(party, {0}, cost);
    state.is_real() ? reduction.drop_unused_levels() : reduction.compress(context);
  }
}

void diagonalize_symmetries(Reduction& reduction, const Context& context) {
  const Dense& state = reduction.state();
  if (state.is_real()) return;
  const std::vector<Generator> generators = generators_of(state);
  Span span(state.values.size(), true);
  std::vector<Vector> symmetries;
  for (std::size_t k = 0; k < generators.size(); ++k) {
    Vector image = tagged_image(state, generators, k);
    if (!span.add(image, dependence)) symmetries.push_back(std::move(image));
  }
  // The parties' identities alone give one fewer than there are parties.
  if (symmetries.size() < state.order()) return;

  // A generic symmetry commutes with just a maximal torus. Close eigenvalues cost accuracy.
  Random random(1);
  const Reduction original = reduction;
  const auto rank = [](const Reduction& candidate) {
    const Reduction::Plan plan = candidate.plan({});
    return std::pair(plan.feasible ? plan.axes : most_axes + 1, candidate.state().error);
  };
  for (int attempt = 0; attempt < 6; ++attempt) {
    context.check();
    std::vector<double> coefficients(generators.size());
    for (const Vector& symmetry : symmetries) {
      const std::span<const Complex> tail = std::span(symmetry).last(generators.size());
      const double weight = (2 * random.uniform() - 1) / length(tail);
      for (std::size_t k = 0; k < tail.size(); ++k) coefficients[k] += weight * tail[k].real();
    }
    Reduction candidate = in_eigenbases(original, generators, coefficients);
    if (rank(candidate) < rank(reduction)) reduction = std::move(candidate);
  }
}

}  // namespace zeig::core::subdivision
