// A barrier method for the semidefinite program: the least t such that gap + t I - (the transposed
// Q_k) and every Q_k are positive definite. It stops once t <= 0. The unknowns are integers and
// each iterate is tested exactly, so Newton's approximate steps only steer.
#include "certificate/transposes.hpp"

#include <algorithm>
#include <cmath>

#include "arith/matrix.hpp"

namespace zeig::core::certify {
namespace {

constexpr long barrier_shrink_bits = 3;
constexpr int most_centring_steps = 40;

// An unknown's share in one integer of one block.
struct Share {
  long block;
  long place;
  long sign;
};

// Block 0 is the remainder and block k is Q_k. Unknown 0 is t.
struct Program {
  long n;
  std::vector<Packed> blocks;
  std::vector<std::vector<Share>> unknowns;
  Integer t;

  void move(long unknown, const Integer& amount) {
    if (unknown == 0) t += amount;
    for (const Share& share : unknowns[unknown]) {
      blocks[share.block][share.place] += amount * share.sign;
    }
  }
};

// Adds a block and its unknowns, for the row party at `position`. Real blocks do for a real gap.
void add_block(Program& program, const std::vector<Labels>& rows, std::size_t position, bool real) {
  const long n = program.n;
  const long block = std::ssize(program.blocks);
  program.blocks.emplace_back(n * n);
  const auto row_of = [&](Labels labels, const Labels& other) {
    labels[position] = other[position];
    return std::lower_bound(rows.begin(), rows.end(), labels) - rows.begin();
  };
  for (long i = 0; i < n; ++i) {
    for (long j = i; j < n; ++j) {
      const long a = row_of(rows[i], rows[j]);
      const long b = row_of(rows[j], rows[i]);
      const long low = std::min(a, b);
      const long high = std::max(a, b);
      program.unknowns.push_back({{block, i * n + j, 1}, {0, low * n + high, -1}});
      if (i == j || real) continue;
      program.unknowns.push_back({{block, j * n + i, 1}, {0, high * n + low, a < b ? -1 : 1}});
    }
  }
}

// The logarithm of the product of the determinants, if all blocks are positive definite.
std::optional<double> log_volume(const Program& program, const Context& context) {
  double total = 0;
  for (Packed block : program.blocks) {
    const Integer& minor = deciding_minor(block, program.n, context);
    if (minor.sign() <= 0) return std::nullopt;
    total += fmpz_dlog(minor.raw());
  }
  return total;
}

ComplexBallMatrix inverse_of(const Packed& block, long n, long prec) {
  ComplexBallMatrix matrix(n, n);
  for (long i = 0; i < n; ++i) {
    for (long j = i; j < n; ++j) {
      const Integer im = i == j ? 0 : block[j * n + i];
      acb_set_fmpz_fmpz(matrix.at(i, j), block[i * n + j].raw(), im.raw());
      acb_conj(matrix.at(j, i), matrix.at(i, j));
    }
  }
  ComplexBallMatrix inverse(n, n);
  acb_mat_approx_inv(inverse.raw(), matrix.raw(), prec);
  return inverse;
}

// The Hermitian matrix E of one packed place is c e_i e_j* plus its adjoint, where c is i below the
// diagonal, 1 above it and 1/2 on it. Adds sign * tr(E X), given X[j][i].
void add_trace(arb_struct* sum, long i, long j, long sign, const acb_struct* entry, long prec) {
  arb_addmul_si(sum, i > j ? acb_imagref(entry) : acb_realref(entry), i == j ? sign : 2 * sign,
                prec);
}

// The entry (r, c) of V E V for the place (i, j).
ComplexBall sandwiched(const ComplexBallMatrix& v, long i, long j, long r, long c, long prec) {
  ComplexBall z;
  acb_mul(z.raw(), v.at(r, j), v.at(i, c), prec);
  if (i < j) acb_addmul(z.raw(), v.at(r, i), v.at(j, c), prec);
  if (i > j) {
    acb_submul(z.raw(), v.at(r, i), v.at(j, c), prec);
    acb_mul_onei(z.raw(), z.raw());
  }
  return z;
}

struct NewtonStep {
  BallMatrix direction;
  double decrement;
};

// For t / 2^weight - log_volume. With V a block's inverse, log det has the derivatives tr(E V) and
// -tr(E V E' V).
NewtonStep newton_step(const Program& program, long weight, long prec) {
  const long n = program.n;
  const long size = std::ssize(program.unknowns);
  std::vector<ComplexBallMatrix> inverses;
  inverses.reserve(program.blocks.size());
  for (const Packed& block : program.blocks) inverses.push_back(inverse_of(block, n, prec));
  BallMatrix descent(size, 1);
  BallMatrix hessian(size, size);
  arb_set_si(descent.at(0, 0), -1);
  arb_mul_2exp_si(descent.at(0, 0), descent.at(0, 0), -weight);
  for (long a = 0; a < size; ++a) {
    for (const Share& e : program.unknowns[a]) {
      const ComplexBallMatrix& v = inverses[e.block];
      const long i = e.place / n;
      const long j = e.place % n;
      add_trace(descent.at(a, 0), i, j, e.sign, v.at(j, i), prec);
      for (long b = 0; b <= a; ++b) {
        for (const Share& f : program.unknowns[b]) {
          if (f.block != e.block) continue;
          const ComplexBall z = sandwiched(v, f.place / n, f.place % n, j, i, prec);
          add_trace(hessian.at(a, b), i, j, e.sign * f.sign, z.raw(), prec);
        }
        arb_set(hessian.at(b, a), hessian.at(a, b));
      }
    }
  }
  BallMatrix direction(size, 1);
  if (arb_mat_approx_solve(direction.raw(), hessian.raw(), descent.raw(), prec) == 0) {
    arb_mat_zero(direction.raw());
  }
  Ball square;
  for (long a = 0; a < size; ++a) {
    arb_addmul(square.raw(), direction.at(a, 0), descent.at(a, 0), prec);
  }
  return {std::move(direction), std::sqrt(std::abs(square.approximate()))};
}

// Moves to the best of a falling sequence of step lengths.
void take_step(Program& program, const NewtonStep& step, long weight, long prec,
               const Context& context) {
  const Program start = program;
  double best = -log_volume(start, context).value_or(0);
  for (int k = 0; k < 60 && std::pow(0.8, k) * (1 + step.decrement) > 0.7; ++k) {
    const Ball length = Ball::from_double(std::pow(0.8, k));
    Program trial = start;
    for (long a = 0; a < step.direction.rows(); ++a) {
      const auto amount = made<Ball>(arb_mul, length, step.direction.at(a, 0), prec);
      trial.move(a, rounded(ComplexBall(amount), 0).re);
    }
    const auto volume = log_volume(trial, context);
    if (!volume) continue;
    const double value =
        Rational(trial.t - start.t, pow(Integer(2), weight)).approximate() - *volume;
    if (value >= best) continue;
    best = value;
    program = std::move(trial);
  }
}

// Ends because the weight falls to 0.
bool minimise(Program& program, long bits, const Context& context) {
  const long dimension = program.n * std::ssize(program.blocks);
  for (long weight = bits - 4; weight > 0; weight -= barrier_shrink_bits) {
    const long prec = 2 * (bits - weight) + 64;
    for (int k = 0; k < most_centring_steps; ++k) {
      context.check();
      const NewtonStep step = newton_step(program, weight, prec);
      take_step(program, step, weight, prec, context);
      if (program.t.sign() <= 0) return true;
      if (step.decrement < 0.8) break;
    }
    // On the central path, t is within dimension * 2^weight of its least value.
    if (program.t > 2 * dimension * pow(Integer(2), weight)) return false;
  }
  return false;
}

}  // namespace

std::optional<std::vector<Transpose>> find_transposes(const Model& model, const Packed& gap,
                                                      Packed& constant, const Context& context) {
  const std::vector<Labels> rows = model.rows();
  const long n = std::ssize(rows);
  Program program{.n = n, .blocks = {gap}, .unknowns = {{}}};
  // Room for the checker's allowance for rounding.
  for (long i = 0; i < n; ++i) program.blocks[0][i * n + i] -= 2 * n;
  const Packed first = program.blocks[0];
  for (long i = 0; i < n; ++i) program.unknowns[0].push_back({0, i * n + i, 1});

  std::vector<Transpose> found;
  for (std::size_t party = 0; party < model.plan.roles.size(); ++party) {
    if (model.plan.roles[party] == 'r') found.push_back({party, {}});
  }
  // Of two parties, transposing one is transposing the other and conjugating.
  if (found.size() == 2) found.pop_back();
  const bool real = std::all_of(model.entries.begin(), model.entries.end(),
                                [](const auto& entry) { return entry.second.im.is_zero(); });
  for (std::size_t k = 0; k < found.size(); ++k) add_block(program, rows, k, real);

  // M M* is at most about I, so this start is feasible.
  const Integer quarter = pow(Integer(2), model.bits - 2);
  program.move(0, quarter * (6 + std::ssize(found)));
  for (long a = 1; a < std::ssize(program.unknowns); ++a) {
    if (program.unknowns[a][0].place % (n + 1) == 0) program.move(a, quarter);
  }
  if (!minimise(program, model.bits, context)) return std::nullopt;
  program.move(0, -program.t);
  for (long k = 0; k < n * n; ++k) constant[k] += program.blocks[0][k] - first[k];
  for (std::size_t k = 0; k < found.size(); ++k) found[k].matrix = program.blocks[k + 1];
  return found;
}

}  // namespace zeig::core::certify
