// With A = X X^T and any matrix L, no eigenvalue of A exceeds s + |A + L L^T - s I|. An approximate
// Cholesky factor L of s I - A makes the last term tiny. The same factor drives inverse iteration,
// whose Rayleigh quotient gives the next, closer shift s.
#include "subdivision/ball_norm.hpp"

#include <algorithm>
#include <optional>

#include "base/random.hpp"

namespace zeig::core::subdivision {
namespace {

Ball middle_of(const Ball& x) { return made<Ball>(arb_get_mid_arb, x); }

class ShiftedFactor {
 public:
  ShiftedFactor(const BallMatrix& matrix, long prec, const Context& context)
      : n_(matrix.rows()), prec_(prec), context_(context), gram_(n_, n_), factor_(n_, n_) {
    for (long i = 0; i < n_; ++i) {
      for (long j = 0; j <= i; ++j) {
        context.check();
        arb_dot(gram_.at(i, j), nullptr, 0, matrix.at(i, 0), 1, matrix.at(j, 0), 1,
                matrix.columns(), prec);
      }
    }
  }

  /// False when the shift seems to be below an eigenvalue.
  bool factor(const Ball& shift) {
    shift_ = middle_of(shift);
    for (long i = 0; i < n_; ++i) {
      context_.check();
      for (long j = 0; j <= i; ++j) {
        Ball rest;
        arb_approx_dot(rest.raw(), target(i, j).raw(), 1, factor_.at(i, 0), 1, factor_.at(j, 0), 1,
                       j, prec_);
        if (j == i && !rest.is_positive()) return false;
        const Ball entry = j == i ? sqrt(rest, prec_) : over_pivot(rest, j);
        arb_get_mid_arb(factor_.at(i, j), entry.raw());
      }
    }
    return true;
  }

  /// The bound on the norm of X that the current factor proves.
  Ball bound() const {
    Ball mass;
    for (long i = 0; i < n_; ++i) {
      context_.check();
      for (long j = 0; j <= i; ++j) {
        Ball rest;
        arb_dot(rest.raw(), target(i, j).raw(), 1, factor_.at(i, 0), 1, factor_.at(j, 0), 1, j + 1,
                prec_);
        arb_addmul(mass.raw(), rest.raw(), rest.raw(), prec_);
      }
    }
    return sqrt(add(shift_, sqrt(mul(Ball(2), mass, prec_), prec_), prec_), prec_);
  }

  /// Multiplies the row x by (shift * I - A)^-1.
  void solve(BallMatrix& x) const {
    context_.check();
    Ball rest;
    for (long i = 0; i < n_; ++i) {
      arb_approx_dot(rest.raw(), x.at(0, i), 1, factor_.at(i, 0), 1, x.at(0, 0), 1, i, prec_);
      arb_get_mid_arb(x.at(0, i), over_pivot(rest, i).raw());
    }
    for (long i = n_; i-- > 0;) {
      arb_set(rest.raw(), x.at(0, i));
      for (long j = i + 1; j < n_; ++j) arb_submul(rest.raw(), factor_.at(j, i), x.at(0, j), prec_);
      arb_get_mid_arb(x.at(0, i), over_pivot(rest, i).raw());
      arb_zero(rest.raw());
    }
  }

 private:
  /// An entry of shift * I - A.
  Ball target(long i, long j) const {
    return i == j ? made<Ball>(arb_sub, shift_, gram_.at(i, j), prec_)
                  : made<Ball>(arb_neg, gram_.at(i, j));
  }
  Ball over_pivot(const Ball& x, long j) const {
    return made<Ball>(arb_div, x, factor_.at(j, j), prec_);
  }

  long n_;
  long prec_;
  const Context& context_;
  BallMatrix gram_;
  BallMatrix factor_;
  Ball shift_;
};

std::vector<Ball> middles_of(const BallMatrix& row) {
  std::vector<Ball> result;
  for (long k = 0; k < row.columns(); ++k)
    result.push_back(made<Ball>(arb_get_mid_arb, row.at(0, k)));
  return result;
}

Ball row_mass(const BallMatrix& row, long prec) {
  return made<Ball>(arb_dot, nullptr, 0, row.at(0, 0), 1L, row.at(0, 0), 1L, row.columns(), prec);
}

/// Inverse iteration from a fresh start. Keeps the vectors if their Rayleigh quotient is the best.
void iterate(const ShiftedFactor& factor, const BallMatrix& matrix, Random& random, long prec,
             Ball& reached, NormProof& proof) {
  BallMatrix left(1, matrix.rows());
  for (long k = 0; k < matrix.rows(); ++k) arb_set_d(left.at(0, k), random.uniform());
  for (int count = 0; count < 6; ++count) factor.solve(left);
  BallMatrix right(1, matrix.columns());
  arb_mat_approx_mul(right.raw(), left.raw(), matrix.raw(), prec);
  const Ball quotient = middle_of(div(row_mass(right, prec), row_mass(left, prec), prec));
  if (!proof.left.empty() && !sub(quotient, reached, prec).is_positive()) return;
  reached = quotient;
  proof.left = middles_of(left);
  proof.right = middles_of(right);
}

}  // namespace

NormProof prove_norm(const BallMatrix& matrix, double estimate, const Ball& enough, long bits,
                     const Context& context) {
  const long prec = bits + 64;
  ShiftedFactor factor(matrix, prec, context);
  if (factor.factor(mul(enough, enough, prec))) return {factor.bound()};

  NormProof proof;
  Random random(1);
  Ball reached = Ball::from_double(estimate * estimate);
  // The shift is reached * (1 + 2^-closeness). A success quadruples the closeness, and a failure,
  // which close eigenvalues cause, takes it halfway back to the last success.
  long closeness = std::min(bits, 40L);
  long safe = 0;
  for (int attempt = 0; attempt < 400; ++attempt) {
    const Ball shift = add(reached, made<Ball>(arb_mul_2exp_si, reached, -closeness), prec);
    if (!factor.factor(shift)) {
      if (closeness <= safe) --safe;
      closeness = safe + (closeness - safe) / 2;
      continue;
    }
    if (closeness == bits && !proof.left.empty()) {
      proof.upper = factor.bound();
      return proof;
    }
    iterate(factor, matrix, random, prec, reached, proof);
    safe = closeness;
    closeness = std::min(bits, std::max(4 * closeness, 8L));
  }
  arb_indeterminate(proof.upper.raw());
  return proof;
}

}  // namespace zeig::core::subdivision
