// A form whose coefficients lie, up to a common factor, in a small number field.
#pragma once

#include <optional>

#include "elimination/field.hpp"
#include "state/form.hpp"

namespace zeig::core::elimination {

/// P(u, v, 1) = scale * polynomial, where a form of dimension 2 does not depend on x3.
struct ExactForm {
  Field field;
  /// With coprime integer coefficients.
  MultiPoly polynomial;
  /// Positive.
  Number scale;
};

/// Throws InputError unless the form is real, not zero, and of dimension 2 or 3.
void check_form(const Form& form);

/// Nothing when no field was found that is small enough for a form of this shape.
std::optional<ExactForm> exact_form(const Form& form, const Context& context);

/// The exponents of x1, x2 and x3.
MultiPoly::Exponents exponents_of(const FormTerm& term);

}  // namespace zeig::core::elimination
