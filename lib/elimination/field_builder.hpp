// Finds a number field that holds some given real numbers, and writes them as its elements.
#pragma once

#include <optional>
#include <vector>

#include "elimination/field.hpp"

namespace zeig::core::elimination {

struct FieldElements {
  Field field;
  /// In the order in which the numbers were added.
  std::vector<MultiPoly> elements;
};

/// Each number is split into products of a few atoms: square roots of integers, which linear
/// algebra deals with, and cosines and other roots, which are adjoined one at a time.
class FieldBuilder {
 public:
  explicit FieldBuilder(long largest_degree) : limit_(largest_degree) {}

  /// False when the field is already known to be too large.
  bool include(const Number& number);
  /// Nothing when the field is too large, or a number is not visibly algebraic.
  std::optional<FieldElements> finish(const Context& context);

 private:
  struct Part {
    Rational multiple;
    std::size_t surd;
    /// Indices into `others_`, with exponents.
    std::vector<std::pair<std::size_t, long>> powers;
  };

  std::optional<Part> surd_part(const Surd& surd);
  std::size_t other_atom(const Number& atom);
  bool start_with_surds();
  bool adjoin(const Number& atom);
  void move_to(const Algebraic& sum, RationalPoly element, long multiple);
  std::vector<Number> readable_powers() const;

  long limit_;
  /// The roots of these are a basis of the field of all square roots so far. Entry 2^k is the k-th
  /// generator, and the others are their products.
  std::vector<Integer> radicands_ = {1};
  std::vector<Number> others_;
  std::vector<std::vector<Part>> numbers_;

  Algebraic generator_;
  /// The roots of `radicands_`, then `others_`, as polynomials in the generator.
  std::vector<RationalPoly> atoms_;
  /// For each of `others_`, the factor by which it raised the degree.
  std::vector<long> steps_;
};

}  // namespace zeig::core::elimination
