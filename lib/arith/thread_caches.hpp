// FLINT keeps caches for each thread, and frees them only when that thread asks.
#pragma once

#include "arith/flint.hpp"

namespace zeig::core {

/// Has the calling thread free its caches when it ends. Numbers that outlive it stay valid.
inline void free_caches_at_thread_exit() {
  struct Guard {
    ~Guard() { flint_cleanup(); }
  };
  thread_local const Guard guard;
}

}  // namespace zeig::core
