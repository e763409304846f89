#include "subdivision/singular.hpp"

#include <numeric>
#include <utility>

#include "subdivision/gram.hpp"
#include "subdivision/lanczos.hpp"

namespace zeig::core::subdivision {
namespace {

constexpr std::size_t largest_gram = 4096;
/// How many entries the iterations on one matrix may read.
constexpr std::size_t iteration_work = 2'000'000'000;

/// A complex matrix A + iB has the singular values of the real matrix [A, -B; B, A].
std::size_t real_rows(const Matrix& matrix) { return matrix.real ? matrix.rows : 2 * matrix.rows; }

std::size_t step_limit(const Matrix& matrix) {
  return std::clamp<std::size_t>(iteration_work / (matrix.entries.size() + 1), 100, 20'000);
}

/// The entrywise moduli, each within two roundings. Their matrix has at least the same norm.
class Moduli {
 public:
  explicit Moduli(const Matrix& matrix) : matrix_(matrix) {
    for (const Entry& entry : matrix.entries) {
      entries_.push_back({entry.row, entry.column, static_cast<std::uint32_t>(values_.size())});
      values_.emplace_back(modulus(matrix.values[entry.term]));
    }
  }
  Matrix view() const { return {entries_, values_, matrix_.rows, matrix_.columns, true}; }

 private:
  Matrix matrix_;
  std::vector<Entry> entries_;
  Vector values_;
};

/// Adds M x, or M^* x, to `result`. A run of entries for one place is summed in a register.
template <bool Adjoint>
void add_product(const Matrix& matrix, const Vector& x, Vector& result) {
  std::uint32_t place = 0;
  double re = 0;
  double im = 0;
  for (const Entry& entry : matrix.entries) {
    if (const std::uint32_t target = Adjoint ? entry.column : entry.row; target != place) {
      result[std::exchange(place, target)] += Complex(std::exchange(re, 0), std::exchange(im, 0));
    }
    const Complex value = matrix.values[entry.term];
    const Complex term =
        Adjoint ? times(std::conj(value), x[entry.row]) : times(value, x[entry.column]);
    re += term.real();
    im += term.imag();
  }
  result[place] += Complex(re, im);
}

/// M^* x, for x given by its real and imaginary parts in turn.
void apply_adjoint(const Matrix& matrix, const std::vector<double>& x, Vector& result) {
  Vector weights(matrix.rows);
  for (std::size_t i = 0; i < matrix.rows; ++i) weights[i] = {x[2 * i], x[2 * i + 1]};
  result.assign(matrix.columns, 0);
  add_product<true>(matrix, weights, result);
}

/// Lanczos on M M^*, from `start` if there is one.
Ritz top_of_gram(const Matrix& matrix, std::vector<double> start, const LanczosOptions& options,
                 const Context& context) {
  if (start.empty()) {
    start = generic_start(2 * matrix.rows);
    for (std::size_t k = 1; matrix.real && k < start.size(); k += 2) start[k] = 0;
  }
  Vector middle;
  Vector image;
  const auto apply = [&](const std::vector<double>& x, std::vector<double>& y) {
    apply_adjoint(matrix, x, middle);
    image.assign(matrix.rows, 0);
    add_product<false>(matrix, middle, image);
    for (std::size_t i = 0; i < matrix.rows; ++i) {
      y[2 * i] = image[i].real();
      y[2 * i + 1] = image[i].imag();
    }
  };
  return top_eigenpair(apply, start, options, context);
}

/// Collatz-Wielandt: for a nonnegative A and any positive w, no eigenvalue exceeds the largest
/// (A w)_i / w_i. Each power step lowers that bound.
double perron_bound(const Matrix& matrix, double tolerance, const Context& context) {
  const SingularPair pair = top_singular_pair(matrix, context);
  std::vector<double> weights;
  for (const Complex z : pair.left) weights.push_back(modulus(z) + 1e-100);
  const double wanted = square(pair.value) * (1 + std::max(tolerance / 8, 1e-15));
  double best = std::numeric_limits<double>::infinity();
  for (std::size_t step = step_limit(matrix) / 4; step > 0 && best > wanted; --step) {
    context.check();
    std::vector<AccurateSum> middle(matrix.columns);
    std::vector<AccurateSum> image(matrix.rows);
    for (const Entry& entry : matrix.entries) {
      middle[entry.column].add(matrix.values[entry.term].real() * weights[entry.row]);
    }
    for (const Entry& entry : matrix.entries) {
      image[entry.row].add(matrix.values[entry.term].real() * middle[entry.column].value());
    }
    double ratio = 1e-100;
    for (std::size_t i = 0; i < matrix.rows; ++i) {
      ratio = std::max(ratio, image[i].value() / weights[i]);
    }
    for (std::size_t i = 0; i < matrix.rows; ++i) weights[i] = image[i].value() / ratio + 1e-100;
    best = std::min(best, ratio);
  }
  return above(std::sqrt(best), 12);
}

Gram::Result gram_of(const Matrix& matrix, const Context& context) {
  std::vector<double> row_mass(matrix.rows);
  std::vector<std::size_t> first(matrix.columns + 1);
  for (const Entry& entry : matrix.entries) {
    row_mass[entry.row] += square(matrix.values[entry.term]);
    ++first[entry.column];
  }
  std::partial_sum(first.begin(), first.end(), first.begin());
  std::vector<Entry> sorted(matrix.entries.size());
  for (const Entry& entry : matrix.entries) sorted[--first[entry.column]] = entry;

  const double longest = std::sqrt(*std::max_element(row_mass.begin(), row_mass.end()));
  Gram gram(real_rows(matrix), longest, context);
  const auto add_column = [&](std::size_t column, Complex unit) {
    for (std::size_t k = first[column]; k < first[column + 1]; ++k) {
      const Complex z = times(matrix.values[sorted[k].term], unit);
      gram.set(sorted[k].row, z.real());
      if (!matrix.real) gram.set(matrix.rows + sorted[k].row, z.imag());
    }
    gram.end_column();
  };
  for (std::size_t column = 0; column < matrix.columns; ++column) {
    add_column(column, 1);
    if (!matrix.real) add_column(column, {0, 1});
  }
  return gram.finish();
}

bool is_nonnegative(const Matrix& matrix) {
  const auto fits = [&](const Entry& entry) { return matrix.values[entry.term].real() >= 0; };
  return matrix.real && std::all_of(matrix.entries.begin(), matrix.entries.end(), fits);
}

}  // namespace

SingularPair top_singular_pair(const Matrix& matrix, const Context& context) {
  LanczosOptions options{.steps = step_limit(matrix), .want_vector = true};
  Ritz ritz = top_of_gram(matrix, {}, options, context);
  options.tolerance = 2e-15;
  options.steps /= 4;
  ritz = top_of_gram(matrix, ritz.vector, options, context);
  SingularPair pair{};
  apply_adjoint(matrix, ritz.vector, pair.right);
  for (std::size_t i = 0; i < matrix.rows; ++i) {
    pair.left.emplace_back(ritz.vector[2 * i], -ritz.vector[2 * i + 1]);
  }
  pair.value = normalize(pair.right) / normalize(pair.left);
  return pair;
}

double estimate_norm_bound(const Matrix& matrix, double ceiling, const Context& context) {
  const LanczosOptions options{.tolerance = 1e-6, .steps = 24, .ceiling = square(ceiling)};
  const Ritz ritz = real_rows(matrix) <= largest_gram
                        ? top_of_gram(matrix, {}, options, context)
                        : top_of_gram(Moduli(matrix).view(), {}, options, context);
  return std::sqrt(std::max(ritz.value, 0.0));
}

double norm_bound(const Matrix& matrix, double tolerance, const Context& context, double known) {
  if (real_rows(matrix) > largest_gram) {
    return perron_bound(Moduli(matrix).view(), tolerance, context);
  }
  const LanczosOptions options{.tolerance = std::max(tolerance, 1e-10),
                               .steps = step_limit(matrix)};
  const double estimate =
      known > 0 ? square(known) : std::max(top_of_gram(matrix, {}, options, context).value, 0.0);
  double bound = std::numeric_limits<double>::infinity();
  if (matrix.rows > 256 && is_nonnegative(matrix)) {
    bound = perron_bound(matrix, tolerance, context);
    if (square(bound) <= estimate * (1 + 2 * tolerance)) return bound;
  }
  const Gram::Result gram = gram_of(matrix, context);
  const double top = eigenvalue_bound(gram.matrix, estimate, 2 * tolerance * estimate, context);
  return std::min(bound, above(std::sqrt(std::max(top + gram.error, 0.0)), 2));
}

}  // namespace zeig::core::subdivision
