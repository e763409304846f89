// A limit on the work that a certificate asks of its checker. It is counted, not timed, so that
// a state gets the same certificate on every machine. One unit is about 0.1 microseconds of Python.
#pragma once

#include "base/context.hpp"

namespace zeig::core::certify {

struct OverBudget {};

class Budget {
 public:
  Budget(double units, const Context& context) : left_(units), context_(context) {}

  bool affords(double units) const { return units <= left_; }
  /// Throws OverBudget, and Interrupted at the time limit.
  void spend(double units) {
    context_.check();
    if (!affords(units)) throw OverBudget();
    left_ -= units;
  }
  const Context& context() const { return context_; }

 private:
  double left_;
  const Context& context_;
};

}  // namespace zeig::core::certify
