#include "subdivision/branch.hpp"

#include "base/random.hpp"
#include "subdivision/corners.hpp"
#include "subdivision/search.hpp"
#include "subdivision/slope.hpp"

namespace zeig::core::subdivision {
namespace {

constexpr std::size_t most_landmarks = 8192;
/// Lower local maxima than this share of the best are left to the cells' bounds.
constexpr double landmark_share = 0.98;

/// A local maximum that is known, with the radius to which its ball can be cut out, if any.
struct Landmark {
  Factors centre;
  double reach = 0;
};

/// The sum of the searched parties' squared sines, or something above `limit`.
template <class Centre>
double squared_distance(const Factors& unit, const Centre& centre, double limit) {
  double sum = 0;
  for (std::size_t party = 0; party + 2 < unit.size() && sum <= limit; ++party) {
    sum += square(sine_between(unit[party], centre(party)));
  }
  return sum;
}

class ProductProblem {
 public:
  using Cell = subdivision::Cell;
  struct Scratch {
    Shape shape;
    SlopeWorkspace slope;
    CornerBound::Workspace workspace;
  };

  ProductProblem(const BranchTask& task, const Context& context)
      : task_(task), context_(context), domain_(task.state, task.gauge), bound_(task.state) {
    raise(task.reached);
    climb(task.start);
  }

  double goal() const { return goal_; }
  BranchResult take() { return std::move(result_); }

  std::vector<Bounded<Cell>> roots() const {
    std::vector<Bounded<Cell>> roots;
    Scratch scratch;
    for (const Cell& cell : domain_.roots()) {
      context_.check();
      add(cell, task_.ceiling, scratch, roots);
    }
    return roots;
  }

  bool split(const Bounded<Cell>& parent, Scratch& scratch,
             std::vector<Bounded<Cell>>& parts) const {
    if (parent.cell.next_axis < 0) return false;
    for (const std::uint32_t half : {0U, 1U}) {
      Cell cell = parent.cell;
      cell.paths[cell.next_axis] = 2 * cell.paths[cell.next_axis] + half;
      ++cell.depth;
      add(cell, parent.upper, scratch, parts);
    }
    return true;
  }

  void review(std::span<const Bounded<Cell>> samples, double upper) {
    context_.progress(value_, std::max(upper, value_));
    try {
      for (const Bounded<Cell>& sample : samples) {
        // Each climb that finds nothing new makes the next ones rarer.
        if (++skipped_ < std::min<std::size_t>(fruitless_ / 4, 32)) continue;
        skipped_ = 0;
        fruitless_ = visit(sample.cell) ? 0 : fruitless_ + 1;
      }
    } catch (const Interrupted&) {
      // The search sees the same context, and ends with the bound that it has.
    }
  }

 private:
  void add(Cell cell, double ceiling, Scratch& scratch, std::vector<Bounded<Cell>>& cells) const {
    const Shape& shape = scratch.shape;
    if (!domain_.describe(cell, scratch.shape)) return;
    const bool small = shape.spread < 2 * square(widest_reach_);
    if (small && cell.peak >= 0 && is_inside(shape, landmarks_[cell.peak])) return;
    find_uphill(task_.state, scratch.shape, scratch.slope);
    domain_.add_corners(cell, scratch.shape);
    const double upper = bound_(shape, goal_, ceiling, scratch.workspace);
    if (small && upper > goal_ && (cell.peak < 0 || cell.depth % 8 == 0)) {
      cell.peak = nearest_peak(shape);
    }
    cell.next_axis = static_cast<std::int8_t>(shape.spread > finest_spread_ ? shape.widest : -1);
    cells.push_back({upper, cell});
  }

  /// Angles obey the triangle inequality, and the sine is subadditive.
  static bool is_inside(const Shape& shape, const Landmark& landmark) {
    double tangents = 0;
    for (std::size_t party = 0; party < shape.patches.size(); ++party) {
      const Patch& patch = shape.patches[party];
      const double sine =
          sine_between(landmark.centre[party], patch.centre) + patch.sine + 2 * Peak::drift;
      if (sine > 0.99) return false;
      tangents += square(sine) / (1 - square(sine));
    }
    return tangents <= square(landmark.reach);
  }

  std::int32_t nearest_peak(const Shape& shape) const {
    const auto centre = [&](std::size_t party) { return std::span(shape.patches[party].centre); };
    std::int32_t nearest = -1;
    double least = std::numeric_limits<double>::infinity();
    for (const std::int32_t index : cut_out_) {
      const double distance = squared_distance(landmarks_[index].centre, centre, least);
      if (distance >= least) continue;
      least = distance;
      nearest = index;
    }
    return nearest;
  }

  /// Whether a landmark is within `radius`, or within its own reach.
  bool is_known(const Factors& factors, double radius) const {
    const auto centre = [&](std::size_t party) { return std::span(factors[party]); };
    return std::any_of(landmarks_.begin(), landmarks_.end(), [&](const Landmark& landmark) {
      const double limit = square(landmark.reach > 0 ? landmark.reach : radius);
      return squared_distance(landmark.centre, centre, limit) <= limit;
    });
  }

  /// Climbs from the cell's centre, and tells whether that was of use.
  bool visit(const Cell& cell) {
    Shape shape;
    domain_.describe(cell, shape);
    Factors factors;
    for (const Patch& patch : shape.patches) factors.push_back(patch.centre);
    for (std::size_t party = factors.size(); party < task_.state.order(); ++party) {
      Vector& factor = factors.emplace_back(task_.state.dims[party]);
      for (Complex& z : factor) z = random_.uniform();
    }
    for (Vector& factor : factors) normalize(factor);
    const Witness centre =
        ascend(task_.state, std::move(factors), {30, 1e-9}, context_, shape.patches.size());
    if (centre.value <= value_ && is_known(centre.factors, 0.02)) return false;
    return climb(centre.factors);
  }

  bool climb(const Factors& start) {
    Witness top = ascend(task_.state, start, {60, 1e-5}, context_);
    if (top.value < landmark_share * value_) return false;
    const bool has_hessian = task_.state.freedom() <= Expansion::largest_freedom;
    top = has_hessian ? polished(task_.state, top, context_)
                      : ascend(task_.state, top.factors, {2000, 0}, context_);
    const bool higher = top.value > value_ * (1 + 1e-15);
    if (higher) raise(top.value);
    if (top.value > result_.best.value) result_.best = top;
    if (landmarks_.size() >= most_landmarks || is_known(top.factors, 1e-3)) return higher;
    double reach = 0;
    if (has_hessian) {
      const PeakProof proof(task_.state, top.factors, context_);
      reach = proof.reach();
      if (reach > 0) {
        result_.peaks.push_back(*proof.peak());
        cut_out_.push_back(static_cast<std::int32_t>(landmarks_.size()));
        widest_reach_ = std::max(widest_reach_, reach);
      }
    }
    landmarks_.push_back({std::move(top.factors), reach});
    return higher || reach > 0;
  }

  void raise(double value) {
    value_ = value;
    const double rounding = 1.25 * bound_.rounding(value);
    const double allowed = 0.75 * task_.tolerance * value;
    // Past the reach of doubles, a cell is done only when it is below the maximum or cut out.
    goal_ = std::max(goal_, allowed > rounding ? value + allowed : value - rounding);
    finest_spread_ = rounding / value / 8;
  }

  const BranchTask& task_;
  const Context& context_;
  Domain domain_;
  CornerBound bound_;
  Random random_{1};
  BranchResult result_;
  double value_ = 0;
  double goal_ = 0;
  /// Halving a smaller cell gains less than the rounding errors.
  double finest_spread_ = 0;
  std::vector<Landmark> landmarks_;
  /// The landmarks that have a reach.
  std::vector<std::int32_t> cut_out_;
  double widest_reach_ = 0;
  std::size_t fruitless_ = 0;
  std::size_t skipped_ = 0;
};

}  // namespace

BranchResult branch_and_bound(const BranchTask& task, const Context& context) {
  using ProductSearch = Search<ProductProblem>;
  ProductProblem problem(task, context);
  ProductSearch search = task.capacity > 0 ? ProductSearch(problem, context, task.capacity)
                                           : ProductSearch(problem, context);
  const double upper = search.run(problem.roots()).upper;
  BranchResult result = problem.take();
  result.elsewhere = std::max(upper, 0.0);
  return result;
}

}  // namespace zeig::core::subdivision
