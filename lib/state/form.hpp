// A symmetric tensor A of order m, held as the form P(x) = A x^m, never as its n^m entries.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <vector>

#include "number/number.hpp"

namespace zeig::core {

using Level = std::uint32_t;

/// x_level^count, with levels counted from 0.
struct Power {
  Level level;
  std::uint32_t count;
  auto operator<=>(const Power&) const = default;
};

/// By rising level, with positive counts.
using Monomial = std::vector<Power>;

/// From one exponent for each level, and back.
Monomial monomial_of(const std::vector<std::uint32_t>& exponents);
std::vector<std::uint32_t> exponents_of(const Monomial& monomial, Level dimension);
/// m! / (the product of the counts' factorials): how many entries of A share this monomial.
Integer multinomial(const Monomial& monomial);

struct FormTerm {
  Monomial monomial;
  /// The coefficient c in P. A's entry is c / multinomial, and the amplitude in the Dicke basis is
  /// c / sqrt(multinomial).
  Number coefficient;
};

class Form {
 public:
  /// Adds up terms with the same monomial and drops those proved zero. A term that remains may
  /// still be a zero that no test could decide.
  Form(std::uint32_t order, Level dimension, std::vector<FormTerm> terms);

  std::uint32_t order() const { return order_; }
  Level dimension() const { return dimension_; }
  /// By rising monomial.
  const std::vector<FormTerm>& terms() const { return terms_; }

  Truth is_real() const;
  Truth is_nonnegative() const;
  /// |A|_F, the norm of the state, with about `prec` bits of relative accuracy.
  Ball norm(long prec) const;
  Number norm_squared() const;

 private:
  std::uint32_t order_;
  Level dimension_;
  std::vector<FormTerm> terms_;
};

/// The coefficients of a form are scale * coefficients[k], in the order of its terms.
struct IntegerCoefficients {
  Number scale;
  /// Coprime. For a real form `scale` is positive, so that these have the form's own signs.
  std::vector<Integer> coefficients;
};

/// Nothing unless the coefficients are rational up to one common factor.
std::optional<IntegerCoefficients> integer_coefficients(const Form& form);

}  // namespace zeig::core
