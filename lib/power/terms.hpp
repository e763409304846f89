// A form or a tensor as the power method stores it: sparse terms with logarithmic sizes.
//
// A tensor's variables are those of its symmetric embedding, in one block for each party. A form
// has a single block. The method maximises |P| with a unit vector in every block.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/context.hpp"
#include "state/input.hpp"

namespace zeig::core::power {

/// The coefficients, and with them the vectors that are searched.
enum class Signs { nonnegative, real, complex };

struct Terms {
  std::uint32_t order = 0;
  Signs signs = Signs::complex;
  /// Block b has the variables from blocks[b] up to blocks[b + 1].
  std::vector<Level> blocks;
  /// Term k has the powers from ends[k] up to ends[k + 1].
  std::vector<Power> powers;
  std::vector<std::size_t> ends = {0};
  /// Of each conjugated coefficient over |A|_F: the logarithm of its magnitude, and its argument.
  std::vector<double> log_sizes;
  std::vector<double> angles;

  std::size_t size() const { return log_sizes.size(); }
  Level variables() const { return blocks.back(); }
  /// The degree of P in each block.
  double degree() const { return blocks.size() == 2 ? order : 1; }
  std::span<const Power> monomial(std::size_t k) const {
    return {powers.data() + ends[k], ends[k + 1] - ends[k]};
  }
  /// The logarithm of the largest value of term k alone.
  double log_peak(std::size_t k) const;
};

Terms terms_of(const AnyState& state);

/// Terms that share no variable with the rest, with their variables numbered anew.
struct Component {
  Terms terms;
  /// The number that each variable has in the whole.
  std::vector<Level> variables;
};

/// The terms of each connected component. From order 2 on, the maximum is reached within one.
std::vector<std::vector<std::size_t>> components_of(const Terms& terms);
Component extract(const Terms& terms, const std::vector<std::size_t>& members);

/// Whether no proper set J of variables is closed: has no term x_i * (a monomial in J) with i
/// outside J. For a tensor this is about its embedding. Nothing when time runs out, or when it
/// depends on a coefficient that may be zero.
std::optional<bool> is_irreducible(const Terms& terms, const Context& context);

}  // namespace zeig::core::power
