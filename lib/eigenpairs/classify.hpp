// From a zero of the equations to an eigenpair: its sign, value and kind, to the accuracy asked.
#pragma once

#include "eigenpairs/chart.hpp"
#include "eigenpairs/root.hpp"
#include "state/critical.hpp"

namespace zeig::core::eigenpairs {

class Classifier {
 public:
  Classifier(const Form& form, Equations& equations, const CriticalRequest& request,
             const Context& context);

  /// `root` is an eigenvector, and none of its variables is zero. Nothing when its value's sign or
  /// its kind cannot be decided.
  std::optional<CriticalPoint> eigenpair(const Chart& chart, SimpleRoot& root);
  /// For a value of the form that is known exactly.
  std::optional<CriticalValue> known_value(const Number& value) const;

 private:
  std::optional<Kind> kind(const Chart& chart, SimpleRoot& root);
  std::optional<Kind> kind_at(const Point& x, std::size_t pivot, long prec) const;
  Sign degeneracy(const Chart& chart, SimpleRoot& root);
  std::optional<CriticalPoint> enclose(const Chart& chart, SimpleRoot& root, bool zero_value) const;
  std::optional<Algebraic> exact_value_at(const Chart& chart, SimpleRoot& root);
  const Ball& norm(long prec) const;

  const Form& form_;
  Equations& equations_;
  const CriticalRequest& request_;
  const Context& context_;
  /// The form alone, for its balls.
  System balls_;
  mutable std::map<long, Ball> norms_;
};

}  // namespace zeig::core::eigenpairs
