#include "certificate/model.hpp"

#include <algorithm>
#include <set>

namespace zeig::core::certify {
namespace {

Integer permutation_count(const Labels& sorted) {
  Monomial monomial;
  for (const Level level : sorted) {
    if (monomial.empty() || monomial.back().level != level) monomial.push_back({level, 0});
    ++monomial.back().count;
  }
  return multinomial(monomial);
}

Labels key_of(const Plan& plan, Labels ket) {
  if (!plan.symmetric) return ket;
  Labels searched = plan.part(ket, 's');
  std::sort(searched.begin(), searched.end());
  for (std::size_t party = 0, next = 0; party < ket.size(); ++party) {
    if (plan.roles[party] == 's') ket[party] = searched[next++];
  }
  return ket;
}

ComplexBall ball_of(const Gaussian& z, long bits) {
  return made<ComplexBall>(acb_mul_2exp_si, ComplexBall(Ball(z.re), Ball(z.im)), -bits);
}

ComplexBall target_of(const Plan& plan, const ComplexBall& amplitude, long prec) {
  return plan.moduli ? ComplexBall(abs(amplitude, prec)) : amplitude;
}

Rational distance_between(const Amplitudes& state, const Model& model) {
  const long prec = state.prec;
  Ball total;
  const auto add_copies = [&](const ComplexBall& difference, const Integer& copies) {
    Ball square;
    add_norm(square, difference, prec);
    arb_addmul_fmpz(total.raw(), square.raw(), copies.raw(), prec);
  };
  std::map<Labels, Integer> met;
  for (const auto& [ket, amplitude] : state.entries) {
    const Integer copies = state.orbits ? permutation_count(ket) : 1;
    ComplexBall difference = target_of(model.plan, amplitude, prec);
    if (const auto entry = model.entries.find(key_of(model.plan, ket));
        entry != model.entries.end()) {
      difference = sub(difference, ball_of(entry->second, model.bits), prec);
      met[entry->first] += copies;
    }
    add_copies(difference, copies);
  }
  for (const auto& [key, value] : model.entries) {
    add_copies(ball_of(value, model.bits), model.plan.copies(key) - met[key]);
  }
  return sqrt(total, prec).upper();
}

}  // namespace

Gaussian rounded(const ComplexBall& z, long bits) {
  const auto nearest = [&](const Ball& part) {
    const auto scaled = made<Ball>(arb_mul_2exp_si, part, bits);
    return made<Integer>(arf_get_fmpz, arb_midref(scaled.raw()), ARF_RND_NEAR);
  };
  return {nearest(z.real()), nearest(z.imag())};
}

Amplitudes amplitudes_of(const Form& form, long prec) {
  Amplitudes state{.orbits = true, .prec = prec};
  const Ball norm = form.norm(prec);
  for (const FormTerm& term : form.terms()) {
    Labels key;
    for (const Power& power : term.monomial) key.insert(key.end(), power.count, power.level);
    const Ball divisor = mul(norm, Ball(multinomial(term.monomial)), prec);
    state.entries[key] = div(term.coefficient.accurate_ball(prec), divisor, prec);
  }
  return state;
}

Amplitudes amplitudes_of(const Tensor& tensor, long prec) {
  Amplitudes state{.prec = prec};
  const Ball norm = tensor.norm(prec);
  for (std::size_t k = 0; k < tensor.size(); ++k) {
    state.entries[Labels(tensor.ket(k).begin(), tensor.ket(k).end())] =
        div(tensor.amplitude(k).accurate_ball(prec), norm, prec);
  }
  return state;
}

Labels Plan::part(const Labels& ket, char role) const {
  Labels labels;
  for (std::size_t party = 0; party < ket.size(); ++party) {
    if (roles[party] == role) labels.push_back(ket[party]);
  }
  return labels;
}

Integer Plan::copies(const Labels& key) const {
  return symmetric ? permutation_count(part(key, 's')) : 1;
}

Labels Model::levels(const std::vector<std::size_t>& parties) const {
  std::set<Level> found;
  for (const auto& entry : entries) {
    for (const std::size_t party : parties) found.insert(entry.first[party]);
  }
  return {found.begin(), found.end()};
}

std::vector<Labels> Model::rows() const {
  if (plan.transposes) {
    std::vector<Labels> lists;
    for (std::size_t party = 0; party < plan.roles.size(); ++party) {
      if (plan.roles[party] == 'r') lists.push_back(levels({party}));
    }
    return choices(lists);
  }
  std::set<Labels> found;
  for (const auto& entry : entries) found.insert(plan.part(entry.first, 'r'));
  return {found.begin(), found.end()};
}

Model model_of(const Amplitudes& state, const Plan& plan, long accuracy) {
  Integer kets;
  for (const auto& entry : state.entries) kets += state.orbits ? permutation_count(entry.first) : 1;
  Model model{.plan = plan, .bits = accuracy + kets.bits() / 2};
  for (const auto& [ket, amplitude] : state.entries) {
    Gaussian value = rounded(target_of(plan, amplitude, state.prec), model.bits);
    if (!value.re.is_zero() || !value.im.is_zero()) {
      model.entries.emplace(key_of(plan, ket), std::move(value));
    }
  }
  model.distance = distance_between(state, model);
  return model;
}

std::vector<Labels> choices(const std::vector<Labels>& lists) {
  std::vector<Labels> all(1);
  for (const Labels& list : lists) {
    std::vector<Labels> longer;
    for (const Labels& start : all) {
      for (const Level level : list) longer.emplace_back(start).push_back(level);
    }
    all = std::move(longer);
  }
  return all;
}

}  // namespace zeig::core::certify
