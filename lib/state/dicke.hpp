// A form in the orthonormal Dicke basis, in balls.
#pragma once

#include <vector>

#include "state/form.hpp"

namespace zeig::core {

/// multinomial() of each term, without building the integers.
std::vector<Ball> multinomial_balls(const Form& form, long prec);

/// Each term's coefficient over the square root of its multinomial. Not normalised.
std::vector<ComplexBall> dicke_amplitudes(const Form& form, long prec);

}  // namespace zeig::core
