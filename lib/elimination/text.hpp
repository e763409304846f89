// Polynomials over a number field as text in the expression language.
#pragma once

#include <string>
#include <vector>

#include "elimination/field.hpp"

namespace zeig::core::elimination {

/// Like Number::str() for a real number, without complex parts where that is easy.
std::string real_text(const Number& number);

struct TextTerm {
  Number coefficient;
  /// Empty for the constant term.
  std::string monomial;
};

std::string power_text(const std::string& name, long exponent);
std::string sum_text(const std::vector<TextTerm>& terms);

/// `names` are those of u and v. A third name makes the polynomial homogeneous with that variable.
std::string polynomial_text(const Field& field, const MultiPoly& p,
                            const std::vector<std::string>& names);

/// "x1" for level 0.
std::string variable_name(std::size_t level);

}  // namespace zeig::core::elimination
