// The subdivision of every chart into boxes whose Bernstein coefficients are positive definite.
#pragma once

#include "certificate/inequality.hpp"

namespace zeig::core::certify {

/// The leaves as the certificate writes them, or nothing when the inequality fails at a corner of
/// some box. Throws OverBudget.
std::optional<std::vector<std::string>> cover(const Inequality& inequality, const Packed& constant,
                                              long bits, Budget& budget);

}  // namespace zeig::core::certify
