#include "resultant/bounds.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace zeig::core::modular {
namespace {

/// Entries times rounds: some milliseconds.
constexpr double most_balancing = 3e5;

/// The degree when u has this weight and v has weight 1.
long weighted_degree(const BivariatePoly& f, long weight) {
  long degree = 0;
  for (long k = 0; k < std::ssize(f); ++k) {
    if (!f[k].is_zero()) degree = std::max(degree, f[k].degree() + weight * k);
  }
  return degree;
}

/// The squares of bounds on the matrix's entries for all |v| = 1. With any positive weights on the
/// columns, Hadamard's inequality bounds the squared determinant by the product of the rows'
/// weighted sums over the product of the weights.
class SquaredEntries {
 public:
  SquaredEntries(const BivariatePoly& f, const BivariatePoly& g, long j)
      : blocks_{Block(f, degree_in_u(g) - j), Block(g, degree_in_u(f) - j)}, j_(j) {}

  double count() const {
    return static_cast<double>(blocks_[0].rows) * static_cast<double>(blocks_[0].powers.size()) +
           static_cast<double>(blocks_[1].rows) * static_cast<double>(blocks_[1].powers.size());
  }

  /// With all weights 1, which costs one sum for each polynomial.
  Magnitude plain_bound() const {
    auto bound = made<Magnitude>(mag_one);
    for (const Block& block : blocks_) {
      Magnitude sum;
      for (const Magnitude& square : block.squares) mag_add(sum.raw(), sum.raw(), square.raw());
      mag_mul(bound.raw(), bound.raw(), made<Magnitude>(mag_pow_ui, sum, block.rows).raw());
    }
    return bound;
  }

  /// The outer columns hold only the small outer coefficients. Balancing rows and columns in turn
  /// (Sinkhorn's iteration) finds weights that make use of this.
  Magnitude balanced_bound(long rounds) const {
    std::vector<Magnitude> weights(blocks_[0].rows + blocks_[1].rows, made<Magnitude>(mag_one));
    Magnitude bound;
    for (long round = 0; round < rounds; ++round) {
      mag_one(bound.raw());
      std::vector<Magnitude> columns(weights.size());
      for (const Block& block : blocks_) {
        for (long row = 0; row < block.rows; ++row) add_row(block, row, weights, columns, bound);
      }
      for (std::size_t c = 0; c < weights.size(); ++c) {
        if (mag_is_zero(columns[c].raw()) != 0) return {};
        mag_div(bound.raw(), bound.raw(), weights[c].raw());
        mag_inv(weights[c].raw(), columns[c].raw());
      }
    }
    return bound;
  }

 private:
  /// The rows of one polynomial, and its nonzero coefficients.
  struct Block {
    Block(const BivariatePoly& f, long row_count) : rows(row_count) {
      Magnitude term;
      for (long power = 0; power < std::ssize(f); ++power) {
        if (f[power].is_zero()) continue;
        Magnitude sum;
        for (long k = 0; k <= f[power].degree(); ++k) {
          mag_set_fmpz(term.raw(), f[power].raw()->coeffs + k);
          mag_add(sum.raw(), sum.raw(), term.raw());
        }
        powers.push_back(power);
        squares.push_back(made<Magnitude>(mag_mul, sum, sum));
      }
    }

    long rows;
    std::vector<long> powers;
    std::vector<Magnitude> squares;
  };

  void add_row(const Block& block, long row, const std::vector<Magnitude>& weights,
               std::vector<Magnitude>& columns, Magnitude& bound) const {
    // A minor takes one of the columns of u^0 to u^j, so their sum bounds whichever it is.
    const auto column = [&](std::size_t k) { return std::max(row + block.powers[k] - j_, 0L); };
    Magnitude sum;
    for (std::size_t k = 0; k < block.powers.size(); ++k) {
      mag_addmul(sum.raw(), block.squares[k].raw(), weights[column(k)].raw());
    }
    mag_mul(bound.raw(), bound.raw(), sum.raw());
    const auto share = made<Magnitude>(mag_inv, sum);
    for (std::size_t k = 0; k < block.powers.size(); ++k) {
      mag_addmul(columns[column(k)].raw(), block.squares[k].raw(), share.raw());
    }
  }

  std::array<Block, 2> blocks_;
  long j_;
};

long sum_below(long count) { return count * (count - 1) / 2; }

}  // namespace

SizeBounds subresultant_bounds(const BivariatePoly& f, const BivariatePoly& g, long j) {
  const long f_rows = degree_in_u(g) - j;
  const long g_rows = degree_in_u(f) - j;

  // The entry in the row of u^i f and the column of u^c has degree at most deg f + w(i - c), for
  // either weight w. Each term of a minor has one entry from each row and from each column.
  const long column_sum = sum_below(f_rows + g_rows + j) - sum_below(j + 1);
  const long offsets = sum_below(f_rows) + sum_below(g_rows) - column_sum;
  const auto degree = [&](long weight) {
    return f_rows * weighted_degree(f, weight) + g_rows * weighted_degree(g, weight) +
           weight * offsets;
  };

  const long degree_bound = std::max(0L, std::min(degree(0), degree(1)));

  // No coefficient of a polynomial exceeds its maximum on the unit circle (Cauchy). The rounds of
  // balancing cost less than one prime does.
  const SquaredEntries entries(f, g, j);
  const long rounds =
      std::min(degree_bound / 40, std::lround(most_balancing / (entries.count() + 1)));
  Magnitude square = entries.plain_bound();
  if (rounds > 1) mag_min(square.raw(), square.raw(), entries.balanced_bound(rounds).raw());
  return {degree_bound, std::max(0L, (fmpz_get_si(MAG_EXPREF(square.raw())) + 1) / 2)};
}

}  // namespace zeig::core::modular
