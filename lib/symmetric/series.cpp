#include "symmetric/series.hpp"

#include <algorithm>
#include <span>

namespace zeig::core::symmetric {
namespace {

/// Horner's rule in one level after the other, so that a dense form takes one or two products for
/// each term and no table of powers.
class Horner {
 public:
  struct Entry {
    std::vector<std::uint32_t> exponents;
    const ComplexBall* coefficient;
  };

  Horner(const Curve& x, long size, long prec, const Context& context)
      : x_(x), size_(size), prec_(prec), context_(context) {
    acb_poly_one(last_power_.raw());
  }

  /// The entries agree below `level`, and are in falling order. Those levels are left out.
  ComplexBallPoly sum(std::span<const Entry> entries, std::size_t level) {
    if (level + 1 == x_.size()) return last_factor(entries.front());
    ComplexBallPoly total;
    while (!entries.empty()) {
      const std::uint32_t count = entries.front().exponents[level];
      const auto differs = [&](const Entry& entry) { return entry.exponents[level] != count; };
      const auto group = std::find_if(entries.begin(), entries.end(), differs) - entries.begin();
      acb_poly_add(total.raw(), total.raw(), sum(entries.first(group), level + 1).raw(), prec_);
      entries = entries.subspan(group);
      multiply(total, level, count - (entries.empty() ? 0 : entries.front().exponents[level]));
    }
    return total;
  }

 private:
  void multiply(ComplexBallPoly& a, std::size_t level, std::uint32_t count) {
    if (count == 0) return;
    if (is_sparse(x_[level])) {
      for (; count > 0; --count) multiply_sparse(a, x_[level]);
      return;
    }
    context_.check();
    if (count > 1)
      acb_poly_pow_ui_trunc_binexp(factor_.raw(), x_[level].raw(), count, size_, prec_);
    acb_poly_mullow(product_.raw(), a.raw(), (count > 1 ? factor_ : x_[level]).raw(), size_, prec_);
    std::swap(a, product_);
  }

  /// As a linear form in several variables is, when they are packed into one.
  static bool is_sparse(const ComplexBallPoly& b) {
    const std::span coefficients(b.raw()->coeffs, b.raw()->length);
    const auto used = [](const acb_struct& entry) { return acb_is_zero(&entry) == 0; };
    return 3 * std::count_if(coefficients.begin(), coefficients.end(), used) < b.raw()->length;
  }

  void multiply_sparse(ComplexBallPoly& a, const ComplexBallPoly& b) {
    context_.check();
    const long length = std::min(size_, a.raw()->length + b.raw()->length - 1);
    acb_poly_struct* product = product_.raw();
    acb_poly_zero(product);
    acb_poly_fit_length(product, length);
    _acb_vec_zero(product->coeffs, length);
    for (long j = 0; j < b.raw()->length; ++j) {
      const acb_struct* factor = b.raw()->coeffs + j;
      for (long i = 0; acb_is_zero(factor) == 0 && i < a.raw()->length && i + j < length; ++i) {
        const acb_struct* entry = a.raw()->coeffs + i;
        if (acb_is_zero(entry) == 0) acb_addmul(product->coeffs + i + j, entry, factor, prec_);
      }
    }
    _acb_poly_set_length(product, length);
    _acb_poly_normalise(product);
    std::swap(a, product_);
  }

  ComplexBallPoly last_factor(const Entry& entry) {
    const std::uint32_t count = entry.exponents.back();
    if (count < last_count_) {
      acb_poly_one(last_power_.raw());
      last_count_ = 0;
    }
    multiply(last_power_, x_.size() - 1, count - last_count_);
    last_count_ = count;
    return made<ComplexBallPoly>(acb_poly_scalar_mul, last_power_, *entry.coefficient, prec_);
  }

  const Curve& x_;
  long size_;
  long prec_;
  const Context& context_;
  ComplexBallPoly last_power_;
  std::uint32_t last_count_ = 0;
  ComplexBallPoly factor_;
  ComplexBallPoly product_;
};

BallPoly part_of(const ComplexBallPoly& a, bool imaginary) {
  BallPoly part;
  for (long k = acb_poly_length(a.raw()); k-- > 0;) {
    const acb_struct* entry = a.raw()->coeffs + k;
    arb_poly_set_coeff_arb(part.raw(), k, imaginary ? acb_imagref(entry) : acb_realref(entry));
  }
  return part;
}

}  // namespace

Curve curve_of(const Frame& frame, const std::vector<BallPoly>& y, long prec) {
  Curve x(frame.centre.size());
  for (std::size_t i = 0; i < x.size(); ++i) acb_poly_set_acb(x[i].raw(), frame.centre[i].raw());
  for (std::size_t a = 0; a < y.size(); ++a) {
    const auto coordinate = made<ComplexBallPoly>(acb_poly_set_arb_poly, y[a]);
    for (std::size_t i = 0; i < x.size(); ++i) {
      const auto part =
          made<ComplexBallPoly>(acb_poly_scalar_mul, coordinate, frame.axes[a][i], prec);
      acb_poly_add(x[i].raw(), x[i].raw(), part.raw(), prec);
    }
  }
  return x;
}

ComplexBallPoly substituted(const Polynomial& p, const Curve& x, long size, long prec,
                            const Context& context) {
  std::vector<Horner::Entry> entries;
  entries.reserve(p.terms.size());
  for (const Summand& term : p.terms) {
    entries.push_back({exponents_of(term.monomial, p.dimension), &term.coefficient});
  }
  std::sort(entries.begin(), entries.end(),
            [](const auto& a, const auto& b) { return a.exponents > b.exponents; });
  return Horner(x, size, prec, context).sum(entries, 0);
}

Polynomial partial_derivative(const Polynomial& p, Level level, long prec) {
  Polynomial result{p.order - 1, p.dimension, {}, p.nonnegative};
  for (const Summand& term : p.terms) {
    auto exponents = exponents_of(term.monomial, p.dimension);
    const long count = exponents[level];
    if (count == 0) continue;
    --exponents[level];
    result.terms.push_back({monomial_of(exponents), mul(term.coefficient, Ball(count), prec), {}});
  }
  return result;
}

BallPoly real_product(const ComplexBallPoly& a, const ComplexBallPoly& b, long size, long prec) {
  const auto product = [&](bool imaginary) {
    return made<BallPoly>(arb_poly_mullow, part_of(a, imaginary), part_of(b, imaginary), size,
                          prec);
  };
  return made<BallPoly>(arb_poly_add, product(false), product(true), prec);
}

BallPoly squared_length(const std::vector<BallPoly>& y, long size, long prec) {
  auto sum = made<BallPoly>(arb_poly_one);
  for (const BallPoly& coordinate : y) {
    const auto square = made<BallPoly>(arb_poly_mullow, coordinate, coordinate, size, prec);
    arb_poly_add(sum.raw(), sum.raw(), square.raw(), prec);
  }
  return sum;
}

}  // namespace zeig::core::symmetric
