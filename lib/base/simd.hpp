// The choice of vector instructions, made at run time.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <string_view>

#if defined(__x86_64__)
#define ZEIG_X86 1
#define ZEIG_TARGET_AVX2 __attribute__((target("avx2,fma")))
#define ZEIG_TARGET_AVX512 __attribute__((target("avx2,fma,avx512f,avx512dq")))
#else
#define ZEIG_X86 0
#define ZEIG_TARGET_AVX2
#define ZEIG_TARGET_AVX512
#endif

namespace zeig::core {

/// Each level includes those before it. `avx2` includes FMA.
enum class Simd { portable, avx2, avx512 };

/// The best that this processor runs.
inline Simd supported_simd() {
#if ZEIG_X86
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    const bool wide = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
    return wide ? Simd::avx512 : Simd::avx2;
  }
#endif
  return Simd::portable;
}

/// The level to use: the supported one, or a lower one named by ZEIG_SIMD (`portable`, `avx2`).
inline Simd chosen_simd() {
  static const Simd level = [] {
    const char* text = std::getenv("ZEIG_SIMD");
    const std::string_view name = text != nullptr ? text : "";
    if (name == "portable") return Simd::portable;
    return name == "avx2" ? std::min(Simd::avx2, supported_simd()) : supported_simd();
  }();
  return level;
}

}  // namespace zeig::core
