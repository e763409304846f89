#include "certificate/cover.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace zeig::core::certify {
namespace {

// Keeps the file, and the boxes that wait to be examined, small.
constexpr double letter_cost = 20;
constexpr double most_waiting_bits = 5e8;

struct Cell {
  std::string path;
  Coefficients values;
};

bool is_inner(const Shape& shape, long place, long axis) {
  return place / shape.stride(axis) % (shape.degree + 1) % shape.degree != 0;
}

bool is_corner(const Shape& shape, long place) {
  for (long axis = 0; axis < shape.axes; ++axis) {
    if (is_inner(shape, place, axis)) return false;
  }
  return true;
}

// Spares most 2 x 2 matrices the exact test. The conversions and operations put a relative error
// below 2^-49 on each side, and integers of this size neither overflow nor underflow.
bool is_clearly_definite(const Packed& matrix) {
  const auto fits = [](const Integer& entry) { return entry.bits() < 500; };
  if (matrix.size() != 4 || !std::all_of(matrix.begin(), matrix.end(), fits)) return false;
  const auto at = [&](long k) { return fmpz_get_d(matrix[k].raw()); };
  return at(0) > 0 && at(0) * at(3) > (at(1) * at(1) + at(2) * at(2)) * (1 + 0x1p-47);
}

// A coefficient that is not positive definite with the checker's allowance for rounding: one at a
// corner if there is any, and otherwise the one that seems furthest from it.
std::optional<long> worst_place(const Cell& cell, const Shape& shape, const Context& context) {
  const long n = shape.rows;
  const long count = shape.count();
  const Integer allowance = 2 * n * (1 + shape.degree * std::ssize(cell.path));
  std::optional<long> worst;
  Integer least;
  Packed matrix(n * n);
  for (long place = 0; place < count; ++place) {
    for (long k = 0; k < n * n; ++k) matrix[k] = cell.values[k * count + place];
    for (long k = 0; k < n; ++k) matrix[k * n + k] -= allowance;
    if (is_clearly_definite(matrix)) continue;
    const Integer& minor = deciding_minor(matrix, n, context);
    if (minor.sign() > 0) continue;
    if (is_corner(shape, place)) return place;
    if (!worst || minor < least) {
      worst = place;
      least = minor;
    }
  }
  return worst;
}

// A coefficient differs from the polynomial's value by its second differences along the axes on
// which it is not at an end, so the largest of those is the one to reduce.
long axis_to_cut(const Cell& cell, const Shape& shape, long place) {
  long best = 0;
  Integer largest = -1;
  for (long axis = 0; axis < shape.axes; ++axis) {
    if (!is_inner(shape, place, axis)) continue;
    const long stride = shape.stride(axis);
    Integer bend;
    for (long k = place; k < std::ssize(cell.values); k += shape.count()) {
      bend += made<Integer>(fmpz_abs,
                            cell.values[k - stride] + cell.values[k + stride] - 2 * cell.values[k]);
    }
    if (bend > largest) {
      largest = bend;
      best = axis;
    }
  }
  return best;
}

std::string chart_name(const Labels& chart) {
  std::string name;
  for (const Level level : chart) name += fmt::format("{}{}", name.empty() ? "" : ",", level);
  return name + ":";
}

}  // namespace

std::optional<std::vector<std::string>> cover(const Inequality& inequality, const Packed& constant,
                                              long bits, Budget& budget) {
  const Shape& shape = inequality.shape();
  std::vector<std::string> leaves;
  for (const Labels& chart : inequality.charts()) {
    std::vector<Cell> waiting;
    waiting.push_back({"", inequality.on_chart(chart, constant, budget)});
    const auto cell_bits = static_cast<double>(waiting[0].values.size() * (bits + 256));
    // Each round spends from the budget.
    while (!waiting.empty()) {
      Cell& cell = waiting.back();
      budget.spend(shape.leaf_cost(bits) / 2);
      const auto place = worst_place(cell, shape, budget.context());
      if (!place) {
        budget.spend(letter_cost * static_cast<double>(cell.path.size()));
        leaves.push_back(chart_name(chart) + cell.path);
        waiting.pop_back();
        continue;
      }
      if (is_corner(shape, *place)) return std::nullopt;
      if (cell_bits * static_cast<double>(waiting.size()) > most_waiting_bits) throw OverBudget();
      budget.spend(shape.cut_cost(bits));
      const long axis = axis_to_cut(cell, shape, *place);
      Cell lower{cell.path + static_cast<char>('a' + axis), halve(cell.values, shape, axis)};
      cell.path += static_cast<char>('A' + axis);
      waiting.push_back(std::move(lower));
    }
  }
  return leaves;
}

}  // namespace zeig::core::certify
