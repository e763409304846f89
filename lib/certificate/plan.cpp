#include "certificate/plan.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "certificate/bernstein.hpp"

namespace zeig::core::certify {
namespace {

// Up to these numbers of parties, every searched set and every set of rows is considered.
constexpr std::size_t most_for_all_searches = 8;
constexpr std::size_t most_for_all_cuts = 12;
// Among more parties, nothing is done for each party or each pair.
constexpr std::size_t most_examined = 64;
constexpr double most_axes = 10;
constexpr double float_slack = 1e-12;
constexpr int power_steps = 30;

using PartySet = std::vector<std::size_t>;

std::vector<PartySet> subsets_of(const PartySet& parties) {
  std::vector<PartySet> all(1);
  for (const std::size_t party : parties) {
    for (std::size_t k = 0, count = all.size(); k < count; ++k) {
      all.push_back(all[k]);
      all.back().push_back(party);
    }
  }
  return all;
}

// Of many parties: none, each alone, each initial run, and every second one.
std::vector<PartySet> row_sets_of(const PartySet& parties) {
  if (parties.size() <= most_for_all_cuts) return subsets_of(parties);
  std::vector<PartySet> sets(2);
  for (std::size_t k = 0; k < std::min(parties.size(), most_examined); ++k) {
    if (k % 2 == 1) sets[1].push_back(parties[k]);
    sets.push_back({parties[k]});
    if (k > 1) sets.emplace_back(parties.begin(), parties.begin() + k);
  }
  return sets;
}

double levels_used(const Amplitudes& orbits) {
  std::set<Level> levels;
  for (const auto& entry : orbits.entries) levels.insert(entry.first.begin(), entry.first.end());
  return static_cast<double>(levels.size());
}

struct MatrixEntry {
  std::size_t row;
  std::size_t column;
  std::complex<double> value;
};

// By the power method, whose estimates rise to the norm.
bool norm_exceeds(const std::vector<MatrixEntry>& matrix, std::size_t rows, std::size_t columns,
                  double bound) {
  std::vector<std::complex<double>> left(rows);
  for (std::size_t k = 0; k < rows; ++k) left[k] = std::polar(1.0, static_cast<double>(k * k));
  for (int step = 0; step < power_steps; ++step) {
    double square = 0;
    for (const auto& z : left) square += std::norm(z);
    if (square == 0) return false;
    std::vector<std::complex<double>> right(columns);
    for (const MatrixEntry& e : matrix) right[e.column] += std::conj(e.value) * left[e.row];
    double image = 0;
    for (const auto& z : right) image += std::norm(z);
    if (image > bound * bound * square) return true;
    left.assign(rows, 0);
    const double scale = 1 / std::sqrt(square);
    for (const MatrixEntry& e : matrix) left[e.row] += scale * e.value * right[e.column];
  }
  return false;
}

}  // namespace

Planner::Planner(const Amplitudes* orbits, const Amplitudes* kets, Direction best,
                 const Context& context)
    : context_(context), best_(std::move(best)) {
  const Amplitudes& state = orbits != nullptr ? *orbits : *kets;
  for (const auto& entry : state.entries) {
    nonnegative_ =
        nonnegative_ && entry.second.imag().is_zero() && entry.second.real().is_positive();
  }
  if (orbits != nullptr) {
    const auto degree = static_cast<double>(2 * state.order());
    add({std::string(state.order(), 's'), true}, levels_used(state) - 1, degree, 1);
  }
  if (kets != nullptr) {
    for (const auto& [ket, amplitude] : kets->entries) kets_[ket] = amplitude.approximate();
    Parties all;
    for (std::size_t party = 0; party < state.order(); ++party) {
      std::set<Level> levels;
      for (const auto& entry : kets_) levels.insert(entry.first[party]);
      sizes_.push_back(static_cast<double>(levels.size()));
      all.push_back(party);
    }
    // A factor that is a product with the rest costs nothing among the columns.
    const Parties active = all.size() <= most_examined ? entangled_parties() : all;
    add_plans(active);
    if (active != all) add_plans(all);
  }
  std::stable_sort(candidates_.begin(), candidates_.end(),
                   [](const Candidate& a, const Candidate& b) { return a.cost < b.cost; });
}

bool Planner::may_prove(const Plan& plan, double bound) const {
  if (kets_.empty() || plan.transposes) return true;
  context_.check();
  std::map<Labels, std::size_t> rows;
  std::map<Labels, std::size_t> columns;
  std::vector<MatrixEntry> matrix;
  for (const auto& [ket, amplitude] : kets_) {
    std::complex<double> value = std::conj(amplitude);
    for (std::size_t party = 0; party < ket.size(); ++party) {
      if (plan.roles[party] != 's') continue;
      const auto& vector = best_[party % best_.size()];
      const auto entry = vector.find(ket[party]);
      value *= entry == vector.end() ? 0 : entry->second;
    }
    matrix.push_back({rows.emplace(plan.part(ket, 'r'), rows.size()).first->second,
                      columns.emplace(plan.part(ket, 'c'), columns.size()).first->second,
                      plan.moduli ? std::abs(value) : value});
  }
  return !norm_exceeds(matrix, rows.size(), columns.size(), bound * (1 + float_slack));
}

Planner::Parties Planner::entangled_parties() const {
  Parties active;
  for (std::size_t party = 0; party < sizes_.size(); ++party) {
    Plan alone{std::string(sizes_.size(), 'c')};
    alone.roles[party] = 's';
    if (may_prove(alone, 1 - 2 * float_slack)) active.push_back(party);
  }
  return active;
}

// In the moduli. Where the phases differ, the model's distance rules out the plan that needs them.
bool Planner::interchangeable(std::size_t a, std::size_t b) const {
  context_.check();
  return std::all_of(kets_.begin(), kets_.end(), [&](const auto& entry) {
    Labels swapped = entry.first;
    std::swap(swapped[a], swapped[b]);
    const auto other = kets_.find(swapped);
    const double modulus = other == kets_.end() ? 0 : std::abs(other->second);
    return std::abs(std::abs(entry.second) - modulus) < float_slack;
  });
}

void Planner::add_plans(const Parties& active) {
  const bool few = active.size() <= most_for_all_searches;
  for (const Parties& searched : few ? subsets_of(active) : std::vector<Parties>(1)) {
    if (searched.empty() || searched.size() + 2 <= active.size()) {
      add_searches(active, searched, false);
    }
  }
  Parties left = active.size() <= most_examined ? active : Parties();
  while (!left.empty()) {
    const std::size_t first = left[0];
    const auto alike = std::stable_partition(left.begin(), left.end(), [&](std::size_t party) {
      return !interchangeable(first, party);
    });
    if (left.end() - alike > 1) add_searches(active, {alike, left.end()}, true);
    left.erase(alike, left.end());
  }
  add_transposes(active);
}

void Planner::add_searches(const Parties& active, const Parties& searched, bool symmetric) {
  Plan plan{std::string(sizes_.size(), 'c'), symmetric};
  double axes = 0;
  for (const std::size_t party : searched) {
    plan.roles[party] = 's';
    axes = (symmetric ? 0 : axes) + sizes_[party] - 1;
  }
  Parties rest;
  double all_levels = 1;
  for (const std::size_t party : active) {
    if (plan.roles[party] == 's') continue;
    rest.push_back(party);
    all_levels *= sizes_[party];
  }
  for (const Parties& row_set : row_sets_of(rest)) {
    Plan cut = plan;
    double rows = 1;
    for (const std::size_t party : row_set) {
      cut.roles[party] = 'r';
      rows *= sizes_[party];
    }
    if (rows * rows > all_levels) continue;
    add(std::move(cut), axes, symmetric ? static_cast<double>(2 * searched.size()) : 2,
        std::min(rows, static_cast<double>(kets_.size())));
  }
}

// Among three parties these are tried early, since they are small to check and often sharp. Among
// four they take seconds to find, and come last.
void Planner::add_transposes(Parties active) {
  if (active.size() != 3 && active.size() != 4) return;
  std::stable_sort(active.begin(), active.end(),
                   [&](std::size_t a, std::size_t b) { return sizes_[a] < sizes_[b]; });
  active.pop_back();
  Plan plan{.roles = std::string(sizes_.size(), 'c'), .transposes = true};
  double rows = 1;
  for (const std::size_t party : active) {
    plan.roles[party] = 'r';
    rows *= sizes_[party];
  }
  if (rows > 9) return;
  candidates_.push_back({plan, active.size() == 3 ? HUGE_VAL : (rows <= 6 ? 1e4 : 1e7)});
}

// `axes` counts the entries that are searched; a complex one is two axes.
void Planner::add(Plan plan, double axes, double degree, double rows) {
  for (const bool moduli : {true, false}) {
    const double real_axes = moduli ? axes : 2 * axes;
    if (real_axes > most_axes || (axes == 0 ? moduli : (nonnegative_ && !moduli))) continue;
    const Shape shape{std::lround(rows), std::lround(real_axes), std::lround(degree)};
    const double leaves = axes == 0 ? 1 : 40 * std::pow(4, real_axes);
    plan.moduli = moduli;
    candidates_.push_back({plan, leaves * (shape.cut_cost(64) + shape.leaf_cost(64))});
  }
}

}  // namespace zeig::core::certify
