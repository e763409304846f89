#include "subdivision/slope.hpp"

namespace zeig::core::subdivision {
namespace {

constexpr int power_steps = 4;

/// The product, without the work on imaginary parts that are known to be zero.
template <bool Real>
Complex product_of(Complex a, Complex b) {
  return Real ? Complex(a.real() * b.real()) : times(a, b);
}

template <bool Real>
void accumulate(Complex& sum, Complex a, Complex b) {
  if constexpr (Real) {
    sum.real(sum.real() + a.real() * b.real());
  } else {
    sum += times(a, b);
  }
}

/// out = x^T A, for A with x.size() rows.
template <bool Real>
void contract_rows(const Vector& x, const Vector& matrix, Vector& out) {
  const std::size_t n = matrix.size() / x.size();
  out.resize(n);
  const Complex first = x[0];
  for (std::size_t k = 0; k < n; ++k) out[k] = product_of<Real>(first, matrix[k]);
  for (std::size_t row = 1; row < x.size(); ++row) {
    const Complex weight = x[row];
    for (std::size_t k = 0; k < n; ++k) accumulate<Real>(out[k], weight, matrix[row * n + k]);
  }
}

/// out = conj(A y), for y of n entries.
template <bool Real>
void best_rows(const Vector& matrix, const Complex* y, std::size_t n, Vector& out) {
  const Complex* entry = matrix.data();
  for (Complex& z : out) {
    Complex sum;
    for (std::size_t k = 0; k < n; ++k) accumulate<Real>(sum, *entry++, y[k]);
    z = std::conj(sum);
  }
}

/// Replaces the first n entries of `tail` by their tensor product with x.
template <bool Real>
void prepend(const Vector& x, Vector& tail, std::size_t n) {
  for (std::size_t row = x.size(); row-- > 0;) {
    const Complex weight = x[row];
    for (std::size_t k = 0; k < n; ++k) tail[row * n + k] = product_of<Real>(weight, tail[k]);
  }
}

template <bool Real>
void find_uphill_in(const Dense& state, Shape& shape, SlopeWorkspace& work) {
  const std::size_t parties = shape.patches.size();
  work.heads.resize(parties);
  const auto head = [&](std::size_t count) -> const Vector& {
    return count == 0 ? state.values : work.heads[count - 1];
  };
  for (std::size_t party = 0; party < parties; ++party) {
    contract_rows<Real>(shape.patches[party].centre, head(party), work.heads[party]);
  }
  // A few power steps from the heaviest row. They are too few to overflow.
  const Vector& matrix = head(parties);
  const std::size_t columns = state.dims.back();
  work.left.assign(matrix.size() / columns, 0);
  work.left[largest_entry(matrix) / columns] = 1;
  for (int step = 0; step < power_steps; ++step) {
    contract_rows<Real>(work.left, matrix, work.right);
    for (Complex& z : work.right) z = std::conj(z);
    best_rows<Real>(matrix, work.right.data(), columns, work.left);
  }
  work.tail.resize(state.values.size() / state.dims[0]);
  std::copy(work.right.begin(), work.right.end(), work.tail.begin());
  prepend<Real>(work.left, work.tail, columns);
  for (std::size_t party = parties; party-- > 0;) {
    Patch& patch = shape.patches[party];
    const std::size_t n = work.heads[party].size();
    patch.uphill.resize(patch.centre.size());
    best_rows<Real>(head(party), work.tail.data(), n, patch.uphill);
    if (party > 0) prepend<Real>(patch.centre, work.tail, n);
  }
}

}  // namespace

void find_uphill(const Dense& state, Shape& shape, SlopeWorkspace& workspace) {
  state.is_real() ? find_uphill_in<true>(state, shape, workspace)
                  : find_uphill_in<false>(state, shape, workspace);
}

}  // namespace zeig::core::subdivision
