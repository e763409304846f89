// What a part of an expression stands for, and the arithmetic on such parts. Errors are InputError
// without a position, which the parser adds.
#pragma once

#include <cstdint>
#include <vector>

#include "base/context.hpp"
#include "state/input.hpp"

namespace zeig::core {

/// A number, a form, or a state. A state is the sum of its kets and of its symmetric terms, which
/// come from named states and are expanded only when they must be.
struct Value {
  enum class Kind { number, form, state };

  Kind kind = Kind::number;
  Number number = 0;
  /// The degree of a form; the number of parties of a state.
  std::uint32_t order = 0;
  /// A form's or a named state's dimension.
  Level dimension = 0;
  std::vector<FormTerm> terms = {};
  /// Each party's largest label plus 1, over the kets; empty when there are none.
  std::vector<Level> dims = {};
  std::vector<Level> labels = {};
  std::vector<Number> amplitudes = {};
  /// About how much memory the terms and amplitudes take.
  long bits = 0;

  void add_term(Monomial monomial, Number coefficient);
  void add_amplitude(Number amplitude);
};

Value variable_value(Level level);
Value ket_value(std::vector<Level> labels);

void add_to(Value& sum, Value more);
/// Two states give their tensor product.
Value multiply(Value a, Value b, const Context& context);
Value raise(Value base, const Value& exponent, const Context& context);

/// The form or state, with each dimension as small as its labels allow, and at least 2.
AnyState state_of(Value value);

/// Throws unless a state or form may have this many parties.
std::uint32_t checked_order(const Integer& order);

}  // namespace zeig::core
