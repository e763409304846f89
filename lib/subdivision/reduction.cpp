#include "subdivision/reduction.hpp"

#include <numeric>
#include <utility>

#include "subdivision/corners.hpp"
#include "subdivision/expansion.hpp"
#include "subdivision/span.hpp"

namespace zeig::core::subdivision {
namespace {

/// At least |Q|^2, by Gershgorin's theorem on Q^* Q.
double squared_norm_bound(const std::vector<Vector>& basis) {
  double largest = 0;
  for (const Vector& a : basis) {
    AccurateSum row;
    for (const Vector& b : basis) {
      ComplexSum sum;
      for (std::size_t k = 0; k < a.size(); ++k) sum.add(times(std::conj(a[k]), b[k]));
      row.add(modulus(sum.value()));
    }
    largest = std::max(largest, row.value());
  }
  // No column's squared length exceeds `largest`.
  return above(largest, 5.0 * basis.size() + 4);
}

}  // namespace

Dense Reduction::contracted(std::size_t party, const std::vector<Vector>& basis) const {
  Dense result = state_;
  const std::size_t d = state_.dims[party];
  result.dims[party] = basis.size();
  result.values.assign(state_.values.size() / d * basis.size(), 0);
  state_.for_each_fibre(party, [&](std::size_t first, std::size_t stride) {
    Complex* out = &result.values[first / (d * stride) * basis.size() * stride + first % stride];
    for (std::size_t j = 0; j < basis.size(); ++j) {
      ComplexSum sum;
      for (std::size_t k = 0; k < d; ++k)
        sum.add(times(state_.values[first + k * stride], basis[j][k]));
      out[j * stride] = sum.value();
    }
  });
  return result;
}

void Reduction::change_basis(std::size_t party, const std::vector<Vector>& basis) {
  Dense result = contracted(party, basis);
  // Whatever S and Q are, T = S Q^* + R gives G(T) <= |Q| G(S) + |R|.
  const std::size_t d = state_.dims[party];
  Vector rest = state_.values;
  state_.for_each_fibre(party, [&](std::size_t first, std::size_t stride) {
    const Complex* in =
        &result.values[first / (d * stride) * basis.size() * stride + first % stride];
    for (std::size_t k = 0; k < d; ++k) {
      ComplexSum sum;
      for (std::size_t j = 0; j < basis.size(); ++j)
        sum.add(times(in[j * stride], std::conj(basis[j][k])));
      rest[first + k * stride] -= sum.value();
    }
  });
  const double norm = above(std::sqrt(squared_norm_bound(basis)));
  const double size = above(length(result.values), 3);
  const double rounding = relative_error(5) * std::sqrt(basis.size()) * norm * size;
  result.error = above(state_.error + std::max(norm - 1, 0.0) * size + length(rest) + rounding, 10);
  if (result.is_real()) result.fields[party] = Field::real;
  state_ = std::move(result);
  steps_.push_back({party, basis});
}

void Reduction::keep_levels(std::size_t party, const std::vector<std::size_t>& levels,
                            double cost) {
  std::vector<Vector> basis;
  for (const std::size_t level : levels) basis.emplace_back(state_.dims[party])[level] = 1;
  state_ = contracted(party, basis);
  state_.error = above(state_.error + cost);
  steps_.push_back({party, basis});
}

void Reduction::drop_unused_levels() {
  for (std::size_t party = 0; party < state_.order(); ++party) {
    const std::size_t d = state_.dims[party];
    if (d > 64) continue;
    const std::size_t stride = state_.volume_from(party + 1);
    std::vector<bool> is_used(d);
    for (std::size_t k = 0; k < state_.values.size(); ++k) {
      if (state_.values[k] != 0.0) is_used[k / stride % d] = true;
    }
    std::vector<std::size_t> used;
    for (std::size_t level = 0; level < d; ++level) {
      if (is_used[level]) used.push_back(level);
    }
    if (!used.empty() && used.size() < d) keep_levels(party, used, 0);
  }
}

void Reduction::drop_noise(double size) {
  Vector dropped;
  for (Complex& z : state_.values) {
    if (modulus(z) <= size) dropped.push_back(std::exchange(z, 0));
  }
  state_.error = above(state_.error + length(dropped), 4);
  steps_.push_back({0, {}});
}

void Reduction::compress(const Context& context) {
  // This keeps the zeros and the signs, which a change of basis does not.
  drop_unused_levels();
  for (std::size_t party = 0; party < state_.order(); ++party) {
    const std::size_t d = state_.dims[party];
    const std::size_t size = state_.values.size();
    if (std::min(d, size / d) * size > 50'000'000) continue;
    context.check();
    Span span(d, false);
    state_.for_each_fibre(party, [&](std::size_t first, std::size_t stride) {
      if (span.basis().size() == d) return;
      Vector fibre(d);
      for (std::size_t k = 0; k < d; ++k) fibre[k] = std::conj(state_.values[first + k * stride]);
      span.add(fibre, 4e-15 * length(fibre) + 1e-18);
    });
    if (span.basis().size() < d && !span.basis().empty()) change_basis(party, span.basis());
  }
}

std::vector<Reduction::Plan> Reduction::feasible_plans(Gauge gauge) const {
  const std::vector<std::size_t>& dims = state_.dims;
  // The searched parties' volume is at most 2^axes.
  if (state_.values.size() > std::size_t{1} << 21) return {};
  // It takes long for many parties, so it waits for a pair that leaves few enough of them.
  std::optional<Torus> torus;
  std::vector<Plan> plans;
  for (std::size_t last = dims.size(); last-- > 0;) {
    for (std::size_t other = last; other-- > 0;) {
      if (state_.values.size() / (dims[last] * dims[other]) > std::size_t{1} << most_axes) continue;
      std::vector<std::size_t> order(dims.size());
      std::iota(order.begin(), order.end(), 0);
      std::erase_if(order, [&](std::size_t party) { return party == last || party == other; });
      if (!torus) torus = gauge.phases ? Torus(state_) : Torus();
      const std::size_t axes = count_axes(state_, *torus, order);
      const std::size_t rows = dims[other] <= dims[last] ? other : last;
      const std::size_t columns = last + other - rows;
      if (!CornerBound::affordable(dims[rows], dims[columns], axes)) continue;
      order.insert(order.end(), {rows, columns});
      plans.push_back({order, axes, true});
    }
  }
  std::stable_sort(plans.begin(), plans.end(),
                   [](const Plan& a, const Plan& b) { return a.axes < b.axes; });
  return plans;
}

Reduction::Plan Reduction::plan(Gauge gauge) const {
  const std::vector<Plan> plans = feasible_plans(gauge);
  return plans.empty() ? Plan() : plans.front();
}

Reduction::Plan Reduction::plan_for(Gauge gauge, const Factors& witness, bool needs_peaks,
                                    const Context& context) const {
  const std::vector<Plan> plans = feasible_plans(gauge);
  if (plans.empty()) return {};
  const Expansion expansion(state_, in_bases(witness));

  const Plan* best = nullptr;
  double least = 0;
  for (const Plan& plan : plans) {
    const std::size_t n = plan.order.size();
    const double share =
        expansion.coupling(plan.order[n - 2], plan.order[n - 1], context) / expansion.value();
    // A line of maxima costs more than a few axes.
    const double gain = share > 1 - 1e-9 ? 2.5 : share / 8;
    const double cost = plan.axes + (needs_peaks ? gain : -gain);
    if (best != nullptr && cost >= least) continue;
    best = &plan;
    least = cost;
  }
  return *best;
}

Factors Reduction::in_bases(Factors factors) const {
  for (const Step& step : steps_) {
    if (step.basis.empty()) continue;
    Vector shorter;
    for (const Vector& unit : step.basis) shorter.push_back(inner(unit, factors[step.party]));
    if (normalize(shorter) == 0) shorter[0] = 1;
    factors[step.party] = shorter;
  }
  return factors;
}

Factors Reduction::projected(const Factors& factors, const Plan& plan) const {
  const Factors changed = in_bases(factors);
  Factors result;
  for (const std::size_t party : plan.order) result.push_back(changed[party]);
  return result;
}

Factors Reduction::restored(const Factors& factors, const Plan& plan) const {
  Factors result(factors.size());
  for (std::size_t place = 0; place < factors.size(); ++place)
    result[plan.order[place]] = factors[place];
  for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
    if (step->basis.empty()) continue;
    Vector longer(step->basis[0].size());
    for (std::size_t j = 0; j < step->basis.size(); ++j) {
      for (std::size_t k = 0; k < longer.size(); ++k) {
        longer[k] += times(step->basis[j][k], result[step->party][j]);
      }
    }
    result[step->party] = longer;
  }
  return result;
}

}  // namespace zeig::core::subdivision
