#include "state/input.hpp"

#include "state/all_terms.hpp"

namespace zeig::core {

std::vector<Level> dims_of(const AnyState& state) {
  if (const auto* form = std::get_if<Form>(&state)) {
    return std::vector<Level>(form->order(), form->dimension());
  }
  return std::get<Tensor>(state).dims();
}

void check_nonzero(const AnyState& state) {
  const auto* form = std::get_if<Form>(&state);
  const auto* tensor = std::get_if<Tensor>(&state);
  const Truth zero =
      holds_for_all(form != nullptr ? form->terms().size() : tensor->size(), [&](std::size_t k) {
        return (form != nullptr ? form->terms()[k].coefficient : tensor->amplitude(k)).is_zero();
      });
  if (zero == Truth::yes) throw InputError("the state is zero: every amplitude is zero or cancels");
  if (zero == Truth::unknown) {
    throw InputError("the state may be zero: no amplitude could be proved nonzero");
  }
}

}  // namespace zeig::core
