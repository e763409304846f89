// Bounds on G for any state: reduces it as far as it goes, and hands what is left to a solver.
#pragma once

#include "base/context.hpp"
#include "state/overlap.hpp"

namespace zeig::core {

struct RoutedBounds {
  OverlapBounds bounds;
  /// The method that ran, or `automatic` when the state was too simple to need one.
  Method method = Method::automatic;
  /// The largest distance to a nearby state that was solved in this one's place.
  Rational distance = 0;
};

/// True bounds, also when the context expires. The witness has one vector for a form and one for
/// each party for a tensor. Throws InputError when a named method does not cover the state.
RoutedBounds route(const Form& form, Method method, const Accuracy& accuracy,
                   const Context& context);
RoutedBounds route(const Tensor& tensor, Method method, const Accuracy& accuracy,
                   const Context& context);

/// A state as a form when it is proved symmetric, and as the tensor that it is otherwise.
class Subject {
 public:
  /// `state` must outlive this.
  explicit Subject(const AnyState& state);

  bool symmetric() const { return form() != nullptr; }
  const Form* form() const { return converted_ ? &*converted_ : std::get_if<Form>(&state_); }

  template <class Visitor>
  auto visit(const Visitor& visitor) const {
    return symmetric() ? visitor(*form()) : visitor(std::get<Tensor>(state_));
  }

 private:
  const AnyState& state_;
  std::optional<Form> converted_;
};

/// The bounds for every unit vector of these dimensions within `distance` of the one bounded.
void widen(OverlapBounds& bounds, const Rational& distance, const std::vector<Level>& dims);

}  // namespace zeig::core
