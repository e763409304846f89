// What the public functions share: checking options, and turning proved values into results.
#pragma once

#include <optional>

#include "base/context.hpp"
#include "state/overlap.hpp"
#include "zeig/zeig.hpp"

namespace zeig::core {

/// Throws InputError for an option outside its range.
void check_options(const Options& options);
/// Fills the dimensions and the notes on how the input was read.
void begin_answer(Answer& answer, const Input& input);
/// The state as a real form, symmetrized if the options ask for it. `command` is for messages.
Form real_form(const Input& input, const Options& options, const char* command, Answer& answer,
               const Context& context);

/// The accuracy of G at which G, G^2, E_G and -log2 G^2 all have their digits.
Accuracy accuracy_for(long digits);

/// Rounded outward a little beyond `digits`: significant digits, or places after the point.
Interval relative_interval(const Rational& lower, const Rational& upper, long digits);
Interval absolute_interval(const Rational& lower, const Rational& upper, long digits);
bool has_relative_width(const Interval& interval, long digits);
bool has_absolute_width(const Interval& interval, long digits);

/// Adds the minimal polynomial, and a closed form for degree 1 or 2 and square roots of such.
void attach_exact(Interval& interval, const Algebraic& value);

/// Unit vectors in decimals, accurate enough that an overlap of `parties` parties keeps `digits`.
/// The largest entry of each is real and positive.
std::vector<std::vector<Complex>> unit_vectors(const Product& product, std::size_t parties,
                                               long digits);

}  // namespace zeig::core
