#include "symmetric/torus.hpp"

#include "arith/matrix.hpp"

namespace zeig::core::symmetric {

Torus::Torus(const Polynomial& p) {
  // The differences of the exponent vectors have the same kernel as their Gram matrix.
  const long n = p.dimension;
  IntegerMatrix gram(n, n);
  const auto first = exponents_of(p.terms.front().monomial, p.dimension);
  for (const Summand& term : p.terms) {
    const auto exponents = exponents_of(term.monomial, p.dimension);
    const auto difference = [&](long k) { return long{exponents[k]} - long{first[k]}; };
    for (long i = 0; i < n; ++i) {
      for (long j = 0; j < n; ++j) {
        fmpz_add_si(gram.at(i, j), gram.at(i, j), difference(i) * difference(j));
      }
    }
  }
  IntegerMatrix kernel(n, n);
  weights_.resize(fmpz_mat_nullspace(kernel.raw(), gram.raw()));
  for (std::size_t k = 0; k < weights_.size(); ++k) {
    for (long i = 0; i < n; ++i) weights_[k].push_back(Integer::copy_of(kernel.at(i, k)));
  }
}

std::vector<bool> Torus::gauge(Level first) const {
  // The phases of a set of levels can be chosen freely when its columns are independent. The column
  // of `first` is not zero, because the overall phase is among the weights.
  const long n = weights_.at(0).size();
  const long rank = weights_.size();
  const auto level_at = [&](long column) { return (first + column) % n; };
  IntegerMatrix matrix(rank, n);
  for (long k = 0; k < rank; ++k) {
    for (long j = 0; j < n; ++j) fmpz_set(matrix.at(k, j), weights_[k][level_at(j)].raw());
  }
  IntegerMatrix echelon(rank, n);
  Integer denominator;
  fmpz_mat_rref(echelon.raw(), denominator.raw(), matrix.raw());
  std::vector<bool> fixed(n);
  for (long k = 0, j = 0; k < rank && j < n; ++j) {
    if (fmpz_is_zero(echelon.at(k, j)) != 0) continue;
    fixed[level_at(j)] = true;
    ++k;
  }
  require(fixed[first], "the overall phase is a symmetry");
  return fixed;
}

}  // namespace zeig::core::symmetric
