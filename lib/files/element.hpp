// One stored number of a binary file, exactly.
#pragma once

#include <cstddef>

#include "number/number.hpp"

namespace zeig::core::files {

struct ElementType {
  enum class Kind { signed_integer, unsigned_integer, floating };
  Kind kind = Kind::floating;
  /// In bytes: 1, 2, 4 or 8 for an integer; 2, 4, 8, 12 or 16 for a float.
  std::size_t size = 8;
  bool big_endian = false;
  /// A 16-byte float is IEEE binary128, rather than the padded 80 bits of x86.
  bool quadruple = false;

  bool is_valid() const;
};

/// The number whose parts are stored at `re` and `im`; `im` may be null.
/// Throws InputError for NaN and infinity.
Number element(const ElementType& type, const char* re, const char* im);

}  // namespace zeig::core::files
