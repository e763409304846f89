#include "eigenpairs/gap.hpp"

#include <algorithm>

namespace zeig::core::eigenpairs {
namespace {

constexpr long largest_field = 256;

/// `denominator` times the number is an algebraic integer, and no conjugate of the number is larger
/// than `size`.
struct Height {
  Integer denominator = 1;
  Rational size;
};

Integer least_multiple(const Integer& a, const Integer& b) { return made<Integer>(fmpz_lcm, a, b); }

/// A number field that holds all the numbers that it has measured.
class Field {
 public:
  long degree() const { return static_cast<long>(radicands_.size()) * other_degree_; }

  std::optional<Height> measure(const Number& x) {
    if (degree() > largest_field) return std::nullopt;
    if (const auto surds = x.as_surds()) return measure(*surds);
    const std::optional<Algebraic> algebraic = x.as_algebraic();
    if (!algebraic) return std::nullopt;
    const auto known = [&](const Number& y) { return rational_ratio(x, y).has_value(); };
    if (std::none_of(others_.begin(), others_.end(), known)) {
      others_.push_back(x);
      other_degree_ *= algebraic->degree();
    }
    // Cauchy's bound on the roots of the minimal polynomial.
    const IntPoly minimal = algebraic->minimal_polynomial();
    const Integer leading = minimal.coefficient(minimal.degree());
    return Height{leading,
                  Rational(1) + Rational(made<Integer>(fmpz_poly_height, minimal), leading)};
  }

 private:
  Height measure(const std::vector<Surd>& surds) {
    Height height;
    for (const Surd& surd : surds) {
      if (degree() <= largest_field) adjoin(surd.radicand);
      height.denominator = least_multiple(height.denominator, surd.coefficient.denominator());
      height.size += abs(surd.coefficient) * (made<Integer>(fmpz_sqrt, surd.radicand - 1) + 1);
    }
    return height;
  }

  void adjoin(const Integer& radicand) {
    const auto same_class = [&](const Integer& r) { return fmpz_is_square((r * radicand).raw()); };
    if (std::any_of(radicands_.begin(), radicands_.end(), same_class)) return;
    const std::size_t count = radicands_.size();
    for (std::size_t k = 0; k < count; ++k) radicands_.push_back(radicands_[k] * radicand);
  }

  /// The group that the square roots generate, modulo squares.
  std::vector<Integer> radicands_ = {1};
  std::vector<Number> others_;
  long other_degree_ = 1;
};

/// A multiple of a polynomial, by less than 2^scale_bits, has integral coefficients whose
/// magnitudes add up to less than 2^norm_bits in every conjugate.
struct IntegralSize {
  long norm_bits;
  long scale_bits;
};

std::optional<IntegralSize> integral_size(const Polynomial& p, Field& field) {
  const Number& first = p.begin()->second;
  std::vector<Number> coefficients;
  for (const auto& term : p) {
    if (const auto ratio = rational_ratio(term.second, first)) coefficients.emplace_back(*ratio);
  }
  Ball unit = first.real_ball(64);
  if (coefficients.size() < p.size() || !unit.is_nonzero()) {
    unit = Ball(1);
    coefficients.clear();
    for (const auto& term : p) coefficients.push_back(term.second);
  }
  Height total;
  for (const Number& coefficient : coefficients) {
    const std::optional<Height> height = field.measure(coefficient);
    if (!height) return std::nullopt;
    total.denominator = least_multiple(total.denominator, height->denominator);
    total.size += height->size;
  }
  return IntegralSize{ceil(total.size * total.denominator).bits(),
                      exponent_above(div(Ball(total.denominator), unit, 64))};
}

}  // namespace

std::optional<long> gap_bits(const Polynomial& g, const SimpleRoot& root) {
  Field field;
  Integer zeros = 1;
  long equation_bits = 0;
  for (const std::size_t row : root.rows()) {
    const Polynomial& p = root.system().equations()[row];
    const std::optional<IntegralSize> size = integral_size(p, field);
    if (!size) return std::nullopt;
    equation_bits = std::max(equation_bits, size->norm_bits);
    zeros *= total_degree(p) + 1;
  }
  const std::optional<IntegralSize> size = integral_size(g, field);
  if (!size || field.degree() > largest_field) return std::nullopt;
  const Integer value_bits = Integer(total_degree(g)) * equation_bits + (size->norm_bits + 1);
  const Integer bits = zeros * field.degree() * value_bits + (1 + size->scale_bits);
  if (bits.bits() > 40) return std::nullopt;
  return fmpz_get_si(bits.raw());
}

}  // namespace zeig::core::eigenpairs
