// Results as text for a reader. An enclosure shows only its proved digits.
#pragma once

#include <string>

#include "zeig/results.hpp"

namespace zeig::core {

std::string to_text(const Measure& result);
std::string to_text(const Spectrum& result);
std::string to_text(const Elimination& result);
std::string to_text(const Proof& result);
std::string to_text(const PowerEstimate& result);
/// Comment lines and then the form, so that the whole text reads back as that form.
std::string to_text(const Embedding& result);

}  // namespace zeig::core
