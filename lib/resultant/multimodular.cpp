#include "resultant/multimodular.hpp"

#include <fmt/core.h>

#include "arith/remainder_tree.hpp"
#include "base/random.hpp"
#include "base/require.hpp"
#include "resultant/image.hpp"

namespace zeig::core::modular {
namespace {

/// 512 MB of residues, and less than that for the integers that they give.
constexpr double most_residues = 0x1p26;
/// Modular multiplications that take about as long as starting a thread a few times.
constexpr double work_for_threads = 2e6;
/// A random shift is unlucky with a chance far below 1 in 1000.
constexpr int most_shifts = 64;
/// Integers that one task converts.
constexpr long chunk = 32;

/// The product of this many primes exceeds 2^(bits + 1), so residues fix a signed integer.
long prime_count(const SizeBounds& bounds) {
  return static_cast<long>(static_cast<double>(bounds.bits + 1) / prime_bits) + 1;
}

bool vanishes(const IntPoly& poly, const PrimeField& field) {
  for (long k = poly.degree(); k >= 0; --k) {
    if (fmpz_fdiv_ui(poly.raw()->coeffs + k, field.prime()) != 0) return false;
  }
  return true;
}

class Multimodular {
 public:
  Multimodular(const ImageRequest& request, std::vector<PrimeField> fields, const Context& context)
      : request_(request), fields_(std::move(fields)), tree_(primes()), context_(context) {
    const auto size = static_cast<double>(request.terms.f_degree * request.terms.g_degree + 50);
    threaded_ = size * static_cast<double>(request.length * std::ssize(fields_)) > work_for_threads;
  }

  BivariatePoly run() {
    std::vector<std::vector<double>> residues = reduced_terms();
    std::vector<std::vector<Residue>> images(fields_.size());
    each(std::ssize(fields_), [&](std::size_t p) {
      images[p] = image(fields_[p], residues[p]);
      residues[p] = std::vector<double>();
    });
    return reconstructed(images);
  }

 private:
  std::vector<ulong> primes() const {
    std::vector<ulong> list;
    list.reserve(fields_.size());
    for (const PrimeField& field : fields_) list.push_back(field.prime());
    return list;
  }

  void each(long count, const std::function<void(std::size_t)>& body) const {
    parallel_for(threaded_ ? context_ : Context(), count, body);
  }

  /// Calls convert(converter, residues, k) for each k below `count`, with scratch space.
  template <class Convert>
  void each_integer(long count, const Convert& convert) const {
    each((count + chunk - 1) / chunk, [&](long task) {
      RemainderTree::Converter converter(tree_);
      std::vector<ulong> residues(fields_.size());
      for (long k = task * chunk; k < std::min(count, (task + 1) * chunk); ++k) {
        if (k % chunk == 0 || std::ssize(fields_) > chunk) context_.check();
        convert(converter, residues, k);
      }
    });
  }

  std::vector<std::vector<double>> reduced_terms() const {
    const std::vector<const fmpz*>& terms = request_.terms.coefficients;
    std::vector<std::vector<double>> reduced(fields_.size(), std::vector<double>(terms.size()));
    each_integer(std::ssize(terms), [&](auto& converter, std::vector<ulong>& residues, long k) {
      converter.reduce(residues, terms[k]);
      for (std::size_t p = 0; p < residues.size(); ++p) {
        reduced[p][k] = static_cast<double>(static_cast<Residue>(residues[p]));
      }
    });
    return reduced;
  }

  std::vector<Residue> image(const PrimeField& field, const std::vector<double>& residues) const {
    // The shift only decides whether this attempt gives the image, never what the image is.
    Random random(field.prime());
    for (int attempt = 0; attempt < most_shifts; ++attempt) {
      const Residue shift = random.between(1, field.prime() - 1);
      auto found = modular_image(request_, field, residues.data(), shift, context_);
      if (found) return std::move(*found);
    }
    throw InternalError("the resultant found no usable evaluation points");
  }

  BivariatePoly reconstructed(const std::vector<std::vector<Residue>>& images) const {
    const long length = request_.length;
    BivariatePoly result(request_.j + 1);
    for (IntPoly& poly : result) {
      fmpz_poly_fit_length(poly.raw(), length);
      _fmpz_poly_set_length(poly.raw(), length);
    }
    each_integer(std::ssize(result) * length,
                 [&](auto& converter, std::vector<ulong>& residues, long k) {
                   for (std::size_t p = 0; p < residues.size(); ++p) residues[p] = images[p][k];
                   converter.reconstruct(result[k / length].raw()->coeffs + k % length, residues);
                 });
    for (IntPoly& poly : result) _fmpz_poly_normalise(poly.raw());
    return result;
  }

  const ImageRequest& request_;
  std::vector<PrimeField> fields_;
  RemainderTree tree_;
  const Context& context_;
  bool threaded_;
};

}  // namespace

void check_size(const SizeBounds& bounds, long count) {
  const auto primes = static_cast<double>(prime_count(bounds));
  const double integers = static_cast<double>(bounds.degree + 1) * static_cast<double>(count);
  if (bounds.degree >= (1L << two_adicity) || primes > most_primes ||
      primes * integers > most_residues) {
    throw InputError(fmt::format(
        "elimination needs a resultant of degree up to {} with coefficients of up to {} bits, "
        "which is past the limit on its size",
        bounds.degree, bounds.bits));
  }
}

BivariatePoly multimodular_subresultant(const BivariatePoly& f, const BivariatePoly& g, long j,
                                        const SizeBounds& bounds, const LaneKernels& kernels,
                                        const Context& context) {
  check_size(bounds, j + 1);
  const TermList terms(f, g);
  check_size(bounds, 1 + std::ssize(terms.coefficients) / (bounds.degree + 1));
  std::vector<PrimeField> fields;
  // Ends because finitely many primes divide a leading coefficient.
  for (std::size_t index = 0; std::ssize(fields) < prime_count(bounds); ++index) {
    context.check();
    const PrimeField field = PrimeField::number(index);
    if (!vanishes(f[terms.f_degree], field) && !vanishes(g[terms.g_degree], field)) {
      fields.push_back(field);
    }
  }
  const ImageRequest request{terms, j, bounds.degree + 1, kernels};
  return Multimodular(request, std::move(fields), context).run();
}

}  // namespace zeig::core::modular
