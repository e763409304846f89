#include "elimination/evaluator.hpp"

#include <algorithm>
#include <map>
#include <mutex>

namespace zeig::core::elimination {
namespace {

static_assert(sizeof(Ball) == sizeof(arb_struct), "a vector of balls is an array for arb_dot");

// Coefficients are kept at a ladder of precisions, four to each doubling.
long rung(long prec) {
  long step = 64;
  while (8 * step < prec) step *= 2;
  return (prec + step - 1) / step * step;
}

void multiply_by_power(Ball& product, const Ball& x, long exponent, long prec) {
  if (exponent == 1) {
    arb_mul(product.raw(), product.raw(), x.raw(), prec);
  } else if (exponent > 1) {
    product = mul(product, made<Ball>(arb_pow_ui, x, exponent, prec), prec);
  }
}

// x^k for each of the rising exponents, and if asked k x^(k-1).
std::vector<Ball> powers_of(const Ball& x, const std::vector<long>& exponents, long prec,
                            std::vector<Ball>* slopes = nullptr) {
  std::vector<Ball> powers;
  powers.reserve(exponents.size());
  Ball power(1);
  long reached = 0;
  for (const long exponent : exponents) {
    multiply_by_power(power, x, exponent - 1 - reached, prec);
    if (slopes != nullptr) slopes->push_back(made<Ball>(arb_mul_si, power, exponent, prec));
    if (exponent > 0) multiply_by_power(power, x, 1, prec);
    powers.push_back(power);
    reached = exponent;
  }
  return powers;
}

// The sum of falling[k] * rising[n - 1 - k].
Ball crossed_dot(const std::vector<Ball>& falling, const std::vector<Ball>& rising, long prec) {
  Ball sum;
  if (!falling.empty()) {
    arb_dot(sum.raw(), nullptr, 0, falling[0].raw(), 1, rising.back().raw(), -1,
            std::ssize(falling), prec);
  }
  return sum;
}

std::vector<long> reversed(const std::vector<long>& values) {
  return {values.rbegin(), values.rend()};
}

}  // namespace

struct Evaluator::Data {
  // Consecutive terms of one row whose powers of v are consecutive in the table of powers.
  struct Run {
    std::size_t row;
    std::size_t first_term;
    long first_power;
    long length;
  };

  std::vector<Monomial> monomials;
  Coefficients source;
  std::optional<Size> size;
  std::vector<MultiPoly::Term> terms;
  std::vector<long> falling_u;
  std::vector<long> rising_v;
  std::vector<Run> runs;
  std::mutex mutex;
  std::map<long, std::vector<Ball>> cache;

  void index() {
    for (const Monomial& monomial : monomials) rising_v.push_back(monomial[1]);
    std::sort(rising_v.begin(), rising_v.end());
    rising_v.erase(std::unique(rising_v.begin(), rising_v.end()), rising_v.end());
    for (std::size_t term = 0; term < monomials.size(); ++term) {
      const auto [of_u, of_v] = monomials[term];
      const long power =
          std::lower_bound(rising_v.begin(), rising_v.end(), of_v) - rising_v.begin();
      const bool new_row = falling_u.empty() || falling_u.back() != of_u;
      if (new_row) falling_u.push_back(of_u);
      if (new_row || runs.back().first_power - runs.back().length != power) {
        runs.push_back({falling_u.size() - 1, term, power, 0});
      }
      ++runs.back().length;
    }
  }

  std::vector<Ball> exact_coefficients(const Field& field, long prec) const {
    std::vector<Ball> powers = {Ball(1), field.generator(prec)};
    while (std::ssize(powers) < field.degree())
      powers.push_back(mul(powers.back(), powers[1], prec));
    std::vector<Ball> balls(monomials.size());
    std::size_t k = 0;
    for (const auto& [exponents, coefficient] : terms) {
      if (monomials[k] != Monomial{exponents[var_u], exponents[var_v]}) ++k;
      arb_addmul_fmpz(balls[k].raw(), powers.at(exponents[var_t]).raw(), coefficient.raw(), prec);
    }
    return balls;
  }
};

Evaluator::Evaluator(const Field& field, const MultiPoly& p) : data_(std::make_shared<Data>()) {
  data_->terms = p.terms();
  Integer length;
  for (const auto& [exponents, coefficient] : data_->terms) {
    const Monomial monomial = {exponents[var_u], exponents[var_v]};
    if (data_->monomials.empty() || data_->monomials.back() != monomial) {
      data_->monomials.push_back(monomial);
    }
    (coefficient.sign() < 0 ? fmpz_sub : fmpz_add)(length.raw(), length.raw(), coefficient.raw());
  }
  const auto degree = [&](MultiPoly::Variable variable) {
    return std::max(0L, p.degree(variable));
  };
  const double of_t = static_cast<double>(degree(var_t)) * root_height(field.minimal_polynomial());
  data_->size = {field.degree(), static_cast<double>(length.bits()) + of_t, degree(var_u),
                 degree(var_v)};
  data_->source = [data = data_.get(), field](long prec) {
    return data->exact_coefficients(field, prec);
  };
  data_->index();
}

Evaluator::Evaluator(std::vector<Monomial> monomials, Coefficients coefficients)
    : data_(std::make_shared<Data>()) {
  data_->monomials = std::move(monomials);
  data_->source = std::move(coefficients);
  data_->index();
}

const std::vector<Evaluator::Monomial>& Evaluator::monomials() const { return data_->monomials; }
const std::optional<Size>& Evaluator::size() const { return data_->size; }
const std::vector<MultiPoly::Term>& Evaluator::terms() const { return data_->terms; }

const std::vector<Ball>& Evaluator::coefficients(long prec) const {
  prec = rung(prec);
  const std::lock_guard lock(data_->mutex);
  const auto found = data_->cache.find(prec);
  if (found != data_->cache.end()) return found->second;
  return data_->cache[prec] = data_->source(prec);
}

Slice Evaluator::combine(const std::vector<Ball>& powers, long prec) const {
  const std::vector<Ball>& balls = coefficients(prec);
  Slice slice = {data_->falling_u, std::vector<Ball>(data_->falling_u.size())};
  for (const Data::Run& run : data_->runs) {
    arb_struct* sum = slice.coefficients[run.row].raw();
    arb_dot(sum, sum, 0, balls[run.first_term].raw(), 1, powers[run.first_power].raw(), -1,
            run.length, prec);
  }
  return slice;
}

Slice Evaluator::slice(const Ball& v, long prec) const {
  return combine(powers_of(v, data_->rising_v, prec), prec);
}

Ball Evaluator::value(const Ball& u, const Ball& v, long prec) const {
  return slice(v, prec).value(u, prec);
}

Jet Evaluator::jet(const Ball& u, const Ball& v, long prec) const {
  std::vector<Ball> slopes_u, slopes_v;
  const std::vector<Ball> powers_u = powers_of(u, reversed(data_->falling_u), prec, &slopes_u);
  const Slice plain = combine(powers_of(v, data_->rising_v, prec, &slopes_v), prec);
  return {crossed_dot(plain.coefficients, powers_u, prec),
          crossed_dot(plain.coefficients, slopes_u, prec),
          crossed_dot(combine(slopes_v, prec).coefficients, powers_u, prec)};
}

Ball Slice::value(const Ball& u, long prec) const {
  return crossed_dot(coefficients, powers_of(u, reversed(exponents), prec), prec);
}

std::vector<Ball> Slice::dense() const {
  std::vector<Ball> result(exponents.empty() ? 0 : exponents[0] + 1);
  for (std::size_t k = 0; k < exponents.size(); ++k) result[exponents[k]] = coefficients[k];
  return result;
}

double root_height(const IntPoly& p) {
  // Landau: the Mahler measure is at most the 2-norm, which fmpz_poly_2norm rounds down.
  const Integer bound = made<Integer>(fmpz_poly_2norm, p) + 1;
  return static_cast<double>(fmpz_clog_ui(bound.raw(), 2)) / static_cast<double>(p.degree());
}

}  // namespace zeig::core::elimination
