// The tensor of Gaussian integers that a certificate bounds in the state's place.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "state/input.hpp"

namespace zeig::core::certify {

using Labels = std::vector<Level>;

struct Gaussian {
  Integer re;
  Integer im;
};

/// The nearest to z * 2^bits.
Gaussian rounded(const ComplexBall& z, long bits);

/// The entries of the normalised state.
struct Amplitudes {
  /// Each key is sorted and stands for all of its permutations.
  bool orbits = false;
  std::map<Labels, ComplexBall> entries;
  long prec = 0;

  std::size_t order() const { return entries.begin()->first.size(); }
};

Amplitudes amplitudes_of(const Form& form, long prec);
Amplitudes amplitudes_of(const Tensor& tensor, long prec);

/// How an upper bound is proved.
struct Plan {
  /// For each party 's' (its vector is searched), 'r' (it indexes rows) or 'c' (columns).
  std::string roles;
  /// The model is symmetric in the searched parties, which then share one vector.
  bool symmetric = false;
  /// The model stands for the moduli of the amplitudes, and the search is over the orthant.
  bool moduli = false;
  /// Partial transposes over the row parties are subtracted.
  bool transposes = false;

  /// The labels of the parties with this role.
  Labels part(const Labels& ket, char role) const;
  /// How many kets a key of the model stands for.
  Integer copies(const Labels& key) const;
};

struct Model {
  Plan plan;
  /// The entries are over 2^bits.
  long bits = 0;
  std::map<Labels, Gaussian> entries;
  /// At least the distance from the state, or from its moduli.
  Rational distance;

  /// The levels that occur at these parties, rising.
  Labels levels(const std::vector<std::size_t>& parties) const;
  /// The row parties' labels for each row, in lexicographic order.
  std::vector<Labels> rows() const;
};

/// An error of 2^-bits in the result's entries is about 2^-accuracy in norm.
Model model_of(const Amplitudes& state, const Plan& plan, long accuracy);

/// Every choice of one label from each list, in lexicographic order.
std::vector<Labels> choices(const std::vector<Labels>& lists);

}  // namespace zeig::core::certify
