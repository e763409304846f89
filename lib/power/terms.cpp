#include "power/terms.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace zeig::core::power {
namespace {

// The log size of a coefficient that may be zero, which therefore does not steer the search.
constexpr double maybe_zero = -1e300;

void add_coefficient(Terms& terms, const Number& coefficient, const Ball& norm) {
  constexpr long prec = 64;
  const ComplexBall z = div(coefficient.accurate_ball(prec), norm, prec);
  const Ball log_size = made<Ball>(arb_log, abs(z, prec), prec);
  terms.log_sizes.push_back(log_size.is_finite() ? log_size.approximate() : maybe_zero);
  if (terms.signs == Signs::complex) {
    terms.angles.push_back(
        -made<Ball>(acb_arg, made<ComplexBall>(acb_get_mid, z), prec).approximate());
  } else {
    terms.angles.push_back(z.real().is_negative() ? std::numbers::pi : 0);
  }
  terms.ends.push_back(terms.powers.size());
}

template <class State>
Terms begin_terms(const State& state) {
  Terms terms;
  terms.order = static_cast<std::uint32_t>(state.order());
  terms.signs = state.is_nonnegative() == Truth::yes ? Signs::nonnegative
                : state.is_real() == Truth::yes      ? Signs::real
                                                     : Signs::complex;
  terms.blocks = {0};
  return terms;
}

Terms stored(const Form& form) {
  Terms terms = begin_terms(form);
  terms.blocks.push_back(form.dimension());
  const Ball norm = form.norm(64);
  for (const FormTerm& term : form.terms()) {
    terms.powers.insert(terms.powers.end(), term.monomial.begin(), term.monomial.end());
    add_coefficient(terms, term.coefficient, norm);
  }
  return terms;
}

Terms stored(const Tensor& tensor) {
  Terms terms = begin_terms(tensor);
  for (const Level dimension : tensor.dims()) terms.blocks.push_back(terms.variables() + dimension);
  const Ball norm = tensor.norm(64);
  terms.powers.reserve(tensor.size() * tensor.order());
  for (std::size_t k = 0; k < tensor.size(); ++k) {
    for (std::size_t party = 0; party < tensor.order(); ++party) {
      terms.powers.push_back({terms.blocks[party] + tensor.ket(k)[party], 1});
    }
    add_coefficient(terms, tensor.amplitude(k), norm);
  }
  return terms;
}

/// Grows single variables into the smallest closed sets that hold them.
class Closure {
 public:
  explicit Closure(const Terms& terms)
      : terms_(terms),
        uses_(terms.variables()),
        member_of_(terms.variables(), terms.variables()),
        progress_(terms.size(), {terms.variables(), 0}) {
    for (std::size_t k = 0; k < terms.size(); ++k) {
      for (const Power& power : terms.monomial(k)) uses_[power.level].push_back(k);
    }
  }

  /// Whether the set is everything, given that this holds for all earlier variables.
  bool is_everything(Level start) {
    std::vector<Level> members = {start};
    member_of_[start] = start;
    for (std::size_t next = 0; next < members.size(); ++next) {
      for (const std::size_t k : uses_[members[next]]) {
        if (progress_[k].start != start) progress_[k] = {start, 0};
        if (++progress_[k].inside + 1 != terms_.monomial(k).size()) continue;
        for (const Power& power : terms_.monomial(k)) {
          if (member_of_[power.level] == start || power.count > 1) continue;
          if (power.level < start) return true;
          member_of_[power.level] = start;
          members.push_back(power.level);
        }
      }
    }
    return members.size() == terms_.variables();
  }

 private:
  /// How many of a term's variables have been visited from `start`.
  struct Progress {
    Level start;
    Level inside;
  };

  const Terms& terms_;
  std::vector<std::vector<std::size_t>> uses_;
  std::vector<Level> member_of_;
  std::vector<Progress> progress_;
};

/// Irreducibility, if every term is nonzero.
std::optional<bool> links_all_variables(const Terms& terms, const Context& context) {
  // With order 1 the condition is that no entry is zero.
  if (terms.order < 2) return terms.size() == terms.variables();
  // Every term of an embedding has `order` different variables, so a single one is closed.
  if (terms.blocks.size() > 3) return false;
  Closure closure(terms);
  for (Level start = 0; start < terms.variables(); ++start) {
    if (start % 16 == 15 && context.expired()) return std::nullopt;
    if (!closure.is_everything(start)) return false;
  }
  return true;
}

}  // namespace

double Terms::log_peak(std::size_t k) const {
  double sum = log_sizes[k];
  if (degree() == 1) return sum;
  for (const Power& power : monomial(k))
    sum += 0.5 * power.count * std::log(power.count / degree());
  return sum;
}

Terms terms_of(const AnyState& state) {
  return std::visit([](const auto& held) { return stored(held); }, state);
}

std::vector<std::vector<std::size_t>> components_of(const Terms& terms) {
  std::vector<Level> parent(terms.variables());
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](Level i) {
    while (parent[i] != i) i = parent[i] = parent[parent[i]];
    return terms.order < 2 ? 0 : i;
  };
  for (std::size_t k = 0; k < terms.size(); ++k) {
    const Level first = root(terms.monomial(k).front().level);
    for (const Power& power : terms.monomial(k)) parent[root(power.level)] = first;
  }
  std::vector<std::vector<std::size_t>> components(terms.variables());
  for (std::size_t k = 0; k < terms.size(); ++k) {
    components[root(terms.monomial(k).front().level)].push_back(k);
  }
  std::erase_if(components, [](const auto& members) { return members.empty(); });
  return components;
}

Component extract(const Terms& terms, const std::vector<std::size_t>& members) {
  Component part;
  for (const std::size_t k : members) {
    for (const Power& power : terms.monomial(k)) part.variables.push_back(power.level);
  }
  std::sort(part.variables.begin(), part.variables.end());
  part.variables.erase(std::unique(part.variables.begin(), part.variables.end()),
                       part.variables.end());
  const auto renumbered = [&](Level i) {
    return static_cast<Level>(std::lower_bound(part.variables.begin(), part.variables.end(), i) -
                              part.variables.begin());
  };
  part.terms.order = terms.order;
  part.terms.signs = terms.signs;
  for (const Level first : terms.blocks) part.terms.blocks.push_back(renumbered(first));
  for (const std::size_t k : members) {
    for (const Power& power : terms.monomial(k)) {
      part.terms.powers.push_back({renumbered(power.level), power.count});
    }
    part.terms.ends.push_back(part.terms.powers.size());
    part.terms.log_sizes.push_back(terms.log_sizes[k]);
    part.terms.angles.push_back(terms.angles[k]);
  }
  return part;
}

// Leaving terms out keeps a tensor reducible, but need not keep it irreducible.
std::optional<bool> is_irreducible(const Terms& terms, const Context& context) {
  const std::optional<bool> with_all = links_all_variables(terms, context);
  if (with_all != true) return with_all;
  std::vector<std::size_t> nonzero;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    if (terms.log_sizes[k] != maybe_zero) nonzero.push_back(k);
  }
  if (nonzero.size() == terms.size()) return true;
  const Terms proved = extract(terms, nonzero).terms;
  if (proved.variables() < terms.variables() || links_all_variables(proved, context) != true) {
    return std::nullopt;
  }
  return true;
}

}  // namespace zeig::core::power
