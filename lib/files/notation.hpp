// The expression language as other programs and papers spell it: LaTeX, Mathematica, Python.
// Errors point into the text given.
#pragma once

#include <string_view>

#include "base/context.hpp"
#include "state/input.hpp"

namespace zeig::core::files {

Input read_expression(std::string_view text, const ReadOptions& options, const Context& context);
Number read_number(std::string_view text);

/// Whether the text has a ket, a named state or a variable of a form in it.
bool mentions_state(std::string_view text);

/// Whether the text starts with the dots that stand for entries left out, and what to say then.
bool starts_with_dots(std::string_view text);
inline constexpr std::string_view dots_advice =
    "the printout is cut with '...', so amplitudes are missing; save the whole array, as with "
    "numpy.save, or print it after numpy.set_printoptions(threshold=sys.maxsize)";

}  // namespace zeig::core::files
