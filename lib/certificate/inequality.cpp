#include "certificate/inequality.hpp"

#include <algorithm>

namespace zeig::core::certify {
namespace {

// Keyed by a monomial's place in Coefficients, so that keys add when monomials multiply.
using Sparse = std::map<long, Gaussian>;

constexpr double term_product_cost = 8;

void add_product(Sparse& sum, const Sparse& a, const Sparse& b, long bits, Budget& budget) {
  const double size = static_cast<double>(bits) / 400;
  budget.spend(term_product_cost * static_cast<double>(2 + a.size() * b.size()) *
               (1 + size * size));
  for (const auto& [i, x] : a) {
    for (const auto& [j, y] : b) {
      Gaussian& z = sum[i + j];
      fmpz_addmul(z.re.raw(), x.re.raw(), y.re.raw());
      fmpz_submul(z.re.raw(), x.im.raw(), y.im.raw());
      fmpz_addmul(z.im.raw(), x.re.raw(), y.im.raw());
      fmpz_addmul(z.im.raw(), x.im.raw(), y.re.raw());
    }
  }
}

// One factor has small coefficients.
Sparse sparse_product(const Sparse& a, const Sparse& b, Budget& budget) {
  Sparse result;
  add_product(result, a, b, 0, budget);
  return result;
}

Sparse conjugate(Sparse a) {
  for (auto& term : a) term.second.im = -term.second.im;
  return a;
}

// The entries of one searched vector, and its squared norm. Its variables start at `axis`.
struct ChartVector {
  std::map<Level, Sparse> entries;
  Sparse norm{{0, {1, 0}}};

  ChartVector(const Labels& levels, Level largest, bool real, const Shape& shape, long& axis) {
    entries[largest] = norm;
    for (const Level level : levels) {
      for (long part = 0; level != largest && part < (real ? 1 : 2); ++part) {
        const long place = shape.stride(axis++);
        entries[level][place] = {1 - part, part};
        norm[2 * place] = {1, 0};
      }
    }
  }
};

// Subtracts v v* from the matrix, for a column v of M by its rows.
void subtract_square(Coefficients& values, const Shape& shape, const std::map<long, Sparse>& column,
                     long bits, Budget& budget) {
  const long count = shape.count();
  for (const auto& [j, right] : column) {
    const Sparse conjugated = conjugate(right);
    for (const auto& [i, left] : column) {
      if (i > j) break;
      Sparse square;
      add_product(square, left, conjugated, bits, budget);
      for (const auto& [place, z] : square) {
        values[(i * shape.rows + j) * count + place] -= z.re;
        if (i < j) values[(j * shape.rows + i) * count + place] -= z.im;
      }
    }
  }
}

}  // namespace

Inequality::Inequality(const Model& model) : model_(model), rows_(model.rows()) {
  const Plan& plan = model.plan;
  for (std::size_t party = 0; party < plan.roles.size(); ++party) {
    if (plan.roles[party] != 's') continue;
    if (parties_.empty() || !plan.symmetric) parties_.emplace_back();
    parties_.back().push_back(party);
  }
  shape_.rows = std::ssize(rows_);
  for (const auto& parties : parties_) {
    levels_.push_back(model.levels(parties));
    shape_.axes += (std::ssize(levels_.back()) - 1) * (plan.moduli ? 1 : 2);
  }
  if (shape_.axes > 0) shape_.degree = 2 * std::ssize(parties_[0]);
}

double Inequality::chart_count() const {
  double count = 1;
  for (const Labels& levels : levels_) count *= static_cast<double>(levels.size());
  return count;
}

Coefficients Inequality::on_chart(const Labels& chart, const Packed& constant,
                                  Budget& budget) const {
  const Plan& plan = model_.plan;
  budget.spend(static_cast<double>(2 * shape_.axes + 1) * shape_.cut_cost(2 * model_.bits));
  std::vector<ChartVector> vectors;
  Sparse norm{{0, {1, 0}}};
  long axis = 0;
  for (std::size_t k = 0; k < chart.size(); ++k) {
    vectors.emplace_back(levels_[k], chart[k], plan.moduli, shape_, axis);
    for (std::size_t copy = 0; copy < parties_[k].size(); ++copy) {
      norm = sparse_product(norm, vectors[k].norm, budget);
    }
  }
  std::map<Labels, std::map<long, Sparse>> columns;
  for (const auto& [key, value] : model_.entries) {
    Sparse monomial{{0, {plan.copies(key), 0}}};
    for (std::size_t k = 0; k < chart.size(); ++k) {
      for (const std::size_t party : parties_[k]) {
        monomial = sparse_product(monomial, vectors[k].entries.at(key[party]), budget);
      }
    }
    const auto row = std::lower_bound(rows_.begin(), rows_.end(), plan.part(key, 'r'));
    add_product(columns[plan.part(key, 'c')][row - rows_.begin()], monomial, {{0, value}}, 0,
                budget);
  }
  const long count = shape_.count();
  Coefficients values(constant.size() * count);
  for (long k = 0; k < std::ssize(constant); ++k) {
    const auto scaled = made<Integer>(fmpz_mul_2exp, constant[k], model_.bits);
    for (const auto& [place, z] : norm) values[k * count + place] = scaled * z.re;
  }
  for (const auto& column : columns) {
    subtract_square(values, shape_, column.second, model_.bits, budget);
  }
  to_bernstein(values, shape_, !plan.moduli, model_.bits, budget.context());
  return values;
}

}  // namespace zeig::core::certify
