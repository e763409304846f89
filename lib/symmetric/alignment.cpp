// Hidden continuous symmetries. If P(exp(i t X) x) = P(x) for a Hermitian X, then in the basis of
// X's eigenvectors the symmetry is diagonal and the form is sparse, as a rotated Dicke state is.
//
// The basis is only guessed. It is exactly unitary, and so leaves M as it is, whatever the guess.
#include <cmath>
#include <map>

#include "base/random.hpp"
#include "symmetric/series.hpp"
#include "symmetric/structure.hpp"

namespace zeig::core::symmetric {
namespace {

constexpr Level largest_aligned = 8;
/// The longest series that holds the rotated form.
constexpr long longest_packed = 20'000;

/// x_j dP/dx_i at [i n + j], as amplitudes with roughly the weights of the Dicke basis.
std::vector<Vector> derivations(const Polynomial& p, long prec, const Context& context) {
  const Level n = p.dimension;
  const Ball norm = upper_end(mul(frobenius_norm(p), Ball(p.order), rough));
  std::map<Monomial, std::size_t> places;
  std::vector<Ball> weights;
  std::vector<Vector> images(n * n);
  for (const Summand& term : p.terms) {
    context.check();
    for (const Power& power : term.monomial) {
      for (Level j = 0; j < n; ++j) {
        const auto [entry, added] =
            places.try_emplace(moved_one(term.monomial, power.level, j), places.size());
        if (added)
          weights.push_back(upper_end(mul(sqrt(multinomial_ball(entry->first, 32), 32), norm, 32)));
        Vector& image = images[power.level * n + j];
        image.resize(places.size());
        image[entry->second] =
            div(mul(term.coefficient, Ball(power.count), prec), weights[entry->second], prec);
      }
    }
  }
  for (Vector& image : images) image.resize(places.size());
  return images;
}

/// For real coordinates r, X has r_ii on its diagonal, and r_ij + i r_ji above it. The squared norm
/// of (X x) . grad P is the quadratic form in r that has this matrix.
BallMatrix rate_matrix(const Polynomial& p, long prec, const Context& context) {
  const long n = p.dimension;
  std::vector<Vector> images = derivations(p, prec, context);
  for (long i = 0; i < n; ++i) {
    for (long j = i + 1; j < n; ++j) {
      for (std::size_t k = 0; k < images[0].size(); ++k) {
        ComplexBall& above = images[i * n + j][k];
        ComplexBall& below = images[j * n + i][k];
        const ComplexBall difference = sub(above, below, prec);
        above = add(above, below, prec);
        acb_mul_onei(below.raw(), difference.raw());
      }
    }
  }
  BallMatrix matrix(n * n, n * n);
  for (long a = 0; a < n * n; ++a) {
    for (long b = 0; b <= a; ++b) {
      context.check();
      arb_set(matrix.at(a, b), real_dot(images[a], images[b], prec).raw());
      arb_set(matrix.at(b, a), matrix.at(a, b));
    }
  }
  return matrix;
}

/// e (C + e I)^-1 with e = 2^-bits, which is about the projection onto the kernel of C.
BallMatrix kernel_projection(BallMatrix matrix, long bits, long prec) {
  for (long a = 0; a < matrix.rows(); ++a) {
    arb_add(matrix.at(a, a), matrix.at(a, a), shifted(Ball(1), -bits).raw(), prec);
  }
  BallMatrix inverse(matrix.rows(), matrix.rows());
  arb_mat_approx_inv(inverse.raw(), matrix.raw(), prec);
  arb_mat_scalar_mul_2exp_si(inverse.raw(), inverse.raw(), -bits);
  return inverse;
}

/// A symmetry in general position: it commutes only with those of one largest torus.
ComplexBallMatrix generic_symmetry(const BallMatrix& projection, long n, long prec) {
  Random random(1);
  BallMatrix r(n * n, 1);
  for (long a = 0; a < n * n; ++a) arb_set_d(r.at(a, 0), random.uniform() - 0.5);
  for (int step = 0; step < 3; ++step) arb_mat_mul(r.raw(), projection.raw(), r.raw(), prec);
  ComplexBallMatrix x(n, n);
  for (long i = 0; i < n; ++i) {
    acb_set_arb(x.at(i, i), r.at(i * n + i, 0));
    for (long j = i + 1; j < n; ++j) {
      acb_set_arb_arb(x.at(i, j), r.at(i * n + j, 0), r.at(j * n + i, 0));
      acb_conj(x.at(j, i), x.at(i, j));
    }
  }
  return x;
}

/// Enclosures of an orthonormal basis close to the eigenvectors. Empty when that fails.
std::vector<Vector> eigenbasis(const ComplexBallMatrix& x, long prec) {
  const long n = x.rows();
  ComplexBallMatrix values(1, n);
  ComplexBallMatrix vectors(n, n);
  acb_mat_approx_eig_qr(values.at(0, 0), nullptr, vectors.raw(), x.raw(), nullptr, 0, prec);
  std::vector<Vector> basis;
  for (long j = 0; j < n; ++j) {
    Vector v(n);
    for (long i = 0; i < n; ++i) acb_get_mid(v[i].raw(), vectors.at(i, j));
    for (Vector earlier : basis) {
      add_multiple(v, earlier, -real_dot(v, earlier, prec), prec);
      for (ComplexBall& entry : earlier) acb_mul_onei(entry.raw(), entry.raw());
      add_multiple(v, earlier, -real_dot(v, earlier, prec), prec);
    }
    const Ball size = length(v, prec);
    if (!size.is_positive()) return {};
    for (ComplexBall& entry : v) entry = div(entry, size, prec);
    basis.push_back(std::move(v));
  }
  return basis;
}

/// Packs y_0 = 1 and y_j = t^((m + 1)^(j - 1)) into one series.
Polynomial rotated(const Polynomial& p, const std::vector<Vector>& basis, long size,
                   const Goal& goal) {
  const long width = p.order + 1;
  Curve x(p.dimension);
  long power = 0;
  for (const Vector& v : basis) {
    for (Level i = 0; i < p.dimension; ++i) acb_poly_set_coeff_acb(x[i].raw(), power, v[i].raw());
    power = power == 0 ? 1 : power * width;
  }
  const ComplexBallPoly packed = substituted(p, x, size, goal.prec, goal.context);
  Polynomial result{p.order, p.dimension, {}, false};
  for (long k = 0; k < size; ++k) {
    std::vector<std::uint32_t> exponents(p.dimension);
    long left = p.order;
    for (long j = 1, rest = k; rest > 0; ++j, rest /= width) left -= exponents[j] = rest % width;
    if (left < 0) continue;
    exponents[0] = left;
    result.terms.push_back(
        summand_of(monomial_of(exponents), made<ComplexBall>(acb_poly_get_coeff_acb, packed, k)));
  }
  return result;
}

Vector combination(const std::vector<Vector>& basis, const Vector& y, long prec) {
  Vector x(y.size());
  for (std::size_t j = 0; j < y.size(); ++j) {
    for (std::size_t i = 0; i < x.size(); ++i)
      acb_addmul(x[i].raw(), basis[j][i].raw(), y[j].raw(), prec);
  }
  return x;
}

}  // namespace

bool solve_by_alignment(const Polynomial& p, const Goal& goal, Estimate& best) {
  if (p.dimension > largest_aligned) return false;
  long size = 1;
  for (Level j = 1; j < p.dimension && size <= longest_packed; ++j) size *= p.order + 1;
  if (size > longest_packed) return false;

  const std::size_t diagonal = Torus(p).weights().size();
  const BallMatrix first_look = kernel_projection(rate_matrix(p, rough, goal.context), 48, rough);
  const double symmetries = made<Ball>(arb_mat_trace, first_look, 53).approximate();
  // The overall phase changes P, and is not among those counted.
  if (!(symmetries > static_cast<double>(diagonal) - 0.5)) return false;
  const long fine = 2 * goal.prec;
  const BallMatrix projection =
      kernel_projection(rate_matrix(p, fine, goal.context), goal.bits / 2 + 24, fine);
  const std::vector<Vector> basis =
      eigenbasis(generic_symmetry(projection, p.dimension, fine), fine);
  if (basis.empty()) return false;
  Polynomial q = rotated(p, basis, size, goal);
  const Ball moved = drop_noise(q, noise_allowance(p, goal));
  // The recursion ends because the torus grows.
  if (Torus(q).weights().size() <= diagonal) return false;
  Estimate found = solve(q, goal);
  found.witness = combination(basis, found.witness, goal.prec);
  best.merge(widened(found, moved, goal.prec));
  best.shortfall = found.shortfall;
  return true;
}

}  // namespace zeig::core::symmetric
