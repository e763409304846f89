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

/// Throws InputError unless the form is real, not zero, of dimension 2 or 3, and small enough to be
/// evaluated with this many bits.
void check_form(const Form& form, long bits = 0);

inline constexpr long largest_field = 32;

/// Nothing when no field was found within `limit`, which by default suits the form's shape.
std::optional<ExactForm> exact_form(const Form& form, const Context& context,
                                    std::optional<long> limit = {});

/// The exponents of x1, x2 and x3.
MultiPoly::Exponents exponents_of(const FormTerm& term);

}  // namespace zeig::core::elimination
