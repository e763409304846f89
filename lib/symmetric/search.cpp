#include "symmetric/search.hpp"

#include <algorithm>
#include <atomic>

#include "subdivision/search.hpp"
#include "symmetric/ascent.hpp"
#include "symmetric/cells.hpp"
#include "symmetric/discs.hpp"
#include "symmetric/flattening.hpp"
#include "symmetric/moduli.hpp"
#include "symmetric/patch.hpp"

namespace zeig::core::symmetric {
namespace {

/// Up to this dimension a witness is polished by Newton's method.
constexpr Level largest_polished = 48;
constexpr long float_bits = 44;

/// The problem that subdivision::Search solves.
template <class Scalar>
class Survey {
 public:
  using Cell = symmetric::Cell;
  using Item = subdivision::Bounded<Cell>;
  struct Scratch {};

  Survey(const Landscape& land, const Evaluator<Scalar>& evaluator, const Goal& goal,
         Estimate& best)
      : land_(land),
        evaluator_(evaluator),
        goal_(goal),
        best_(best),
        cells_(land, evaluator),
        flattenings_(land.p),
        patch_angle_(land.growth.angle_for(0.06)) {}

  void run() {
    note_witness();
    std::vector<Item> roots;
    for (const Cell& cell : cells_.roots()) roots.push_back({1, cell});
    const auto result = subdivision::Search<Survey>(*this, goal_.context).run(std::move(roots));
    best_.cap(overall(result.upper));
    if (best_.meets(goal_)) return;
    goal_.context.check();
    if (!land_.ceiling) flattenings_.tighten(HUGE_VAL, goal_, best_);
    best_.shortfall = "the maximum is too flat to be resolved any further";
  }

  double goal() const { return enough_; }

  bool split(const Item& item, Scratch& /*unused*/, std::vector<Item>& parts) const {
    if (!cells_.can_split(item.cell)) return false;
    splits_.fetch_add(1, std::memory_order_relaxed);
    for (const Cell& half : cells_.halves(item.cell)) {
      const auto shape = cells_.shape(half);
      const double upper = cells_.bound(shape);
      if (upper <= enough_ || !discs_.cover(shape.centre.data(), shape.angle, 1))
        parts.push_back({upper, half});
    }
    return true;
  }

  void review(std::span<const Item> samples, double upper) {
    best_.cap(overall(upper));
    try {
      for (const Item& sample : samples) {
        if (sample.upper > enough_) inspect(sample, &sample == samples.data());
      }
      try_flattenings(static_cast<double>(splits_) * static_cast<double>(land_.p.terms.size()));
    } catch (const Interrupted&) {
      // The search sees the same context, and returns its bound.
      return;
    }
    goal_.report(best_.lower, best_.upper);
  }

 private:
  /// A highest point lies in an open cell, in a settled one, or in a patch.
  Ball overall(double cells) const {
    const Ball bound = shifted(Ball::from_double(std::max(cells, 0.0)), evaluator_.scale());
    return surely_at_most(bound, patch_bound_) ? patch_bound_ : bound;
  }

  void note_witness() {
    lower_ = shifted(best_.lower, -evaluator_.scale()).lower_double();
    enough_ = std::max(enough_, shifted(best_.enough(goal_), -evaluator_.scale()).lower_double());
    if (best_.meets(goal_)) enough_ = HUGE_VAL;
  }

  void try_flattenings(double work) {
    if (land_.ceiling || best_.meets(goal_)) return;
    flattenings_.tighten(work, goal_, best_);
    note_witness();
  }

  Summit<Scalar> climb(std::vector<Scalar> x) {
    auto summit = ascend(land_.p, evaluator_, std::move(x), Climb::nearby, goal_.context);
    if (summit.height - summit.error > lower_) {
      best_.offer(land_.p, summit.balls(), rough, goal_.context);
      note_witness();
    }
    return summit;
  }

  /// Looks for a better witness, and for a new patch, near an open cell.
  void inspect(const Item& sample, bool highest) {
    const auto shape = cells_.shape(sample.cell);
    if (discs_.cover(shape.centre.data(), 0, 1)) return;
    const auto summit = climb({shape.centre.begin(), shape.centre.begin() + land_.p.dimension});
    // Splitting the highest cell cannot get its bound under the rounding error.
    const bool stuck = highest && sample.upper <= summit.height + 4 * summit.error;
    const bool promising = shape.angle <= patch_angle_ && competes(summit);
    if (!stuck && !(promising && splits_ >= next_attempt_)) return;
    if (cover(summit) || !stuck) return;
    enough_ = std::max(enough_, sample.upper);
  }

  bool competes(const Summit<Scalar>& summit, double margin = 0) const {
    return summit.height > summit.error &&
           summit.height + 1024 * summit.error >= (1 - margin) * lower_;
  }

  /// Adds a patch around the summit, and more along its ridge.
  bool cover(const Summit<Scalar>& summit) {
    if (discs_.cover(summit.x.data(), 0, 0.75) || !competes(summit)) return false;
    if (!land_.real() && cover_all_phases(summit)) return true;
    std::vector<Vector> onward;
    if (!add_patches({summit}, onward)) {
      pause_ = std::min(2 * pause_, std::size_t{1} << 20);
      next_attempt_ = splits_ + pause_;
      polish(land_, summit.balls(), goal_, best_);
      note_witness();
      return false;
    }
    // A bipartition may settle the whole ridge at once.
    if (!onward.empty()) try_flattenings(1e6);
    // Ends because the centres of patches keep a distance from each other.
    while (!onward.empty() && !best_.meets(goal_)) {
      std::vector<Summit<Scalar>> summits;
      for (const Vector& x : std::exchange(onward, {})) {
        auto next = climb(floats_of<Scalar>(x));
        if (competes(next, ridge_margin_) && !discs_.cover(next.x.data(), 0, 0.75))
          summits.push_back(std::move(next));
      }
      add_patches(summits, onward);
      goal_.report(best_.lower, best_.upper);
    }
    return true;
  }

  bool cover_all_phases(const Summit<Scalar>& summit) {
    if (!moduli_) moduli_.emplace(land_.p, goal_.prec);
    const double noise = summit.error / summit.height;
    const Ball height = shifted(Ball::from_double(summit.height), evaluator_.scale());
    if (!moduli_->agrees_at(summit.balls(), height, 1024 * noise, goal_.context)) return false;
    const auto patch = moduli_->patch_at(summit.balls(), noise, goal_);
    if (!patch) return false;
    if (!surely_at_most(patch->bound, best_.enough(goal_)))
      polish(land_, summit.balls(), goal_, best_);
    note_witness();
    return accept(*patch, 0, Phases::all);
  }

  bool add_patches(const std::vector<Summit<Scalar>>& summits, std::vector<Vector>& onward) {
    if (discs_.size() > 4 && goal_.bits > 3 * float_bits) secure_float_digits();
    std::vector<std::optional<Patch>> patches(summits.size());
    std::vector<Estimate> found(summits.size(), best_);
    parallel_for(goal_.context, summits.size(), [&](std::size_t k) {
      const double noise = summits[k].error / summits[k].height;
      patches[k] = patch_near(land_, summits[k].balls(), noise, goal_, found[k]);
    });
    bool added = false;
    for (std::size_t k = 0; k < summits.size(); ++k) {
      best_.merge(found[k]);
      note_witness();
      if (!patches[k] || !accept(*patches[k], summits[k].error, Phases::own)) continue;
      onward.insert(onward.end(), patches[k]->onward.begin(), patches[k]->onward.end());
      added = true;
      // Where a ridge lies this little under the maximum, cells would cost more than patches.
      const double cell = cells_.variables() > 1 ? patches[k]->radius / 64 : 0;
      ridge_margin_ = land_.growth.cubic() * cell * cell * cell;
    }
    return added;
  }

  /// Many patches to many digits take long, so a short search first gets what an interruption would
  /// otherwise lose.
  void secure_float_digits() {
    if (std::exchange(secured_, true)) return;
    Goal first = goal_;
    first.prec -= goal_.bits - float_bits;
    first.bits = float_bits;
    first.tolerance = shifted(Ball(1), -float_bits);
    Survey(land_, evaluator_, first, best_).run();
  }

  bool accept(const Patch& patch, double error, Phases phases) {
    // A patch must do better than the floats could.
    const Ball noise = shifted(Ball::from_double(error), evaluator_.scale());
    const Ball bound = upper_end(patch.bound);
    if (!surely_at_most(bound, add(best_.enough(goal_), noise, goal_.prec))) return false;
    if (!discs_.add(floats_of<Scalar>(patch.centre), patch.radius, phases)) return false;
    if (!surely_at_most(bound, patch_bound_)) patch_bound_ = bound;

    return true;
  }

  const Landscape& land_;
  const Evaluator<Scalar>& evaluator_;
  const Goal& goal_;
  Estimate& best_;
  Cells<Scalar> cells_;
  Flattenings flattenings_;
  double patch_angle_;
  Discs<Scalar> discs_;
  std::optional<Moduli> moduli_;
  Ball patch_bound_;
  double lower_ = 0;
  double enough_ = 0;
  /// Read only between rounds, so it is the same for every thread count.
  mutable std::atomic<std::size_t> splits_ = 0;
  /// After a failed patch, the search goes on for a while before the next attempt.
  std::size_t next_attempt_ = 0;
  std::size_t pause_ = 64;
  double ridge_margin_ = 0;
  bool secured_ = false;
};

/// The best that can be had with no subdivision: many ascents, and the flattenings.
template <class Scalar>
void estimate_from_afar(const Landscape& land, const Evaluator<Scalar>& evaluator, const Goal& goal,
                        Estimate& best) {
  const Polynomial& p = land.p;
  const std::size_t starts =
      std::clamp<std::size_t>(4'000'000 / (p.terms.size() + p.dimension), 8, 256);
  const auto rough_top = explore(p, evaluator, starts, goal.context);
  const auto top = ascend(p, evaluator, rough_top.x, Climb::thorough, goal.context);
  best.offer(p, top.balls(), std::min(goal.prec, 2 * rough), Context());
  goal.report(best.lower, best.upper);
  if (!land.ceiling) Flattenings(p).tighten(HUGE_VAL, goal, best);
  const bool close = surely_at_most(best.upper, add(best.lower, shifted(best.lower, -30), rough));
  if (close && !best.meets(goal) && p.dimension <= largest_polished) {
    polish(land, best.witness, goal, best);
  }
  best.shortfall =
      "the state has too many levels for subdivision, and its bipartitions leave a gap";
}

template <class Scalar>
void search_with(Landscape& land, const Goal& goal, Estimate& best) {
  const Evaluator<Scalar> evaluator(land.p);
  std::size_t variables = land.p.dimension - 1;
  if (!land.real() && variables <= most_variables) {
    land.torus = Torus(land.p);
    variables += land.p.dimension - land.torus.weights().size();
  }
  if (variables > most_variables) return estimate_from_afar(land, evaluator, goal, best);
  if (variables > 4) {
    const auto top = explore(land.p, evaluator, 2 * variables, goal.context);
    best.offer(land.p, top.balls(), rough, goal.context);
  }
  Survey<Scalar>(land, evaluator, goal, best).run();
}

}  // namespace

void search(const Polynomial& p, const std::optional<Ball>& ceiling, const Goal& goal,
            Estimate& best) {
  Landscape land{p, ceiling};
  land.real() ? search_with<double>(land, goal, best) : search_with<Complex>(land, goal, best);
}

}  // namespace zeig::core::symmetric
