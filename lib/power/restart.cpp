#include "power/restart.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <numbers>
#include <numeric>

#include "base/random.hpp"

namespace zeig::core::power {
namespace {

// A round whose best value over the best so far is at most 1 + this ends the search. Rounding
// errors keep that ratio from ever being exactly 1.
constexpr double least_gain = 1e-11;
constexpr long most_rounds = 32;
// Below this many powers in all the starts of a round, threads cost more than they save.
constexpr std::size_t threaded_size = 4096;

/// The rounds on one connected component.
class Rounds {
 public:
  Rounds(const Terms& terms, const Restarts& restarts, const Context& context)
      : terms_(terms),
        restarts_(restarts),
        context_(context),
        ascent_(terms),
        ranked_(terms.size()) {
    std::vector<double> peaks(terms.size());
    for (std::size_t k = 0; k < terms.size(); ++k) peaks[k] = terms.log_peak(k);
    std::iota(ranked_.begin(), ranked_.end(), 0);
    std::stable_sort(ranked_.begin(), ranked_.end(),
                     [&](std::size_t a, std::size_t b) { return peaks[a] > peaks[b]; });
    const auto size = static_cast<long>(terms.powers.size() + terms.variables());
    pace_ = {restarts.log_shift, 1e-7, std::clamp(60'000'000 / size, 200L, 5000L)};
  }

  Outcome run() {
    Outcome outcome{ascent_.run(start(0), pace_, context_)};
    for (bool gained = true; gained && outcome.rounds < most_rounds;) {
      Run best = round(1 + outcome.rounds++ * restarts_.starts);
      gained = best.log_value > outcome.best.log_value + least_gain;
      keep_better(outcome.best, std::move(best));
    }
    const bool fell = outcome.best.fell;
    outcome.best =
        ascent_.run(outcome.best.x, {pace_.log_shift, 1e-15, 10 * pace_.evaluations}, context_);
    outcome.best.fell = outcome.best.fell || fell;
    return outcome;
  }

  static void keep_better(Run& kept, Run other) {
    const bool fell = kept.fell || other.fell;
    if (kept.x.empty() || other.log_value > kept.log_value) kept = std::move(other);
    kept.fell = fell;
  }

 private:
  Run round(long first) const {
    std::mutex mutex;
    Run best;
    std::size_t best_index = 0;
    const auto count = static_cast<std::size_t>(restarts_.starts);
    const bool threaded = terms_.powers.size() * count >= threaded_size;
    parallel_for(threaded ? context_ : Context(), count, [&](std::size_t k) {
      if (context_.expired()) return;
      Run run = ascent_.run(start(first + static_cast<long>(k)), pace_, context_);
      const std::lock_guard lock(mutex);
      // Of equal values the earliest start wins, whichever finishes first.
      if (run.log_value > best.log_value || (run.log_value == best.log_value && k < best_index)) {
        std::swap(best, run);
        best_index = k;
      }
      best.fell = best.fell || run.fell;
    });
    return best;
  }

  // In high dimension all uniform starts look alike and miss maxima that sit on a few levels. So
  // one start in four is concentrated on a few levels, and one begins at the peak of a large term.
  std::vector<std::complex<double>> start(long number) const {
    Random random(Random(restarts_.seed).next() ^ Random(number).next());
    const bool at_peak = number % 4 == 1;
    std::vector<std::complex<double>> x(terms_.variables());
    const auto phase = [&]() -> std::complex<double> {
      if (terms_.signs == Signs::nonnegative) return 1;
      if (terms_.signs == Signs::real) return random.uniform() < 0.5 ? -1 : 1;
      return std::polar(1.0, 2 * std::numbers::pi * random.uniform());
    };
    for (std::complex<double>& entry : x) {
      // The magnitude of a normal deviate, by Box and Muller: uniform on the sphere.
      double size = std::sqrt(-std::log(random.uniform()));
      size *= std::cos(std::numbers::pi / 2 * random.uniform());
      if (number % 4 == 3) size /= random.uniform();
      if (at_peak) size *= 0.05 / std::sqrt(static_cast<double>(x.size()) * terms_.degree());
      entry = size * phase();
    }
    if (!at_peak) return x;
    for (const Power& power : terms_.monomial(ranked_[number / 4 % ranked_.size()])) {
      x[power.level] = std::sqrt(power.count / terms_.degree()) * phase();
    }
    return x;
  }

  const Terms& terms_;
  const Restarts& restarts_;
  const Context& context_;
  Ascent ascent_;
  /// The terms by falling peak.
  std::vector<std::size_t> ranked_;
  Pace pace_;
};

/// The logarithm of the sum of the terms' peaks, which no value of theirs exceeds.
double log_ceiling(const Terms& terms, const std::vector<std::size_t>& members) {
  double largest = -HUGE_VAL;
  for (const std::size_t k : members) largest = std::max(largest, terms.log_peak(k));
  double sum = 0;
  for (const std::size_t k : members) sum += std::exp(terms.log_peak(k) - largest);
  return largest + std::log(sum);
}

}  // namespace

Outcome search(const Terms& terms, const Restarts& restarts, const Context& context) {
  const std::vector<std::vector<std::size_t>> components = components_of(terms);
  std::vector<std::pair<double, std::size_t>> order;
  order.reserve(components.size());
  for (const auto& members : components)
    order.emplace_back(-log_ceiling(terms, members), order.size());
  std::sort(order.begin(), order.end());

  Outcome outcome;
  std::vector<Level> variables;
  for (const auto& [below, index] : order) {
    if (outcome.interrupted || -below <= outcome.best.log_value + least_gain) break;
    Component part = extract(terms, components[index]);
    Outcome found = Rounds(part.terms, restarts, context).run();
    outcome.rounds = std::max(outcome.rounds, found.rounds);
    outcome.interrupted = context.expired();
    if (variables.empty() || found.best.log_value > outcome.best.log_value) {
      variables = std::move(part.variables);
    }
    Rounds::keep_better(outcome.best, std::move(found.best));
  }
  std::vector<std::complex<double>> x(terms.variables());
  for (std::size_t i = 0; i < variables.size(); ++i) x[variables[i]] = outcome.best.x[i];
  outcome.best.x = std::move(x);
  return outcome;
}

}  // namespace zeig::core::power
