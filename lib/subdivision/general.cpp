// The stages, from the cheapest: witnesses by ascent; a peak whose ball provably holds the maximum;
// bipartitions; and the search. Each one only narrows the record, so any of them may be cut short.
#include "subdivision/general.hpp"

#include <numeric>

#include "subdivision/bipartition.hpp"
#include "subdivision/branch.hpp"
#include "subdivision/invariance.hpp"
#include "subdivision/refine.hpp"

namespace zeig::core::subdivision {
namespace {

constexpr std::size_t first_starts = 4;
constexpr double first_sweeps = 60;
/// A state with more labels and levels gets cheap bounds before anything else.
constexpr double many_labels = 5e5;
/// The complex products that the further starts may take, and those of the best one's last ascent.
constexpr double exploring_work = 2e9;
constexpr double finishing_work = 4e8;
/// A reduction in doubles leaves an error that only a tolerance above this can absorb.
constexpr double coarse_tolerance = 1e-13;

class Solver {
 public:
  Solver(const Sparse& state, const Accuracy& accuracy, const Context& context)
      : state_(state),
        tensor_(state.tensor),
        context_(context),
        record_(state, accuracy, context),
        cuts_(state, record_, context) {}

  OverlapBounds run() {
    try {
      if (tensor_.order() > 2) dense_ = densified(state_);
      if (static_cast<double>(tensor_.size()) * tensor_.order() + levels() > many_labels)
        start_quickly();
      if (!record_.done()) tensor_.order() == 2 ? use_cuts() : use_all_stages();
      if (!record_.done()) refine_witness();
    } catch (const Interrupted&) {
      // The record holds what was proved before.
    }
    const bool near = record_.is_near(record_.upper());
    const bool done = record_.done();
    OverlapBounds bounds = record_.take();
    if (!done) bounds.shortfall = shortfall(near);
    return bounds;
  }

 private:
  const char* shortfall(bool near) const {
    if (context_.expired()) return "the search was stopped by the time limit or by cancellation";
    if (near && dense_ && (searched_ || degenerate_)) {
      return "no more digits are proved here unless the maxima are isolated and nondegenerate";
    }
    if (near || tensor_.order() == 2) return "the state is too large for this many digits";
    return "the state is too large to search, and no bipartition that was tried meets the witness";
  }

  void use_cuts() {
    if (record_.done()) return;
    cuts_.choose();
    cuts_.prove();
  }

  /// Cheap bounds for a large state, in case the time is short.
  void start_quickly() {
    cuts_.consider(leading_parties(tensor_, dense_ ? 4 : log_volume(tensor_) / 2));
    cuts_.prove_roughly();
    if (record_.done()) return;
    record_.offer(
        ascent(Starts(state_, context_)(0), finishing_work / 8, first_sweeps, 1e-4).factors);
  }

  void use_all_stages() {
    const Starts starts(state_, context_);
    explore(starts, 0, first_starts);
    try_peak();
    use_cuts();
    if (record_.done()) return;
    if (explore(starts, first_starts, start_count())) {
      try_peak();
      cuts_.prove();
    }
    if (record_.is_near(record_.upper())) refine_witness();
    if (dense_ && !record_.done()) search();
    cuts_.prove();
  }

  bool has_hessian() const { return dense_ && dense_->freedom() <= Expansion::largest_freedom; }

  double levels() const {
    return std::accumulate(tensor_.dims().begin(), tensor_.dims().end(), 0.0);
  }

  double sweep_work() const {
    return 4.0 * (dense_ ? dense_->values.size() : tensor_.size() * tensor_.order()) +
           16 * levels();
  }

  /// A small search finds the maximum by itself.
  std::size_t start_count() const {
    if (dense_ && dense_->freedom() <= 12) return 0;
    return std::min({16 * levels(), 2000.0, exploring_work / (first_sweeps * sweep_work())});
  }

  Witness ascent(Factors start, double work, double most_sweeps, double gain) const {
    const AscentLimits limits{
        static_cast<std::size_t>(std::clamp(work / sweep_work(), 3.0, most_sweeps)), gain};
    return dense_ ? ascend(*dense_, std::move(start), limits, context_)
                  : ascend(state_, std::move(start), limits, context_);
  }

  /// Ascends from a range of starts, and tells whether the witness improved.
  bool explore(const Starts& starts, std::size_t first, std::size_t end) {
    const double before = record_.best().value;
    const bool costly = sweep_work() > 1e6;
    const std::size_t batch = costly ? 2 : 32;
    for (; first < end && !record_.done(); first += batch) {
      std::vector<Witness> found(std::min(batch, end - first));
      parallel_for(sweep_work() * found.size() > 5e4 ? context_ : Context(), found.size(),
                   [&](std::size_t k) {
                     found[k] = ascent(starts(first + k), finishing_work / 2, first_sweeps, 1e-4);
                   });
      const auto lower = [](const Witness& a, const Witness& b) { return a.value < b.value; };
      Witness& top = *std::max_element(found.begin(), found.end(), lower);
      if (top.value > record_.best().value * (1 - 1e-3)) finish(std::move(top));
      context_.check();
    }
    return record_.best().value > before;
  }

  void finish(Witness witness) {
    if (context_.expired() || sweep_work() > 1e6) record_.offer(witness.factors);
    context_.check();
    witness = has_hessian()
                  ? polished(*dense_, ascent(witness.factors, finishing_work, 100, 1e-6), context_)
                  : ascent(witness.factors, finishing_work, 5000, 1e-16);
    record_.offer(std::move(witness.factors));
  }

  void try_peak() {
    if (!has_hessian() || record_.done()) return;
    const PeakProof proof(*dense_, record_.best().factors, context_);
    degenerate_ = !proof.peak();
    if (proof.is_global(context_)) settle({*proof.peak()}, 0, true);
  }

  /// Records the larger of `elsewhere` and the peaks' bounds, refining those if they are the exact
  /// state's and doubles are not enough.
  void settle(std::vector<Peak> peaks, double elsewhere, bool exact) {
    std::stable_sort(peaks.begin(), peaks.end(),
                     [](const Peak& a, const Peak& b) { return a.upper > b.upper; });
    const double rough = std::max(elsewhere, peaks.empty() ? 0 : peaks.front().upper);
    record_.bound_by(rough);
    if (record_.done() || !exact || peaks.empty() || !record_.is_near(rough) || !refiner()) return;
    Rational upper = Rational::from_double(elsewhere);
    for (const Peak& peak : peaks) {
      Rational bound = Rational::from_double(peak.upper);
      if (bound > upper && bound > record_.enough()) {
        Refiner::Result top = (*refiner_)(peak.centre);
        const Ball tight =
            peak_bound(top.value, top.slope_squared, peak.concavity, refiner_->prec());
        if (top.moved <= Peak::drift && tight.is_finite()) bound = std::min(bound, tight.upper());
        record_.offer(std::move(top.witness), top.value);
      }
      upper = std::max(upper, bound);
    }
    record_.bound_by(upper);
  }

  bool refiner() {
    const long bits = record_.accuracy().bits() + 24;
    if (!refiner_ && Refiner::affordable(state_, bits)) refiner_.emplace(state_, bits, context_);
    return refiner_.has_value();
  }

  /// Takes the lower bound past the accuracy of doubles, where that can matter.
  void refine_witness() {
    if (!record_.is_near(record_.upper()) || refined_ == record_.best().value) return;
    refined_ = record_.best().value;
    Product witness = in_balls(record_.best().factors);
    const Ball value = exact_overlap(tensor_, witness, record_.accuracy().bits() + 32, context_);
    record_.offer(std::move(witness), value);
    if (record_.done() || !refiner()) return;
    Refiner::Result top = (*refiner_)(record_.best().factors);
    record_.offer(std::move(top.witness), top.value);
  }

  /// The symmetries of the values that the exact state shares. After a reduction in doubles
  /// nothing is claimed of the exact state but through the error, so any will do.
  Gauge gauge_of(const Reduction& reduction) const {
    if (!reduction.is_exact()) return {};
    const bool dropped =
        std::find(state_.values.begin(), state_.values.end(), 0.0) != state_.values.end();
    return {!dropped, state_.real};
  }

  /// A reduction gives up the digits beyond doubles, so it is used only where it gains something.
  Reduction reduced() const {
    Reduction plain(*dense_);
    const Reduction::Plan plan = plain.plan(gauge_of(plain));
    const bool needed = !plan.feasible || !has_hessian();
    if (!needed && !degenerate_ && record_.tolerance() < coarse_tolerance) return plain;
    Reduction smaller = plain;
    if (degenerate_) smaller.drop_noise(1e-17);
    smaller.compress(context_);
    if (degenerate_) {
      pin_transitive_parties(smaller, context_);
      smaller.compress(context_);
      diagonalize_symmetries(smaller, context_);
    }
    if (smaller.is_exact()) return plain;
    const Reduction::Plan other = smaller.plan({});
    return other.feasible && (needed || other.axes < plan.axes) ? smaller : plain;
  }

  void search() {
    // At a degenerate maximum the search proves no more than doubles hold.
    if (degenerate_ && record_.upper() <= record_.best().value * (1 + coarse_tolerance)) return;
    const Reduction reduction = reduced();
    Gauge gauge = gauge_of(reduction);
    const bool fine = record_.tolerance() < coarse_tolerance;
    const Reduction::Plan plan =
        reduction.plan_for(gauge, record_.best().factors, fine && !degenerate_, context_);
    if (!plan.feasible) return;
    searched_ = true;
    const Dense arranged = permuted(reduction.state(), plan.order);
    // The flips are those of the doubles, so they leave the state's error in the bound.
    if (!fine || degenerate_) gauge.flips = find_flips(arranged);
    const bool exact = reduction.is_exact() && (gauge.flips.upright | gauge.flips.forward) == 0;
    BranchResult result =
        branch_and_bound({arranged, gauge, reduction.projected(record_.best().factors, plan),
                          record_.best().value, record_.upper(), record_.tolerance()},
                         context_);
    if (result.best.value > 0) record_.offer(reduction.restored(result.best.factors, plan));
    for (Peak& peak : result.peaks) peak.centre = reduction.restored(peak.centre, plan);
    settle(std::move(result.peaks), result.elsewhere, exact);
  }

  const Sparse& state_;
  const Tensor& tensor_;
  const Context& context_;
  Record record_;
  Bipartitions cuts_;
  std::optional<Dense> dense_;
  std::optional<Refiner> refiner_;
  /// The value of the witness that was last refined.
  double refined_ = 0;
  /// The best witness is not known to be a nondegenerate maximum.
  bool degenerate_ = true;
  bool searched_ = false;
};

/// One party: the state is its own product state.
OverlapBounds single_party(const Tensor& tensor, const Accuracy& accuracy) {
  const long prec = accuracy.bits() + 32;
  const Ball norm = positive_norm(tensor, prec);
  Product witness = {std::vector<ComplexBall>(tensor.dims()[0])};
  for (std::size_t term = 0; term < tensor.size(); ++term) {
    witness[0][tensor.ket(term)[0]] = conj(exact_value(tensor, term, norm, prec));
  }
  return {1, 1, std::move(witness)};
}

}  // namespace

OverlapBounds maximum(const Tensor& tensor, const Accuracy& accuracy, const Context& context) {
  if (tensor.order() == 1) return single_party(tensor, accuracy);
  try {
    const Sparse state = rounded(tensor, context);
    return Solver(state, accuracy, context).run();
  } catch (const Interrupted&) {
    OverlapBounds bounds = trivial_bounds(tensor);
    bounds.shortfall = "the search was stopped by the time limit or by cancellation";
    return bounds;
  }
}

}  // namespace zeig::core::subdivision
