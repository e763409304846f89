// A subresultant modulo one prime: evaluate in v, run Euclid's algorithm in u, interpolate.
#pragma once

#include <optional>
#include <vector>

#include "resultant/lanes.hpp"
#include "resultant/resultant.hpp"

namespace zeig::core::modular {

/// The nonzero terms of the coefficients of u^0, u^1, ... in f and then in g, each coefficient in
/// the four groups of GroupedTerms. It points into f and g.
struct TermList {
  TermList(const BivariatePoly& f, const BivariatePoly& g);

  long f_degree;
  long g_degree;
  std::vector<const fmpz*> coefficients;
  /// The distinct exponents of v, rising, and the place of each term's exponent among them.
  std::vector<long> exponents;
  std::vector<long> places;
  std::vector<long> bounds;
};

struct ImageRequest {
  const TermList& terms;
  /// The subresultant's index, and a strict bound on its degree in v.
  long j;
  long length;
  const LaneKernels& kernels;
};

/// The j + 1 coefficients of S_j, `length` residues each, from the residues of the terms. The
/// evaluation points are roots of unity times `shift`. Gives nothing when one of them is unlucky,
/// which it is for finitely many shifts unless the prime divides a leading coefficient in u.
std::optional<std::vector<Residue>> modular_image(const ImageRequest& request,
                                                  const PrimeField& field, const double* residues,
                                                  Residue shift, const Context& context);

}  // namespace zeig::core::modular
