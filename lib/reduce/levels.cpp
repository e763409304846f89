#include "reduce/levels.hpp"

#include <algorithm>

namespace zeig::core {
namespace {

std::vector<Level> marked_levels(const std::vector<bool>& marks) {
  std::vector<Level> levels;
  for (Level level = 0; level < marks.size(); ++level) {
    if (marks[level]) levels.push_back(level);
  }
  return levels;
}

Level rank_among(const std::vector<Level>& levels, Level level) {
  return std::lower_bound(levels.begin(), levels.end(), level) - levels.begin();
}

}  // namespace

std::optional<FewerLevels<Form>> without_unused_levels(const Form& form) {
  std::vector<bool> marks(form.dimension());
  for (const FormTerm& term : form.terms()) {
    for (const Power& power : term.monomial) marks[power.level] = true;
  }
  const std::vector<Level> used = marked_levels(marks);
  if (used.size() == form.dimension()) return std::nullopt;
  std::vector<FormTerm> terms = form.terms();
  for (FormTerm& term : terms) {
    for (Power& power : term.monomial) power.level = rank_among(used, power.level);
  }
  return FewerLevels<Form>{
      Form(form.order(), used.size(), std::move(terms)), {form.dimension()}, {used}};
}

std::optional<FewerLevels<Tensor>> without_unused_levels(const Tensor& tensor) {
  std::vector<std::vector<bool>> marks;
  for (const Level dimension : tensor.dims()) marks.emplace_back(dimension);
  for (std::size_t k = 0; k < tensor.size(); ++k) {
    for (std::size_t party = 0; party < tensor.order(); ++party)
      marks[party][tensor.ket(k)[party]] = true;
  }
  std::vector<std::vector<Level>> used;
  std::vector<std::size_t> kept;
  std::vector<Level> dims;
  for (std::size_t party = 0; party < tensor.order(); ++party) {
    used.push_back(marked_levels(marks[party]));
    if (used.back().size() > 1 || (tensor.size() == 1 && party == 0)) {
      kept.push_back(party);
      dims.push_back(used.back().size());
    }
  }
  if (dims == tensor.dims()) return std::nullopt;
  std::vector<Level> labels;
  std::vector<Number> amplitudes;
  for (std::size_t k = 0; k < tensor.size(); ++k) {
    for (const std::size_t party : kept)
      labels.push_back(rank_among(used[party], tensor.ket(k)[party]));
    amplitudes.push_back(tensor.amplitude(k));
  }
  return FewerLevels<Tensor>{Tensor(std::move(dims), std::move(labels), std::move(amplitudes)),
                             tensor.dims(), std::move(used)};
}

Product restore_levels(const std::vector<Level>& dims, const std::vector<std::vector<Level>>& used,
                       const Product& product) {
  Product restored;
  auto next = product.begin();
  for (std::size_t party = 0; party < dims.size(); ++party) {
    auto& vector = restored.emplace_back(dims[party]);
    if (used[party].size() == 1) {
      vector[used[party][0]] = ComplexBall(Ball(1));
      continue;
    }
    for (std::size_t k = 0; k < used[party].size(); ++k) vector[used[party][k]] = next->at(k);
    ++next;
  }
  return restored;
}

}  // namespace zeig::core
