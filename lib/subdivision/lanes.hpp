// Four doubles at a time. The same source is compiled for the portable and the AVX2 path, with no
// fused multiply-add, so both give the same bits.
#pragma once

#include <cstring>

#include "base/simd.hpp"

/// For code that must take the instruction set of its caller.
#define ZEIG_INLINE __attribute__((always_inline)) inline

namespace zeig::core::subdivision {

inline constexpr std::size_t lane_count = 4;
using Lanes = double __attribute__((vector_size(lane_count * sizeof(double))));

ZEIG_INLINE Lanes load_lanes(const double* source) {
  Lanes lanes;
  std::memcpy(&lanes, source, sizeof lanes);
  return lanes;
}

ZEIG_INLINE void store_lanes(double* target, Lanes lanes) {
  std::memcpy(target, &lanes, sizeof lanes);
}

template <class Kernel>
ZEIG_TARGET_AVX2 auto run_with_avx2(Kernel& kernel) {
  return kernel.run();
}

/// Calls kernel.run(), which is ZEIG_INLINE, compiled for the given instruction set.
template <class Kernel>
auto run_with(Simd simd, Kernel kernel) {
  return simd == Simd::portable ? kernel.run() : run_with_avx2(kernel);
}

}  // namespace zeig::core::subdivision
