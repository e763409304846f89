#include "eigenpairs/explore.hpp"

#include <bit>

#include "eigenpairs/search.hpp"
#include "eigenpairs/sign.hpp"

namespace zeig::core::eigenpairs {
namespace {

// Operations, not seconds, so that the answer does not depend on the machine.
constexpr long full_allowance = 2'000'000'000;
constexpr long full_allowance_boxes = 400'000;
constexpr long partial_allowance = 120'000'000;
constexpr long blow_up_allowance = 300'000'000;
constexpr std::size_t most_blow_ups = 12;
// A group of boxes that is larger than this is a family, not a cluster.
constexpr double cluster_radius = 0.125;
constexpr std::size_t most_groups = 2048;

/// The order to which a polynomial vanishes where the variables in `centre` do.
long order_along(const Polynomial& p, Subset centre) {
  long order = total_degree(p);
  for (const auto& term : p) {
    long sum = 0;
    for (std::size_t i = 0; i < term.first.size(); ++i) sum += has(centre, i) ? term.first[i] : 0;
    order = std::min(order, sum);
  }
  return order;
}

/// The fewest variables that are about zero on the box and make an equation vanish identically.
/// Blowing them up gives that equation a monomial factor, which is then divided out.
Subset centre_near(const Box& box, const System& system) {
  Subset small = 0;
  for (std::size_t i = 0; i < box.size() && std::popcount(small) < 8; ++i) {
    if (std::fabs(box[i].centre()) <= box[i].radius() + 2 * radius_of(box)) small |= only(i);
  }
  Subset best = 0;
  std::pair<int, long> best_score = {-64, 0};
  for (Subset centre = small; centre != 0; centre = (centre - 1) & small) {
    std::pair<int, long> score = {-std::popcount(centre), 0};
    if (score.first == -1 || score.first < best_score.first) continue;
    for (const Polynomial& p : system.equations()) score.second += order_along(p, centre);
    if (score.second == 0 || score <= best_score) continue;
    best = centre;
    best_score = score;
  }
  return best;
}

}  // namespace

struct Explorer::Job {
  const Chart& chart;
  std::shared_ptr<const System> system;
  Box domain;
  std::vector<Point> open = {};
  /// Nothing more is to be done: blowing up has solved the chart, or a trial has failed.
  bool closed = false;
  bool blow_up_tried = false;
  std::optional<long> input_bits = {};

  /// A chart that comes from a blow-up is a trial, of use only if it is solved completely.
  bool is_trial() const { return chart.blow_ups() > 0; }
  bool is_plain(const Frame& frame) const { return frame.depth() == 0 && !is_trial(); }

  bool is_outside(const Point& x) const {
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (sub(x[i], Ball::from_double(domain[i].low), 64).is_negative() ||
          sub(x[i], Ball::from_double(domain[i].high), 64).is_positive()) {
        return true;
      }
    }
    return false;
  }
};

std::vector<Point> Explorer::explore(const Chart& chart, std::vector<Polynomial> system) {
  std::optional<std::vector<Point>> open = solve(chart, std::move(system));
  if (!open) {
    throw InputError(
        "the form is too large for subdivision: its order is too high for this many variables");
  }
  if (!open->empty()) ++open_charts_;
  return *open;
}

long Explorer::reduced_allowance() const { return partial_allowance / (4 + open_charts_); }

/// Nothing when the system is too large to expand.
std::optional<std::vector<Point>> Explorer::solve(const Chart& chart,
                                                  std::vector<Polynomial> system) {
  Job job{chart, std::make_shared<System>(std::move(system), chart.variables()),
          Box(chart.variables(), {nonnegative_ ? 0.0 : -1.0, 1})};
  const Frame frame(*job.system, context_);
  if (chart.variables() == 0) {
    settle(job, frame, job.domain);
  } else if (auto expansion = Expansion::of(frame.equations(), chart.variables())) {
    if (!job.is_trial()) {
      const long full = std::max(full_allowance, full_allowance_boxes * expansion->cost());
      allowance_ = open_charts_ == 0 ? full : reduced_allowance();
    }
    search(job, frame, std::move(*expansion));
  } else {
    return std::nullopt;
  }
  return std::move(job.open);
}

void Explorer::search(Job& job, const Frame& frame, Expansion expansion) {
  const bool plain = job.is_plain(frame);
  // The expansion is freed here, so that nested magnifications do not hold one each.
  const std::vector<Box> unclear = subdivide(job, frame, std::move(expansion));
  for (const Box& box : unclear) {
    const long before = allowance_;
    magnify(job, frame, box);
    // While all goes well, each spot of a chart gets the whole allowance.
    if (plain && open_charts_ == 0 && job.open.empty()) allowance_ = before;
  }
}

/// Returns the boxes that are worth magnifying.
// NOLINTNEXTLINE(performance-unnecessary-value-param): taken so that it is freed on return.
std::vector<Box> Explorer::subdivide(Job& job, const Frame& frame, Expansion expansion) {
  const bool plain = job.is_plain(frame);
  Search search(expansion, frame.depth() == 0 ? job.domain : Box(job.domain.size(), {-1, 1}));
  std::vector<Box> unclear;
  std::vector<Box> flat;
  std::vector<Box> skipped;
  while (!search.finished() && !job.closed) {
    if (allowance_ <= (plain ? -reduced_allowance() : 0)) {
      for (Box& box : search.abandon()) join(skipped, std::move(box), HUGE_VAL, 16);
      break;
    }
    Leftovers left = search.round(allowance_ > 0, context_);
    allowance_ -= plain && allowance_ > 0 ? std::min(left.fine_work, allowance_) : left.work;
    for (const Box& box : left.single) {
      if (!settle(job, frame, box)) left.unclear.push_back(box);
    }
    if (frame.depth() == 0) {
      try_blow_up(job, left.flat);
      try_blow_up(job, left.unclear);
    }
    for (Box& box : left.unclear) join(unclear, std::move(box), cluster_radius / 4, most_groups);
    for (Box& box : left.flat) join(flat, std::move(box), HUGE_VAL, most_groups);
    for (Box& box : left.skipped) join(skipped, std::move(box), HUGE_VAL, 16);
    for (const Box& box : flat) {
      if (radius_of(box) <= cluster_radius) continue;
      if (job.is_trial()) give_up(job, frame, box);
      // A family makes the answer partial; what is left is to outline it.
      allowance_ = std::min(allowance_, reduced_allowance());
    }
  }
  for (const Box& box : skipped) give_up(job, frame, box);
  for (const Box& box : flat) {
    if (radius_of(box) > cluster_radius) {
      give_up(job, frame, box);
    } else {
      join(unclear, box, cluster_radius, most_groups);
    }
  }
  return unclear;
}

/// For a box with at most one zero. False when it is neither found nor ruled out.
bool Explorer::settle(Job& job, const Frame& frame, const Box& box) {
  const Point x = frame.to_system(box);
  if (job.is_outside(x)) return true;
  std::optional<SimpleRoot> root = SimpleRoot::near(job.system, x, frame.precision(), context_);
  if (!root) return false;
  if (!frame.holds(box, root->enclosure()) &&
      !(root->refine(frame.precision() + 200, context_) && frame.holds(box, root->enclosure()))) {
    return false;
  }
  const Truth solves = solves_other_equations(*root, context_);
  if (solves == Truth::no) return root->is_alone_in(x, context_);
  if (solves == Truth::yes) {
    sink_(job.chart, std::move(*root));
  } else {
    give_up(job, frame, box);
  }
  return true;
}

// A true singular point never resolves, so the depth has a cap that grows with the input's size.
void Explorer::magnify(Job& job, const Frame& frame, const Box& box) {
  if (job.closed || job.is_outside(frame.to_system(box))) return;
  if (!job.input_bits) job.input_bits = std::min(coefficient_bits(job.system->equations()), 8000L);
  const long input_bits = *job.input_bits;
  if (allowance_ <= 0 || frame.depth() >= 32 + input_bits / 4) {
    return give_up(job, frame, box);
  }
  const Frame closer = frame.magnified(box, input_bits, context_);
  std::optional<Expansion> expansion = Expansion::of(closer.equations(), box.size());
  if (!expansion) return give_up(job, frame, box);
  allowance_ -= expansion->cost() * (100 + closer.precision() / 8);
  search(job, closer, std::move(*expansion));
}

void Explorer::give_up(Job& job, const Frame& frame, const Box& box) {
  if (job.closed) return;
  Point x = frame.to_system(box);
  if (job.is_outside(x)) return;
  job.open.push_back(std::move(x));
  if (job.is_trial()) {
    job.closed = true;
  } else {
    allowance_ = std::min(allowance_, reduced_allowance());
  }
}

void Explorer::try_blow_up(Job& job, const std::vector<Box>& boxes) {
  for (const Box& box : boxes) {
    if (job.closed || job.blow_up_tried) return;
    const Subset centre = centre_near(box, *job.system);
    if (centre == 0) continue;
    job.blow_up_tried = true;
    const long reserve = job.is_trial() ? 0 : std::max(0L, allowance_ - blow_up_allowance);
    allowance_ -= reserve;
    job.closed = blow_up(job.chart, centre);
    allowance_ += reserve;
    if (job.closed) job.open.clear();
    if (job.is_trial()) give_up(job, Frame(*job.system, context_), job.domain);
  }
}

/// Whether all the parts were solved completely.
bool Explorer::blow_up(const Chart& chart, Subset centre) {
  if (chart.blow_ups() >= most_blow_ups || allowance_ <= 0) return false;
  for (std::size_t largest = 0; largest < chart.variables(); ++largest) {
    if (!has(centre, largest)) continue;
    const Chart part = chart.blown_up(centre, largest);
    allowance_ -= 100'000;
    std::optional<std::vector<Polynomial>> system = equations_.on(part, nonnegative_);
    if (!system) continue;
    const std::optional<std::vector<Point>> open = solve(part, std::move(*system));
    if (!open || !open->empty()) return false;
  }
  return true;
}

}  // namespace zeig::core::eigenpairs
