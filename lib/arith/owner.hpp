// The value semantics shared by the owners of FLINT structs.
#pragma once

#include <utility>

#include "arith/flint.hpp"

namespace zeig::core {

/// FLINT's structs hold no pointers into themselves, so a move is a swap of the bytes.
template <class Raw, auto Init, auto Clear, auto Set>
class Owner {
 public:
  Owner() { Init(&value_); }
  Owner(const Owner& other) : Owner() { Set(&value_, &other.value_); }
  Owner(Owner&& other) noexcept : Owner() { std::swap(value_, other.value_); }
  Owner& operator=(const Owner& other) {
    if (this != &other) Set(&value_, &other.value_);
    return *this;
  }
  Owner& operator=(Owner&& other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Owner() { Clear(&value_); }

  Raw* raw() { return &value_; }
  const Raw* raw() const { return &value_; }

 private:
  Raw value_;
};

// Many of FLINT's functions are static inline, so each source file has its own. A template argument
// must be the same function everywhere, which the forwarders declared here are.
#define ZEIG_OWNER(Name, Raw, prefix)                                   \
  namespace lifetime {                                                  \
  struct Name {                                                         \
    using Struct = Raw;                                                 \
    static void init(Struct* x) { prefix##_init(x); }                   \
    static void clear(Struct* x) { prefix##_clear(x); }                 \
    static void set(Struct* x, const Struct* y) { prefix##_set(x, y); } \
  };                                                                    \
  }                                                                     \
  using Name = Owner<Raw, lifetime::Name::init, lifetime::Name::clear, lifetime::Name::set>

/// An owner's struct, and any other argument as it is.
template <class T>
decltype(auto) raw_of(const T& argument) {
  if constexpr (requires { argument.raw(); }) {
    return argument.raw();
  } else {
    return (argument);
  }
}

/// The value that a FLINT function writes to its first argument: made<Ball>(arb_sqrt, x, prec).
template <class Result, class Function, class... Arguments>
Result made(Function function, const Arguments&... arguments) {
  Result result;
  function(result.raw(), raw_of(arguments)...);
  return result;
}

}  // namespace zeig::core
