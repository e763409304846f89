#include "subdivision/cut.hpp"

#include <numeric>

namespace zeig::core::subdivision {
namespace {

constexpr std::uint32_t unnumbered = ~std::uint32_t{0};

/// Renames the keys, all below `range`, to numbers below their count, and returns a new range.
std::uint64_t renumber(std::vector<std::uint64_t>& keys, std::uint64_t range) {
  if (range <= keys.size()) return range;
  std::vector<std::uint64_t> distinct = keys;
  std::sort(distinct.begin(), distinct.end());
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  for (std::uint64_t& key : keys) {
    key = std::lower_bound(distinct.begin(), distinct.end(), key) - distinct.begin();
  }
  return distinct.size();
}

/// Numbers, below the number of terms, that are equal just when two kets agree on one side.
std::vector<std::uint64_t> line_numbers(const Tensor& tensor, const Sides& sides, bool side,
                                        const Context& context) {
  std::vector<std::uint64_t> keys(tensor.size());
  std::uint64_t range = 1;
  for (std::size_t party = 0; party < tensor.order();) {
    context.check();
    // As many parties as fit in the key.
    std::vector<std::size_t> group;
    for (; party < tensor.order() && range < (~0ULL >> 1) / tensor.dims()[party]; ++party) {
      if (sides[party] != side) continue;
      group.push_back(party);
      range *= tensor.dims()[party];
    }
    for (std::size_t term = 0; term < keys.size(); ++term) {
      const std::span<const Level> ket = tensor.ket(term);
      std::uint64_t key = keys[term];
      for (const std::size_t member : group) key = key * tensor.dims()[member] + ket[member];
      keys[term] = key;
    }
    const bool sorted = range > keys.size();
    range = renumber(keys, range);
    if (sorted && range == keys.size()) break;
  }
  return keys;
}

class DisjointSets {
 public:
  explicit DisjointSets(std::size_t size) : parents_(size) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }
  std::uint32_t find(std::uint32_t x) {
    while (parents_[x] != x) x = parents_[x] = parents_[parents_[x]];
    return x;
  }
  void join(std::uint32_t a, std::uint32_t b) {
    a = find(a);
    b = find(b);
    parents_[std::max(a, b)] = std::min(a, b);
  }

 private:
  std::vector<std::uint32_t> parents_;
};

}  // namespace

Cut::Cut(const Sparse& state, Sides sides, const Context& context)
    : state_(&state), sides_(std::move(sides)), entries_(state.values.size()) {
  const auto terms = static_cast<std::uint32_t>(entries_.size());
  const std::vector<std::uint64_t> rows = line_numbers(state.tensor, sides_, true, context);
  const std::vector<std::uint64_t> columns = line_numbers(state.tensor, sides_, false, context);
  DisjointSets lines(2 * terms);
  for (std::uint32_t term = 0; term < terms; ++term) lines.join(rows[term], terms + columns[term]);
  context.check();

  std::vector<std::uint32_t> block_of(terms, unnumbered);
  std::vector<std::uint32_t> place(2 * terms, unnumbered);
  for (std::uint32_t term = 0; term < terms; ++term) {
    std::uint32_t& index = block_of[lines.find(rows[term])];
    if (index == unnumbered) {
      index = blocks_.size();
      blocks_.emplace_back();
    }
    Block& block = blocks_[index];
    ++block.size;
    if (place[rows[term]] == unnumbered) place[rows[term]] = block.rows++;
    if (place[terms + columns[term]] == unnumbered) place[terms + columns[term]] = block.columns++;
  }
  std::uint32_t end = 0;
  for (Block& block : blocks_) {
    block.first = end += block.size;
    block.row_side = block.rows <= block.columns;
    if (!block.row_side) std::swap(block.rows, block.columns);
  }
  for (std::uint32_t term = terms; term-- > 0;) {
    Block& block = blocks_[block_of[lines.find(rows[term])]];
    Entry& entry = entries_[--block.first];
    entry = {place[rows[term]], place[terms + columns[term]], term};
    if (!block.row_side) std::swap(entry.row, entry.column);
  }
  for (std::size_t index = 0; index < size(); ++index) {
    AccurateSum mass;
    for (const Entry& entry : block(index).entries) mass.add(square(state.values[entry.term]));
    blocks_[index].mass = mass.value();
  }
  context.check();
  std::stable_sort(blocks_.begin(), blocks_.end(),
                   [](const Block& a, const Block& b) { return a.mass > b.mass; });
}

Matrix Cut::block(std::size_t index) const {
  const Block& block = blocks_[index];
  return {std::span(entries_).subspan(block.first, block.size), state_->values, block.rows,
          block.columns, state_->real};
}

std::vector<Cut::Source> Cut::sources(std::size_t index, bool rows, std::size_t pivot) const {
  const Matrix matrix = block(index);
  std::vector<std::size_t> kets(rows ? matrix.rows : matrix.columns);
  for (const Entry& entry : matrix.entries) kets[rows ? entry.row : entry.column] = entry.term;
  const std::span<const Level> origin = state_->tensor.ket(kets[pivot]);
  std::vector<Source> result;
  std::vector<std::size_t> parties;
  for (std::size_t party = 0; party < sides_.size(); ++party) {
    if ((sides_[party] == blocks_[index].row_side) != rows) continue;
    parties.push_back(party);
    result.push_back({party, origin[party], pivot});
  }
  for (std::size_t line = 0; line < kets.size(); ++line) {
    const std::span<const Level> ket = state_->tensor.ket(kets[line]);
    const auto differs = [&](std::size_t party) { return ket[party] != origin[party]; };
    const auto first = std::find_if(parties.begin(), parties.end(), differs);
    if (first != parties.end() && std::none_of(first + 1, parties.end(), differs)) {
      result.push_back({*first, ket[*first], line});
    }
  }
  return result;
}

}  // namespace zeig::core::subdivision
