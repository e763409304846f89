// The stated limits on input. docs/limits.md lists them for users.
#pragma once

#include <cstddef>

namespace zeig::core::limits {

inline constexpr long order = 100'000;
inline constexpr long dimension = 1'000'000;
/// The sum of a nonsymmetric state's local dimensions: the size of a product state.
inline constexpr long total_dimension = 4'000'000;
inline constexpr long terms = 1L << 22;
/// Terms times parties, for a state that is stored ket by ket.
inline constexpr long labels = 100'000'000;
inline constexpr long digits = 100'000;
inline constexpr long nesting = 200;
/// The size of one exact number, and of all the numbers in one expanded expression.
inline constexpr long number_bits = 1L << 22;
inline constexpr long expansion_bits = 1L << 32;
inline constexpr std::size_t file_bytes = std::size_t{1} << 28;
inline constexpr long threads = 1024;

}  // namespace zeig::core::limits
