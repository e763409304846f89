// A state as a matrix, with some parties for its rows and the others for its columns.
//
// A product state is a product across every cut, so G is at most the matrix's norm. That is the
// largest norm among the blocks into which the matrix falls apart.
#pragma once

#include "subdivision/singular.hpp"
#include "subdivision/sparse.hpp"

namespace zeig::core::subdivision {

/// For each party, the side that it is on.
using Sides = std::vector<bool>;

class Cut {
 public:
  Cut(const Sparse& state, Sides sides, const Context& context);

  const Sparse& state() const { return *state_; }
  /// The blocks are in order of falling Frobenius norm.
  std::size_t size() const { return blocks_.size(); }
  Matrix block(std::size_t index) const;
  /// At least the Frobenius norm of the block's doubles.
  double frobenius(std::size_t index) const { return above(std::sqrt(blocks_[index].mass), 3); }

  /// The factors of a block's row and column vectors, if those are products: each party takes the
  /// entries that differ from the given row or column in its own level alone.
  template <class Scalar>
  std::vector<std::vector<Scalar>> factors(std::size_t index, const std::vector<Scalar>& left,
                                           const std::vector<Scalar>& right, std::size_t row,
                                           std::size_t column) const {
    std::vector<std::vector<Scalar>> result;
    for (const Level dimension : state_->tensor.dims()) result.emplace_back(dimension);
    for (const Source& s : sources(index, true, row)) result[s.party][s.level] = left[s.line];
    for (const Source& s : sources(index, false, column)) result[s.party][s.level] = right[s.line];
    return result;
  }

 private:
  struct Block {
    double mass = 0;
    std::uint32_t first = 0;
    std::uint32_t size = 0;
    std::uint32_t rows = 0;
    std::uint32_t columns = 0;
    /// The side that indexes its rows, which are the fewer.
    bool row_side = true;
  };
  struct Source {
    std::size_t party;
    Level level;
    std::size_t line;
  };

  std::vector<Source> sources(std::size_t index, bool rows, std::size_t pivot) const;

  const Sparse* state_;
  Sides sides_;
  std::vector<Entry> entries_;
  std::vector<Block> blocks_;
};

}  // namespace zeig::core::subdivision
