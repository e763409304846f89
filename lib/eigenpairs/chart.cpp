#include "eigenpairs/chart.hpp"

#include <algorithm>

namespace zeig::core::eigenpairs {
namespace {

bool terms_have_one_sign(const Polynomial& p, bool nonnegative) {
  const Sign first = p.begin()->second.sign();
  if (first != Sign::positive && first != Sign::negative) return false;
  const auto even = [](std::uint32_t exponent) { return exponent % 2 == 0; };
  return std::all_of(p.begin(), p.end(), [&](const auto& term) {
    return (nonnegative || std::all_of(term.first.begin(), term.first.end(), even)) &&
           term.second.sign() == first;
  });
}

}  // namespace

Chart::Chart(std::size_t dimension, Subset face, std::size_t pivot)
    : dimension_(dimension), face_(face), pivot_(pivot) {
  for (std::size_t i = 0; i < dimension; ++i) {
    if (i != pivot && has(face, i)) free_.push_back(i);
  }
}

Chart Chart::blown_up(Subset centre, std::size_t largest) const {
  Chart part = *this;
  part.blow_ups_.push_back({centre & ~only(largest), largest});
  return part;
}

Polynomial Chart::pull_back(const Polynomial& p) const {
  Polynomial result;
  Exponents local(free_.size());
  for (const auto& [exponents, coefficient] : p) {
    long on_face = exponents[pivot_];
    for (std::size_t i = 0; i < free_.size(); ++i) on_face += local[i] = exponents[free_[i]];
    if (on_face != total_degree(exponents)) continue;
    for (const BlowUp& step : blow_ups_) {
      for (std::size_t i = 0; i < local.size(); ++i) {
        if (has(step.others, i)) local[step.largest] += local[i];
      }
    }
    add_term(result, local, coefficient);
  }
  return result;
}

Point Chart::to_space(Point t, long prec) const {
  for (auto step = blow_ups_.rbegin(); step != blow_ups_.rend(); ++step) {
    for (std::size_t i = 0; i < t.size(); ++i) {
      if (has(step->others, i)) t[i] = mul(t[i], t[step->largest], prec);
    }
  }
  Point x(dimension_);
  x[pivot_] = Ball(1);
  for (std::size_t i = 0; i < t.size(); ++i) x[free_[i]] = std::move(t[i]);
  return x;
}

Point Chart::from_space(const Point& x, long prec) const {
  Point t;
  t.reserve(free_.size());
  for (const std::size_t i : free_) t.push_back(div(x[i], x[pivot_], prec));
  for (const BlowUp& step : blow_ups_) {
    for (std::size_t i = 0; i < t.size(); ++i) {
      if (has(step.others, i)) t[i] = div(t[i], t[step.largest], prec);
    }
  }
  return t;
}

Equations::Equations(const Form& form, const Context& context) : context_(context) {
  for (const FormTerm& term : form.terms()) {
    form_.emplace(exponents_of(term.monomial, form.dimension()), term.coefficient);
  }
  gradient_.resize(form.dimension());
}

const Polynomial& Equations::equation(std::size_t k, std::size_t i) {
  context_.check();
  const auto [place, added] = equations_.try_emplace({k, i});
  if (!added) return place->second;
  const auto add = [](Polynomial& sum, const Polynomial& p, std::size_t variable, bool negated) {
    for (const auto& [exponents, coefficient] : p) {
      Exponents higher = exponents;
      ++higher[variable];
      add_term(sum, higher, negated ? -coefficient : coefficient);
    }
  };
  for (const std::size_t j : {i, k}) {
    if (gradient_[j].empty()) gradient_[j] = partial(form_, j);
  }
  add(place->second, gradient_[i], k, false);
  add(place->second, gradient_[k], i, true);
  return place->second;
}

std::optional<std::vector<Polynomial>> Equations::on(const Chart& chart, bool nonnegative) {
  std::vector<Polynomial> system;
  // The derivatives across the face come first: they rule out most faces at once.
  for (const bool along : {false, true}) {
    for (std::size_t i = 0; i < dimension(); ++i) {
      if (i == chart.pivot() || has(chart.face(), i) != along) continue;
      Polynomial p = without_monomial_factor(chart.pull_back(equation(chart.pivot(), i)));
      if (p.empty()) continue;
      if (terms_have_one_sign(p, nonnegative)) return std::nullopt;
      const auto repeats = [&](const Polynomial& q) { return proportional(p, q); };
      if (std::none_of(system.begin(), system.end(), repeats)) system.push_back(std::move(p));
    }
  }
  return system;
}

}  // namespace zeig::core::eigenpairs
