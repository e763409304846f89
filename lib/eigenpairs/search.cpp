#include "eigenpairs/search.hpp"

#include "eigenpairs/inspect.hpp"
#include "eigenpairs/probe.hpp"

namespace zeig::core::eigenpairs {
namespace {

constexpr std::size_t tasks_per_round = 32;
constexpr long work_per_task = 1'000'000;
// Boxes are not split below this radius, nor below the larger one around a singular point.
constexpr double smallest_radius = 0x1p-24;
constexpr double singular_radius = 0x1p-10;
// Off the middle, so that zeros at 0 and other simple numbers do not fall on a cut.
constexpr double cut = 0.4871;
constexpr double hasty_family_radius = 0.3;

/// Boxes of this radius outline a family without being too many.
double family_radius(std::size_t variables) {
  return variables <= 2 ? 0x1p-7 : variables == 3 ? 0x1p-5 : variables == 4 ? 0x1p-4 : 0x1p-3;
}

template <class T>
void append(std::vector<T>& list, std::vector<T>& more) {
  list.insert(list.end(), std::make_move_iterator(more.begin()),
              std::make_move_iterator(more.end()));
}

}  // namespace

/// A depth-first search from one cell, which stops after a fixed amount of work.
class Search::Task {
 public:
  Task(const Search& search, Cell start, bool thorough)
      : search_(search), inspector_(search.expansion_), thorough_(thorough) {
    stack.push_back(std::move(start));
  }

  void run(const Context& context) {
    const long cost = search_.expansion_.cost();
    const auto degree = static_cast<double>(search_.expansion_.monomials().degree);
    const double fine_radius = family_radius(search_.domain_.size()) / (8 + degree);
    while (!stack.empty() && found.work < work_per_task) {
      Cell cell = std::move(stack.back());
      stack.pop_back();
      const bool fine = radius_of(cell.box) < fine_radius;
      const long before = found.work;
      found.work += cost;
      visit(std::move(cell), thorough_ || !fine);
      if (fine) found.fine_work += found.work - before;
    }
    if (!found.flat.empty()) found.fine_work = found.work;
    context.check();
  }

  std::vector<Cell> stack;
  Leftovers found;

 private:
  // Each visit shrinks the widest side by a constant factor, down to `smallest_radius`.
  void visit(Cell cell, bool may_split) {
    before_ = cell.box;
    const Finding finding = inspector_.narrow(cell.box);
    if (finding == Finding::empty) return;
    const double radius = radius_of(cell.box);
    if (radius < smallest_radius) return settle(std::move(cell.box));
    if (radius < 0.6 * radius_of(before_)) return stack.push_back(std::move(cell));
    if (finding == Finding::blurred) return settle(std::move(cell.box));
    if (finding == Finding::curved && cell.splits % cell.box.size() == 0 &&
        radius < (thorough_ ? family_radius(cell.box.size()) : hasty_family_radius)) {
      const Singularity seen = probe(search_.expansion_.monomials(), inspector_.model(), before_,
                                     search_.domain_, found.work);
      if (seen == Singularity::family) return found.flat.push_back(std::move(cell.box));
      if (seen == Singularity::noise || (seen == Singularity::point && radius < singular_radius)) {
        return found.unclear.push_back(std::move(cell.box));
      }
    }
    if (!may_split) return found.skipped.push_back(std::move(cell.box));
    split(std::move(cell));
  }

  void split(Cell cell) {
    const std::size_t side = widest_side(cell.box);
    ++cell.splits;
    stack.push_back(cell);
    Span& span = cell.box[side];
    span.high = stack.back().box[side].low = span.low + cut * (span.high - span.low);
    stack.push_back(std::move(cell));
  }

  /// The box is widened so that a zero on its boundary lies well inside, and further if its sides
  /// are too short for the derivatives to stand out from the rounding errors.
  void settle(Box box) {
    for (const double least : {0x1p-200, smallest_radius}) {
      if (radius_of(box) >= singular_radius) break;
      Box wider = box;
      for (Span& side : wider) {
        const double margin = side.radius() + std::fabs(side.centre()) * 0x1p-48 + least;
        side = {side.low - margin, side.high + margin};
      }
      if (inspector_.has_at_most_one_zero(wider)) return found.single.push_back(std::move(wider));
    }
    found.unclear.push_back(std::move(box));
  }

  const Search& search_;
  Inspector inspector_;
  bool thorough_;
  Box before_;
};

Search::Search(const Expansion& expansion, Box domain)
    : expansion_(expansion), domain_(std::move(domain)), pending_{{domain_, 0}} {}

std::vector<Box> Search::abandon() {
  std::vector<Box> boxes;
  boxes.reserve(pending_.size());
  for (Cell& cell : pending_) boxes.push_back(std::move(cell.box));
  pending_.clear();
  return boxes;
}

Leftovers Search::round(bool thorough, const Context& context) {
  const std::size_t count = std::min(tasks_per_round, pending_.size());
  const std::size_t first = pending_.size() - count;
  std::vector<std::vector<Cell>> stacks(count);
  std::vector<Leftovers> parts(count);
  parallel_for(context, count, [&](std::size_t k) {
    Task task(*this, std::move(pending_[first + k]), thorough);
    task.run(context);
    stacks[k] = std::move(task.stack);
    parts[k] = std::move(task.found);
  });
  pending_.resize(first);
  Leftovers all;
  for (std::size_t k = 0; k < count; ++k) {
    append(pending_, stacks[k]);
    append(all.single, parts[k].single);
    append(all.unclear, parts[k].unclear);
    append(all.flat, parts[k].flat);
    append(all.skipped, parts[k].skipped);
    all.work += parts[k].work;
    all.fine_work += parts[k].fine_work;
  }
  return all;
}

}  // namespace zeig::core::eigenpairs
