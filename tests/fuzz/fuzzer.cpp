// The entry point for libFuzzer. ZEIG_FUZZ_TARGET names the target; tests/fuzz/run sets it.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>

#include "fuzz/targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace zeig::core::fuzz;
  static const Target target = [] {
    const char* name = std::getenv("ZEIG_FUZZ_TARGET");
    const auto found = std::find_if(targets().begin(), targets().end(), [&](const Target& each) {
      return name != nullptr && each.name == name;
    });
    if (found == targets().end()) throw std::invalid_argument("ZEIG_FUZZ_TARGET names no target");
    return *found;
  }();
  target.run({reinterpret_cast<const char*>(data), size});
  return 0;
}
