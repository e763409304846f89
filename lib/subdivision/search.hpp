// Branch and bound for the maximum of a function over a union of cells.
//
// The frontier holds the cells whose bound exceeds the goal. While it fits in memory, each round
// splits its upper half. Once it is full, each pass searches below every cell depth first, down to
// a level that falls from pass to pass, and keeps only that cell's improved bound. So the largest
// bound in the frontier is valid at every moment, and falls steadily.
//
// Threads share out fixed chunks of a round, and the problem changes only between rounds, so a
// search that finishes does the same arithmetic for every thread count.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "base/context.hpp"

namespace zeig::core::subdivision {

/// A cell and a proved bound on the function over it, which is never NaN.
template <class Cell>
struct Bounded {
  double upper;
  Cell cell;
};

struct SearchResult {
  /// Bounds the function on every cell, apart from those that the problem dropped itself.
  double upper = -std::numeric_limits<double>::infinity();
  /// The context did not expire. `upper` may still exceed the goal, if a cell could not be split.
  bool finished = false;
};

/// What a Problem provides:
///
///   using Cell = ...;     copyable
///   using Scratch = ...;  default-constructible working memory, never shared between threads
///
///   double goal() const;
///     A cell whose bound is at most this needs no more work. It never falls.
///   bool split(const Bounded<Cell>&, Scratch&, std::vector<Bounded<Cell>>& parts) const;
///     Appends parts that cover the cell, with their bounds. It may leave out a part that it
///     accounts for itself, such as one inside a peak's neighbourhood. Returns false for a cell
///     that is too small to split. Called from many threads.
///   void review(std::span<const Bounded<Cell>> samples, double upper);
///     Called between rounds on one thread with some open cells, the highest first, and the
///     current overall bound: the place to climb to better witnesses, add peaks and show progress.
template <class Problem>
class Search {
 public:
  using Item = Bounded<typename Problem::Cell>;

  /// The frontier stays under `capacity` cells, give or take one round's growth.
  Search(Problem& problem, const Context& context,
         std::size_t capacity = (std::size_t{48} << 20) / sizeof(Item))
      : problem_(problem), context_(context), capacity_(capacity) {}

  SearchResult run(std::vector<Item> roots) {
    frontier_ = std::move(roots);
    // Ends because a cell can be split only so many times.
    while (true) {
      prune();
      if (frontier_.empty()) return {settled_, true};
      if (context_.expired()) return {std::max(settled_, highest().upper), false};
      frontier_.size() < capacity_ ? widen() : deepen();
    }
  }

 private:
  using Scratch = typename Problem::Scratch;
  static constexpr double nothing = -std::numeric_limits<double>::infinity();
  static constexpr std::size_t chunk = 64;
  static constexpr std::size_t widest_round = std::size_t{1} << 17;
  static constexpr std::size_t slice = std::size_t{1} << 14;

  /// What the work on one chunk leaves.
  struct Yield {
    std::vector<Item> open;
    double settled = nothing;
    double splits = 0;
  };

  static bool lower(const Item& a, const Item& b) { return a.upper < b.upper; }
  const Item& highest() const {
    return *std::max_element(frontier_.begin(), frontier_.end(), lower);
  }

  void prune() {
    const double goal = problem_.goal();
    std::erase_if(frontier_, [&](const Item& item) {
      if (item.upper <= goal) settled_ = std::max(settled_, item.upper);
      return item.upper <= goal;
    });
  }

  /// Appends the item's parts to yield.open, except those that need no more work.
  void split(const Item& item, Scratch& scratch, Yield& yield) const {
    const std::size_t first = yield.open.size();
    yield.splits += 1;
    if (!problem_.split(item, scratch, yield.open)) {
      yield.settled = std::max(yield.settled, item.upper);
    }
    const double goal = problem_.goal();
    for (std::size_t k = yield.open.size(); k-- > first;) {
      Item& part = yield.open[k];
      part.upper = std::min(part.upper, item.upper);
      if (part.upper > goal) continue;
      yield.settled = std::max(yield.settled, part.upper);
      std::swap(part, yield.open.back());
      yield.open.pop_back();
    }
  }

  /// Runs work(item, scratch, yield) on each item, and gathers the yields in order.
  template <class Work>
  Yield for_each(std::span<Item> items, const Work& work) {
    std::vector<Yield> yields((items.size() + chunk - 1) / chunk);
    const auto body = [&](std::size_t index) {
      Scratch scratch;
      Yield yield;
      const std::size_t end = std::min(items.size(), (index + 1) * chunk);
      for (std::size_t k = index * chunk; k < end; ++k) work(items[k], scratch, yield);
      yields[index] = std::move(yield);
    };
    parallel_for(yields.size() < 4 ? Context() : context_, yields.size(), body);
    Yield all;
    for (const Yield& yield : yields) {
      all.open.insert(all.open.end(), yield.open.begin(), yield.open.end());
      all.splits += yield.splits;
      settled_ = std::max(settled_, yield.settled);
    }
    return all;
  }

  /// Shows the problem the highest cell and `count` of `cells`, evenly spaced.
  void review(std::span<const Item> cells, std::size_t count) {
    if (frontier_.empty()) return;
    std::vector<Item> samples = {highest()};
    count = std::min(count, cells.size());
    for (std::size_t k = 0; k < count; ++k) samples.push_back(cells[k * cells.size() / count]);
    problem_.review(samples, std::max(settled_, samples.front().upper));
  }

  void widen() {
    const std::size_t count =
        std::min({frontier_.size(), std::max(frontier_.size() / 2, chunk), widest_round});
    const std::size_t kept = frontier_.size() - count;
    std::nth_element(frontier_.begin(), frontier_.begin() + kept, frontier_.end(), lower);
    const Yield yield = for_each(std::span(frontier_).subspan(kept),
                                 [&](const Item& item, Scratch& scratch, Yield& out) {
                                   if (context_.expired()) return out.open.push_back(item);
                                   split(item, scratch, out);
                                 });
    frontier_.erase(frontier_.begin() + kept, frontier_.end());
    frontier_.insert(frontier_.end(), yield.open.begin(), yield.open.end());
    review(yield.open, count / 256);
  }

  /// Lowers the item's bound to `level`, if the budget allows. Otherwise leaves in yield.open the
  /// cell at which it gave up, which is likely to be close to a maximum.
  void descend(Item& item, double level, Scratch& scratch, Yield& yield) const {
    if (item.upper <= level || context_.expired()) return;
    Yield stack{{item}};
    std::optional<Item> stuck;
    double upper = nothing;
    for (std::size_t step = 1; !stack.open.empty(); ++step) {
      const Item top = std::move(stack.open.back());
      stack.open.pop_back();
      if (!stuck && (step > budget_ || (step % 16 == 0 && context_.expired()))) stuck = top;
      if (stuck || top.upper <= level) {
        upper = std::max(upper, top.upper);
      } else {
        split(top, scratch, stack);
      }
    }
    item.upper = upper;
    yield.settled = std::max(yield.settled, stack.settled);
    yield.splits += stack.splits;
    if (stuck) yield.open.push_back(*stuck);
  }

  void deepen() {
    const double goal = problem_.goal();
    const double level = goal + (highest().upper - goal) * kept_gap_;
    double splits = 0;
    bool stuck = false;
    for (std::size_t first = 0; first < frontier_.size() && !context_.expired(); first += slice) {
      const auto items =
          std::span(frontier_).subspan(first, std::min(slice, frontier_.size() - first));
      const Yield yield = for_each(items, [&](Item& item, Scratch& scratch, Yield& out) {
        descend(item, level, scratch, out);
      });
      splits += yield.splits;
      stuck = stuck || !yield.open.empty();
      review(yield.open, 16);
    }
    if (stuck) budget_ *= 2;
    // A pass repeats the work of the one before, so it should cost several times as much.
    if (splits <= 3 * last_pass_) kept_gap_ *= kept_gap_;
    if (splits > 10 * last_pass_ && last_pass_ > 0) kept_gap_ = std::sqrt(kept_gap_);
    last_pass_ = splits;
  }

  Problem& problem_;
  const Context& context_;
  std::size_t capacity_;
  std::vector<Item> frontier_;
  /// The largest bound among the cells that have left the frontier.
  double settled_ = nothing;
  /// The share of the gap between goal and bound that the next pass leaves.
  double kept_gap_ = 0.7;
  double last_pass_ = 0;
  /// The steps that a pass may spend below one cell.
  std::size_t budget_ = std::size_t{1} << 16;
};

}  // namespace zeig::core::subdivision
