#include "reduce/angles.hpp"

#include <cmath>
#include <cstdlib>
#include <numbers>

#include "reduce/nearby.hpp"

namespace zeig::core {
namespace {

// Products of two coefficients then fit a long.
constexpr long max_coefficient = 1L << 30;
constexpr std::size_t max_row_work = std::size_t{1} << 31;

// target -= times * other. False when a coefficient grows too large.
bool subtract_row(SparseRow& target, long times, const SparseRow& other) {
  SparseRow result;
  result.reserve(target.size() + other.size());
  auto a = target.begin();
  auto b = other.begin();
  while (a != target.end() || b != other.end()) {
    const bool from_a = b == other.end() || (a != target.end() && a->first <= b->first);
    const bool from_b = a == target.end() || (b != other.end() && b->first <= a->first);
    const std::size_t index = from_a ? a->first : b->first;
    long value = from_a ? (a++)->second : 0;
    if (from_b) value -= times * (b++)->second;
    if (std::labs(value) > max_coefficient) return false;
    if (value != 0) result.emplace_back(index, value);
  }
  target = std::move(result);
  return true;
}

}  // namespace

bool AngleSystem::subtract(Equation& target, long times, const Equation& other) {
  work_ += target.row.size() + other.row.size() + target.sources.size() + other.sources.size();
  target.angle =
      std::remainder(target.angle - static_cast<double>(times) * other.angle, 2 * std::numbers::pi);
  return work_ <= max_row_work && subtract_row(target.row, times, other.row) &&
         subtract_row(target.sources, times, other.sources);
}

AngleSystem::Outcome AngleSystem::add(std::size_t label, SparseRow row, double angle) {
  Equation equation{std::move(row), {{label, 1}}, angle};
  std::map<std::size_t, Equation> changed;
  // Each pass removes the leading unknown or shrinks a pivot's leading coefficient.
  while (!equation.row.empty()) {
    const std::size_t lead = equation.row.front().first;
    const auto old = pivots_.find(lead);
    if (old == pivots_.end()) break;
    const Equation& pivot = changed.contains(lead) ? changed.at(lead) : old->second;
    if (!subtract(equation, equation.row.front().second / pivot.row.front().second, pivot)) {
      return Outcome::too_large;
    }
    if (!equation.row.empty() && equation.row.front().first == lead) {
      changed[lead] = std::exchange(equation, Equation(pivot));
    }
  }
  if (equation.row.empty() && std::abs(equation.angle) > noise_limit) return Outcome::contradicted;
  for (auto& [lead, pivot] : changed) pivots_[lead] = std::move(pivot);
  if (equation.row.empty()) {
    relation_ = std::move(equation.sources);
    return Outcome::implied;
  }
  const std::size_t lead = equation.row.front().first;
  pivots_[lead] = std::move(equation);
  return Outcome::independent;
}

std::vector<Ball> AngleSystem::solve(std::size_t unknowns,
                                     const std::function<Ball(std::size_t)>& angle_of,
                                     long prec) const {
  std::map<std::size_t, Ball> given;
  std::vector<Ball> solution(unknowns);
  for (auto pivot = pivots_.rbegin(); pivot != pivots_.rend(); ++pivot) {
    const Equation& equation = pivot->second;
    Ball sum;
    for (const auto& [label, times] : equation.sources) {
      if (!given.contains(label)) given[label] = angle_of(label);
      arb_addmul_si(sum.raw(), given[label].raw(), times, prec);
    }
    for (const auto& [unknown, times] : equation.row) {
      arb_submul_si(sum.raw(), solution[unknown].raw(), times, prec);
    }
    const auto value = made<Ball>(arb_div_si, sum, equation.row.front().second, prec);
    solution[pivot->first] = made<Ball>(arb_get_mid_arb, value);
  }
  return solution;
}

}  // namespace zeig::core
