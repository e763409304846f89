#include "subdivision/torus.hpp"

namespace zeig::core::subdivision {

Torus::Torus(const Dense& state) {
  for (const std::size_t dimension : state.dims) offsets_.push_back(offsets_.back() + dimension);
  // One more unknown for the common sum.
  const long n = offsets_.back() + 1;
  const bool full = std::find(state.values.begin(), state.values.end(), 0.0) == state.values.end();
  if (state.is_real() || full || n > 128) return;
  // The equations have the same solutions as their Gram matrix.
  IntegerMatrix gram(n, n);
  std::vector<long> unknowns(state.order() + 1, n - 1);
  for (std::size_t index = 0; index < state.values.size(); ++index) {
    if (state.values[index] == 0.0) continue;
    for (std::size_t party = state.order(), rest = index; party-- > 0; rest /= state.dims[party]) {
      unknowns[party] = offsets_[party] + static_cast<long>(rest % state.dims[party]);
    }
    for (const long i : unknowns) {
      for (const long j : unknowns) fmpz_add_ui(gram.at(i, j), gram.at(i, j), 1);
    }
  }
  angles_ = IntegerMatrix(n, n);
  rank_ = fmpz_mat_nullspace(angles_.raw(), gram.raw());
  if (rank_ == static_cast<long>(state.order())) rank_ = 0;
}

std::vector<bool> Torus::fixable(const std::vector<Ratio>& ratios) const {
  std::vector<bool> fixed(ratios.size());
  if (rank_ == 0 || ratios.empty()) return fixed;
  // Linearly independent functions of the angles take any values that we like.
  const auto count = static_cast<long>(ratios.size());
  IntegerMatrix turns(rank_, count);
  for (long i = 0; i < rank_; ++i) {
    for (long j = 0; j < count; ++j) {
      const long first = offsets_[ratios[j].party];
      fmpz_sub(turns.at(i, j), angles_.at(first + ratios[j].level, i),
               angles_.at(first + ratios[j].pivot, i));
    }
  }
  IntegerMatrix echelon(rank_, count);
  Integer denominator;
  const long rank = fmpz_mat_rref(echelon.raw(), denominator.raw(), turns.raw());
  for (long i = 0, j = 0; i < rank; ++i) {
    while (fmpz_is_zero(echelon.at(i, j)) != 0) ++j;
    fixed[j] = true;
  }
  return fixed;
}

}  // namespace zeig::core::subdivision
