// A library that is loaded when a file first needs it. Linking matio would bring in HDF5, curl
// and TLS, whose start-up takes longer than measuring a small state.
#pragma once

#include <dlfcn.h>

#include <string>

#include "zeig/error.hpp"

namespace zeig::core::files {

/// Stays loaded until the process ends.
class SharedLibrary {
 public:
  SharedLibrary(const char* soname, const char* purpose)
      : handle_(dlopen(soname, RTLD_LAZY | RTLD_LOCAL)) {
    if (handle_ == nullptr) {
      throw InputError(std::string(purpose) + " needs a library that is missing: " + dlerror());
    }
  }

  /// Null when neither the library nor one that it uses has this function.
  template <class Function>
  Function* optional(const char* name) const {
    return reinterpret_cast<Function*>(dlsym(handle_, name));
  }

  template <class Function>
  Function* function(const char* name) const {
    if (auto* found = optional<Function>(name)) return found;
    throw InputError(std::string("an installed library lacks the function ") + name);
  }

 private:
  void* handle_;
};

/// A member named after a function of the member `library`, with the type that its header declares.
// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is declared, not evaluated
#define ZEIG_IMPORT(name) decltype(&::name) name = library.function<decltype(::name)>(#name)

}  // namespace zeig::core::files
