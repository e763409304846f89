// A round of the search cuts its intervals into pieces on which a short Taylor polynomial stands
// for the terms that matter, and sketches each. Where a sketch is blurred it looks closer, which
// gains up to 40 bits at a time and so reaches a cluster in few steps. What the round's precision
// cannot decide goes to the next round, at twice the precision.
#include "roots/search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "roots/sketch.hpp"

namespace zeig::core::roots {
namespace {

constexpr long first_precision = 36;
/// Terms times pieces, from which threads pay.
constexpr long search_work_for_threads = 1000;

/// An interval on which p is a positive function times a strictly monotone one.
struct Candidate {
  Interval interval;
  Crossing crossing;
};

struct Findings {
  std::vector<Candidate> candidates;
  std::vector<Interval> undecided;
};

struct Piece {
  Interval interval;
  Window window;
};

/// Appends an interval that starts no earlier than the last one ends, joining the two if they
/// touch.
void append_joined(std::vector<Interval>& list, const Interval& next) {
  if (list.empty() || list.back().upper < next.lower) list.push_back(next);
  list.back().upper = next.upper;
}

/// Ends because each cut halves the range of the exponent or the width, and so the growth.
void cut(const Terms& terms, const Interval& interval, long prec, std::vector<Piece>& pieces,
         const Context& context) {
  context.check();
  const LogRange range(interval);
  if (terms.is_dominated(range)) return;
  const double octaves = range.upper - range.lower;
  if (octaves <= 4) {
    const Window window = terms.window(range, prec);
    if (window.growth <= static_cast<double>(prec)) {
      pieces.push_back({interval, window});
      return;
    }
  }
  const Float middle = octaves >= 2 ? power_of_two(std::lround((range.lower + range.upper) / 2))
                                    : scaled(interval.lower + interval.upper, -1);
  cut(terms, {interval.lower, middle}, prec, pieces, context);
  cut(terms, {middle, interval.upper}, prec, pieces, context);
}

/// `model` stands for the polynomial on `interval`. Ends because each look at least halves the
/// interval, and a model that is nearly constant is decided or exhausted.
Findings examine(Approximation model, const Interval& interval, const Context& context) {
  Findings findings;
  std::vector<std::pair<Approximation, Interval>> stack;
  stack.emplace_back(std::move(model), interval);
  while (!stack.empty()) {
    context.check();
    const auto top = std::move(stack.back());
    stack.pop_back();
    const Interval& whole = top.second;
    const auto look_at = [&](double from, double to) {
      stack.emplace_back(restricted(top.first, {dyadic(from), dyadic(to)}, context),
                         whole.part(from, to));
    };
    const Sketch found = sketch(top.first);
    for (const Sketch::Monotone& part : found.monotone) {
      findings.candidates.push_back({whole.part(part.from, part.to), part.crossing});
    }
    for (const Sketch::Blur& blur : found.blurred) {
      if (found.exhausted) {
        findings.undecided.push_back(whole.part(blur.from, blur.to));
      } else if (blur.to - blur.from <= 0.5) {
        look_at(blur.from, blur.to);
      } else {
        look_at(blur.from, 0.5);
        look_at(0.5, blur.to);
      }
    }
  }
  return findings;
}

std::vector<Interval> sorted_and_joined(std::vector<Interval> list) {
  std::sort(list.begin(), list.end(),
            [](const Interval& a, const Interval& b) { return a.lower < b.lower; });
  std::vector<Interval> joined;
  for (const Interval& interval : list) append_joined(joined, interval);
  return joined;
}

class PositiveSearch {
 public:
  PositiveSearch(const TermSource& source, long max_prec, const Context& context)
      : source_(source),
        max_prec_(max_prec),
        context_(context),
        terms_(source(coefficient_precision())) {}

  PositiveRoots run() {
    const auto bounded = [&] {
      return terms_.size() > 0 && terms_.first_is_proved() && terms_.last_is_proved();
    };
    while (!bounded() && terms_.size() > 0 && prec_ < max_prec_) raise_precision();
    if (!terms_.is_finite() || !terms_.any_is_proved()) {
      return {{{}, {{Rational(0), std::nullopt}}}, false};
    }
    const bool zero_is_root = terms_.power(0) > 0;
    set_range();
    // Ends at the cap on the precision.
    for (search_round(); !undecided_.empty() && prec_ < max_prec_; search_round()) {
      raise_precision();
    }
    return {result(), zero_is_root};
  }

 private:
  void raise_precision() {
    context_.check();
    prec_ = std::min(std::max(2 * prec_, prec_ + usual_cancellation(terms_.size())), max_prec_);
    terms_ = source_(coefficient_precision());
  }
  /// Across a piece the terms grow by up to prec_ bits, which their errors must allow for.
  long coefficient_precision() const { return std::min(2 * prec_, max_prec_) + 32; }

  /// Where an outer coefficient may be zero, the search goes about as far as the precision allows.
  void set_range() {
    const auto end = [&](int direction, bool proved, std::optional<Float>& open) {
      long exponent = terms_.root_exponent(direction).value_or(0);
      if (!proved) exponent = direction * (std::max(direction * exponent, 0L) + prec_ / 4);
      const long kept = std::clamp(exponent, -largest_root_exponent, largest_root_exponent);
      if (!proved || direction * kept < direction * exponent) open = power_of_two(kept);
      return power_of_two(kept);
    };
    const Interval range{end(-1, terms_.first_is_proved(), open_below_),
                         end(1, terms_.last_is_proved(), open_above_)};
    if (range.lower < range.upper) undecided_.push_back(range);
  }

  void search_round() {
    if (!terms_.is_finite() || terms_.size() == 0) return;
    std::vector<Piece> pieces;
    for (const Interval& interval : undecided_) cut(terms_, interval, prec_, pieces, context_);
    std::vector<Findings> findings(pieces.size());
    const bool threaded = terms_.size() * std::ssize(pieces) > search_work_for_threads;
    parallel_for(threaded ? context_ : Context(), pieces.size(), [&](std::size_t index) {
      const Piece& piece = pieces[index];
      const Approximation local =
          terms_.approximation(piece.window, piece.interval, coefficient_precision());
      findings[index] =
          examine(restricted(local, piece.interval, context_), piece.interval, context_);
    });
    std::vector<Interval> left;
    for (const Findings& found : findings) {
      candidates_.insert(candidates_.end(), found.candidates.begin(), found.candidates.end());
      left.insert(left.end(), found.undecided.begin(), found.undecided.end());
    }
    undecided_ = sorted_and_joined(std::move(left));
  }

  /// Every zero in a run of touching candidates with one slope is a crossing in that direction,
  /// so there is at most one. A root on a cut ends up inside such a run.
  std::vector<Candidate> runs() {
    std::sort(candidates_.begin(), candidates_.end(), [](const Candidate& a, const Candidate& b) {
      return a.interval.lower < b.interval.lower;
    });
    std::vector<Candidate> joined;
    for (const Candidate& next : candidates_) {
      if (joined.empty() || joined.back().interval.upper < next.interval.lower ||
          joined.back().crossing.slope != next.crossing.slope) {
        joined.push_back(next);
      }
      joined.back().interval.upper = next.interval.upper;
      joined.back().crossing.upper_sign = next.crossing.upper_sign;
    }
    return joined;
  }

  /// The end of a run is a root only where it touches something unresolved.
  int sign_at(const Float& x) {
    for (;; raise_precision()) {
      if (terms_.is_finite() && terms_.size() > 0) {
        const Interval point{x, x};
        const long prec = coefficient_precision();
        const Approximation local =
            terms_.approximation(terms_.window(LogRange(point), prec), point, prec);
        const int sign = proved_sign(evaluate(local, x, prec, context_));
        if (sign != 0) return sign;
      }
      if (prec_ >= max_prec_) return 0;
    }
  }

  PartialRoots result() {
    PartialRoots found;
    for (const auto& [interval, crossing] : runs()) {
      const int lower = crossing.lower_sign != 0 ? crossing.lower_sign : sign_at(interval.lower);
      const int upper = crossing.upper_sign != 0 ? crossing.upper_sign : sign_at(interval.upper);
      if (lower == 0 || upper == 0) {
        undecided_.push_back(interval);
      } else if (lower != upper) {
        found.roots.push_back({rational(interval.lower), rational(interval.upper)});
      }
    }
    if (open_below_) found.unresolved.push_back({Rational(0), rational(*open_below_)});
    for (const Interval& interval : sorted_and_joined(undecided_)) {
      found.unresolved.push_back({rational(interval.lower), rational(interval.upper)});
    }
    if (open_above_) found.unresolved.push_back({rational(*open_above_), std::nullopt});
    return found;
  }

  const TermSource& source_;
  long max_prec_;
  const Context& context_;
  long prec_ = first_precision;
  Terms terms_;
  std::vector<Candidate> candidates_;
  std::vector<Interval> undecided_;
  /// Set when nothing is known below, or above, this point.
  std::optional<Float> open_below_;
  std::optional<Float> open_above_;
};

}  // namespace

PositiveRoots positive_roots(const TermSource& source, long max_prec, const Context& context) {
  return PositiveSearch(source, max_prec, context).run();
}

}  // namespace zeig::core::roots
