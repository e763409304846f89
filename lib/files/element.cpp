// Stored numbers are taken apart by their bits, so that nothing depends on this machine's own
// byte order or long double.
#include "files/element.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

namespace zeig::core::files {
namespace {

/// `count` <= 8 bytes of the element, from the `first` least significant on.
std::uint64_t word(const ElementType& type, const char* data, std::size_t first,
                   std::size_t count) {
  std::uint64_t value = 0;
  for (std::size_t k = first + count; k-- > first;) {
    value = value << 8 | static_cast<unsigned char>(data[type.big_endian ? type.size - 1 - k : k]);
  }
  return value;
}

Integer unsigned_integer(std::uint64_t value) { return made<Integer>(fmpz_set_ui, value); }

double half_float(std::uint64_t bits) {
  const auto exponent = static_cast<int>(bits >> 10 & 31);
  const auto fraction = static_cast<double>(bits & 1023);
  const double size = exponent == 31  ? HUGE_VAL
                      : exponent == 0 ? std::ldexp(fraction, -24)
                                      : std::ldexp(fraction + 1024, exponent - 25);
  return bits >> 15 != 0 ? -size : size;
}

/// Every float of at most 8 bytes is a double.
double short_float(const ElementType& type, const char* data) {
  const std::uint64_t bits = word(type, data, 0, type.size);
  if (type.size == 8) return std::bit_cast<double>(bits);
  if (type.size == 4) return std::bit_cast<float>(static_cast<std::uint32_t>(bits));
  return half_float(bits);
}

double finite(double value) {
  if (std::isfinite(value)) return value;
  throw InputError("an amplitude is NaN or infinite");
}

/// Both long formats have a sign, 15 bits of exponent with bias 16383, and then the significand.
Number long_float(const ElementType& type, const char* data) {
  const std::uint64_t top = word(type, data, type.quadruple ? 14 : 8, 2);
  const auto exponent = static_cast<long>(top & 0x7FFF);
  if (exponent == 0x7FFF) finite(HUGE_VAL);
  Integer significand = unsigned_integer(word(type, data, 0, 8));
  if (type.quadruple) {
    const std::uint64_t hidden_bit = exponent == 0 ? 0 : std::uint64_t{1} << 48;
    significand += unsigned_integer(word(type, data, 8, 6) | hidden_bit) * pow(Integer(2), 64);
  }
  if (significand.is_zero()) return {};
  const long shift = std::max(exponent, 1L) - 16383 - (type.quadruple ? 112 : 63);
  return Rational(top >> 15 != 0 ? -significand : significand) * pow(Rational(2), shift);
}

Number real_element(const ElementType& type, const char* data) {
  if (type.kind == ElementType::Kind::floating) return long_float(type, data);
  const std::uint64_t bits = word(type, data, 0, type.size);
  if (type.kind == ElementType::Kind::unsigned_integer) return unsigned_integer(bits);
  const auto unused = static_cast<int>(64 - 8 * type.size);
  return static_cast<long>(bits << unused) >> unused;
}

}  // namespace

bool ElementType::is_valid() const {
  if (size == 2 || size == 4 || size == 8) return true;
  return kind == Kind::floating ? size == 12 || size == 16 : size == 1;
}

Number element(const ElementType& type, const char* re, const char* im) {
  if (type.kind == ElementType::Kind::floating && type.size <= 8) {
    return Number::from_double(
        {finite(short_float(type, re)), im == nullptr ? 0 : finite(short_float(type, im))});
  }
  if (im == nullptr) return real_element(type, re);
  return real_element(type, re) + real_element(type, im) * Number::i();
}

}  // namespace zeig::core::files
