#include "resultant/prime_field.hpp"

#include <mutex>
#include <vector>

#include "arith/flint.hpp"
#include "base/require.hpp"

namespace zeig::core::modular {

PrimeField::PrimeField(std::int64_t prime)
    : prime_(prime), reciprocal_(1 / static_cast<double>(prime)) {
  // Half of all residues are not squares, and such a one has the whole power of 2 in its order.
  Residue nonsquare = 3;
  while (pow(nonsquare, prime / 2) == 1) ++nonsquare;
  root_ = pow(nonsquare, prime >> two_adicity);
}

PrimeField PrimeField::number(std::size_t index) {
  constexpr std::int64_t top = std::int64_t{1} << 47;
  static std::mutex mutex;
  static std::vector<PrimeField> found;
  const std::lock_guard lock(mutex);
  std::int64_t candidate = found.empty() ? top + 1 : found.back().prime();
  while (found.size() <= index) {
    candidate -= std::int64_t{1} << two_adicity;
    require(candidate > top / 8 * 7, "there are enough primes");
    // FLINT's test is a proof for numbers of one word.
    if (n_is_prime(candidate) != 0) found.push_back(PrimeField(candidate));
  }
  return found[index];
}

Residue PrimeField::root_of_unity(int log_order) const {
  require(log_order <= two_adicity, "the field has the root of unity");
  return pow(root_, std::uint64_t{1} << (two_adicity - log_order));
}

Residue PrimeField::pow(Residue base, std::uint64_t exponent) const {
  Residue result = 1;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) result = mul(result, base);
    base = mul(base, base);
  }
  return result;
}

Residue PrimeField::inverse(Residue a) const {
  require(a != 0, "a residue to invert is not zero");
  return static_cast<Residue>(n_invmod(a, prime_));
}

}  // namespace zeig::core::modular
