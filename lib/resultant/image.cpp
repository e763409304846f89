#include "resultant/image.hpp"

#include <algorithm>

#include "resultant/euclid.hpp"
#include "resultant/interpolation.hpp"

namespace zeig::core::modular {
namespace {

/// Each lane takes the four points s, -s, is and -is.
constexpr long batch = 4 * lanes;

class ImageBuilder {
 public:
  ImageBuilder(const ImageRequest& request, const PrimeField& field, const double* residues,
               Residue shift)
      : request_(request),
        terms_(request.terms),
        rows_{request.kernels, field},
        residues_(residues),
        shift_(shift),
        stride_(terms_.f_degree + terms_.g_degree + 4),
        interpolation_(field, (request.length + batch - 1) / batch * batch),
        powers_(std::ssize(terms_.exponents)),
        values_(4 * stride_),
        image_((request.j + 1) * request.length),
        denominators_(request.length) {}

  std::optional<std::vector<Residue>> build(const Context& context) {
    for (long first = 0; first < request_.length; first += batch) {
      context.check();
      evaluate(first);
      for (long turn = 0; turn < 4; ++turn) {
        Row* f = values_.data() + turn * stride_ + 1;
        Row* g = f + terms_.f_degree + 2;
        const auto found = lane_subresultant({f, terms_.f_degree}, {g, terms_.g_degree}, request_.j,
                                             rows_, context);
        if (!found) return std::nullopt;
        store(*found, first + turn);
      }
    }
    invert_denominators();
    for (long k = 0; k <= request_.j; ++k) {
      context.check();
      interpolate({image_.data() + k * request_.length, denominators_.size()});
    }
    return std::move(image_);
  }

 private:
  void fill_powers(long first) {
    Row* powers = powers_.data();
    Row base;
    for (long l = 0; l < lanes; ++l) {
      base[l] = static_cast<double>(rows_.field.mul(shift_, interpolation_.point(first + 4 * l)));
    }
    Row power = broadcast(1);
    long reached = 0;
    for (const long exponent : terms_.exponents) {
      rows_.mul_power(power, base, exponent - reached);
      reached = exponent;
      *powers++ = power;
    }
  }

  /// Each of the four turns gets a zero row, the rows of f, a zero row and the rows of g.
  void evaluate(long first) {
    fill_powers(first);
    const Row* powers = powers_.data();
    Row* values = values_.data();
    const auto i = static_cast<double>(interpolation_.point(2));
    for (long k = 0; k < terms_.f_degree + terms_.g_degree + 2; ++k) {
      const GroupedTerms terms{residues_, terms_.places.data(), terms_.bounds.data() + 4 * k};
      Row* out = values + k + (k <= terms_.f_degree ? 1 : 2);
      request_.kernels.evaluate(out, stride_, terms, powers, i, rows_.field);
    }
  }

  void store(const LaneSubresultant& found, long first) {
    const auto lifted = [&](double lane) { return rows_.field.lift(static_cast<Residue>(lane)); };
    for (long l = 0, point = first; l < lanes && point < request_.length; ++l, point += 4) {
      denominators_[point] = lifted(found.denominator[l]);
      for (long k = 0; k <= request_.j; ++k) {
        image_[k * request_.length + point] = lifted(found.numerators[k][l]);
      }
    }
  }

  /// Inverts all with one inversion, that of their product.
  void invert_denominators() {
    const PrimeField field = rows_.field;
    std::vector<Residue> before(denominators_.size());
    Residue product = 1;
    for (long k = 0; k < request_.length; ++k) {
      before[k] = product;
      product = field.mul(product, denominators_[k]);
    }
    Residue inverse = field.inverse(product);
    for (long k = request_.length - 1; k >= 0; --k) {
      const Residue own = field.mul(inverse, before[k]);
      inverse = field.mul(inverse, denominators_[k]);
      denominators_[k] = own;
    }
  }

  void interpolate(std::span<Residue> values) const {
    const PrimeField field = rows_.field;
    for (long k = 0; k < request_.length; ++k) values[k] = field.mul(values[k], denominators_[k]);
    interpolation_.interpolate(values);
    // These are the coefficients of S(shift * v).
    const Residue step = field.inverse(shift_);
    Residue scale = 1;
    for (Residue& value : values) {
      value = field.mul(value, scale);
      scale = field.mul(scale, step);
    }
  }

  const ImageRequest& request_;
  const TermList& terms_;
  RowArithmetic rows_;
  const double* residues_;
  Residue shift_;
  long stride_;
  Interpolation interpolation_;
  RowBuffer powers_;
  RowBuffer values_;
  std::vector<Residue> image_;
  std::vector<Residue> denominators_;
};

}  // namespace

TermList::TermList(const BivariatePoly& f, const BivariatePoly& g)
    : f_degree(degree_in_u(f)), g_degree(degree_in_u(g)), bounds{0} {
  for (long k = 0; k < f_degree + g_degree + 2; ++k) {
    const IntPoly& poly = k <= f_degree ? f[k] : g[k - f_degree - 1];
    for (long group = 0; group < 4; ++group) {
      for (long exponent = group; exponent <= poly.degree(); exponent += 4) {
        const fmpz* coefficient = poly.raw()->coeffs + exponent;
        if (fmpz_is_zero(coefficient) != 0) continue;
        coefficients.push_back(coefficient);
        places.push_back(exponent);
      }
      bounds.push_back(std::ssize(places));
    }
  }
  exponents = places;
  std::sort(exponents.begin(), exponents.end());
  exponents.erase(std::unique(exponents.begin(), exponents.end()), exponents.end());
  for (long& place : places) {
    place = std::lower_bound(exponents.begin(), exponents.end(), place) - exponents.begin();
  }
}

std::optional<std::vector<Residue>> modular_image(const ImageRequest& request,
                                                  const PrimeField& field, const double* residues,
                                                  Residue shift, const Context& context) {
  return ImageBuilder(request, field, residues, shift).build(context);
}

}  // namespace zeig::core::modular
