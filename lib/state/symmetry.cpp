#include "state/symmetry.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/limits.hpp"

namespace zeig::core {
namespace {

Monomial monomial_of_ket(std::span<const Level> ket) {
  std::vector<Level> sorted(ket.begin(), ket.end());
  std::sort(sorted.begin(), sorted.end());
  Monomial monomial;
  for (const Level level : sorted) {
    if (monomial.empty() || monomial.back().level != level) monomial.push_back({level, 0});
    ++monomial.back().count;
  }
  return monomial;
}

std::optional<std::string> unequal_dimensions(const Tensor& tensor) {
  const auto& dims = tensor.dims();
  const auto first = std::adjacent_find(dims.begin(), dims.end(), std::not_equal_to());
  if (first == dims.end()) return std::nullopt;
  const auto party = first - dims.begin() + 1;
  return fmt::format("party {} has dimension {} and party {} has dimension {}", party, first[0],
                     party + 1, first[1]);
}

struct Mismatch {
  std::size_t term;
  std::vector<Level> image;
  Number image_amplitude;
  Truth equal;
};

// One swap and one rotation generate all orders of the parties. Each maps the finite support into
// itself with equal amplitudes exactly when it leaves the tensor unchanged.
std::optional<Mismatch> first_mismatch(const Tensor& tensor) {
  if (tensor.order() < 2) return std::nullopt;
  std::vector<Level> image;
  for (std::size_t k = 0; k < tensor.size(); ++k) {
    for (const std::size_t moved : {std::size_t{2}, tensor.order()}) {
      image.assign(tensor.ket(k).begin(), tensor.ket(k).end());
      std::rotate(image.begin(), image.begin() + 1, image.begin() + static_cast<long>(moved));
      const auto found = tensor.find(image);
      const Number other = found ? tensor.amplitude(*found) : Number();
      const Truth same = equal(tensor.amplitude(k), other);
      if (same != Truth::yes) return Mismatch{k, image, other, same};
    }
  }
  return std::nullopt;
}

std::string short_text(const Number& number) {
  std::string text = number.str();
  if (text.size() <= 24) return text;
  const std::complex<double> z = number.accurate_ball(64).approximate();
  return z.imag() == 0 || number.is_real() == Truth::yes
             ? fmt::format("about {}", z.real())
             : fmt::format("about {}{:+}i", z.real(), z.imag());
}

}  // namespace

std::string ket_text(std::span<const Level> ket) {
  const bool commas = std::any_of(ket.begin(), ket.end(), [](Level level) { return level > 9; });
  std::string text = "|";
  for (const Level level : ket) text += std::to_string(level) + (commas ? "," : "");
  if (commas && ket.size() > 1) text.pop_back();
  return text + ">";
}

std::optional<Form> as_form(const Tensor& tensor) {
  if (unequal_dimensions(tensor) || first_mismatch(tensor)) return std::nullopt;
  std::vector<FormTerm> terms;
  for (std::size_t k = 0; k < tensor.size(); ++k) {
    if (!std::is_sorted(tensor.ket(k).begin(), tensor.ket(k).end())) continue;
    Monomial monomial = monomial_of_ket(tensor.ket(k));
    const Number coefficient = tensor.amplitude(k) * multinomial(monomial);
    terms.push_back({std::move(monomial), coefficient});
  }
  return Form(tensor.order(), tensor.dims().front(), std::move(terms));
}

std::optional<Form> as_form(const AnyState& state) {
  if (const auto* form = std::get_if<Form>(&state)) return *form;
  return as_form(std::get<Tensor>(state));
}

std::string describe_asymmetry(const Tensor& tensor) {
  if (auto text = unequal_dimensions(tensor)) return *text;
  const auto mismatch = first_mismatch(tensor);
  require(mismatch.has_value(), "a tensor is not symmetric");
  return fmt::format("entry {} is {} {} entry {} is {}{}", ket_text(tensor.ket(mismatch->term)),
                     short_text(tensor.amplitude(mismatch->term)),
                     mismatch->equal == Truth::no ? "but" : "and", ket_text(mismatch->image),
                     short_text(mismatch->image_amplitude),
                     mismatch->equal == Truth::no ? "" : ", which could not be proved equal");
}

Form symmetrized(const Tensor& tensor, const Context& context) {
  if (const auto text = unequal_dimensions(tensor)) {
    throw InputError("the tensor cannot be symmetrized: " + *text + "; give --dims");
  }
  std::map<Monomial, Number> sums;
  for (std::size_t k = 0; k < tensor.size(); ++k) {
    if (k % 1024 == 0) context.check();
    Number& sum = sums[monomial_of_ket(tensor.ket(k))];
    sum = sum + tensor.amplitude(k);
  }
  std::vector<FormTerm> terms;
  terms.reserve(sums.size());
  for (auto& [monomial, sum] : sums) terms.push_back({monomial, std::move(sum)});
  return {static_cast<std::uint32_t>(tensor.order()), tensor.dims().front(), std::move(terms)};
}

Tensor expanded(const Form& form) {
  const long most = std::min(limits::terms, limits::labels / static_cast<long>(form.order()));
  Integer kets;
  for (const FormTerm& term : form.terms()) {
    kets += multinomial(term.monomial);
    if (kets > most) {
      throw InputError(fmt::format(
          "written out ket by ket, this symmetric state is past the limit of {} terms", most));
    }
  }
  std::vector<Level> labels;
  std::vector<Number> amplitudes;
  for (const FormTerm& term : form.terms()) {
    const Number entry = term.coefficient * Rational(1, multinomial(term.monomial));
    std::vector<Level> ket;
    for (const Power& power : term.monomial) ket.insert(ket.end(), power.count, power.level);
    do {
      labels.insert(labels.end(), ket.begin(), ket.end());
      amplitudes.push_back(entry);
    } while (std::next_permutation(ket.begin(), ket.end()));
  }
  return {std::vector<Level>(form.order(), form.dimension()), std::move(labels),
          std::move(amplitudes)};
}

Tensor expanded(const AnyState& state) {
  if (const auto* tensor = std::get_if<Tensor>(&state)) return *tensor;
  return expanded(std::get<Form>(state));
}

}  // namespace zeig::core
