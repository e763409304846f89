// NumPy's .npy: a signature, a version, the length of a header, the header as a Python
// dictionary, and the entries. Nothing in the file is evaluated, so a pickle is never run.
#include <fmt/core.h>

#include <algorithm>

#include "base/limits.hpp"
#include "files/element.hpp"
#include "files/formats.hpp"
#include "files/text.hpp"
#include "files/tree.hpp"

namespace zeig::core::files {
namespace {

struct NpyHeader {
  std::string descr;
  bool fortran_order = false;
  Shape shape;
  std::string_view data;
};

NpyHeader npy_header(std::string_view bytes) {
  constexpr const char* cut = "the .npy file is cut short in its header";
  if (bytes.size() < 12) throw InputError(cut);
  const int version = static_cast<unsigned char>(bytes[6]);
  if (version < 1 || version > 3) {
    throw InputError(fmt::format("version {} of the .npy format is not known", version));
  }
  const std::size_t start = version == 1 ? 10 : 12;
  std::size_t length = 0;
  for (std::size_t k = start; k-- > 8;) length = length << 8 | static_cast<unsigned char>(bytes[k]);
  if (length > bytes.size() - start) throw InputError(cut);

  NpyHeader header;
  header.data = bytes.substr(start + length);
  try {
    if (length > 1 << 20) throw InputError("it is too long");
    const std::string text = decode(bytes.substr(start, length)).utf8;
    const Node tree = parse_tree(text, {});
    const Node* descr = tree.find({"descr"});
    const Node* order = tree.find({"fortran_order"});
    const Node* shape = tree.find({"shape"});
    if (descr == nullptr || order == nullptr || shape == nullptr ||
        !is_one_of(order->text, {"True", "False"})) {
      throw InputError("it needs descr, fortran_order and shape");
    }
    header.descr = descr->kind == Node::Kind::string ? descr->text : "records";
    header.fortran_order = order->text == "True";
    header.shape = shape_in(text, *shape);
  } catch (const InputError& error) {
    throw InputError(fmt::format("the .npy header is damaged: {}", error.what()));
  }
  return header;
}

struct NpyType {
  ElementType part;
  bool complex = false;
  std::size_t size() const { return part.size * (complex ? 2 : 1); }
};

NpyType npy_type(std::string_view descr) {
  std::string_view code = descr;
  if (is_in(char_at(code, 0), "<>|=")) code.remove_prefix(1);
  const char kind = char_at(code, 0);
  if (kind == 'O') {
    throw InputError(
        "the array holds Python objects, stored as a pickle, which is never read because it can "
        "run code; save numbers, as in numpy.save(file, numpy.asarray(psi, dtype=complex))");
  }
  NpyType type;
  type.complex = kind == 'c';
  type.part.big_endian = descr.starts_with('>');
  type.part.kind = kind == 'i'         ? ElementType::Kind::signed_integer
                   : is_in(kind, "ub") ? ElementType::Kind::unsigned_integer
                                       : ElementType::Kind::floating;
  const std::uint64_t size = is_in(kind, "iubfc") ? whole_number(code.substr(1)).value_or(0) : 0;
  type.part.size = type.complex ? size / 2 : size;
  if (!type.part.is_valid() || type.size() != size) {
    throw InputError(fmt::format("the array's type {} is not numeric", excerpt(descr)));
  }
  return type;
}

/// NumPy writes "f16" both for x86's 80-bit float, whose padding is arbitrary, and for IEEE
/// binary128. In the former the explicit leading bit is set exactly when the exponent is not 0.
/// A binary128 that came from a double has zeros there, or is very unlikely to fit throughout.
bool is_quadruple(std::string_view data, bool big_endian) {
  bool all_fit = true;
  bool all_zero = true;
  bool top_bytes_fit = true;
  for (std::size_t start = 0; start < data.size(); start += 16) {
    const auto byte = [&](std::size_t k) {
      return static_cast<unsigned char>(data[start + (big_endian ? 15 - k : k)]);
    };
    const bool leading_bit = byte(7) >= 0x80;
    const int exponent = (byte(9) & 0x7F) << 8 | byte(8);
    const int quadruple_exponent = (byte(15) & 0x7F) << 8 | byte(14);
    all_fit = all_fit && leading_bit == (exponent != 0);
    all_zero = all_zero && !leading_bit;
    // Within the range of doubles as a binary128, or zero.
    top_bytes_fit =
        top_bytes_fit && (quadruple_exponent == 0 ? !leading_bit
                                                  : quadruple_exponent >= 16383 - 1074 &&
                                                        quadruple_exponent <= 16383 + 1023);
  }
  if (all_fit && !all_zero && top_bytes_fit) {
    throw InputError(
        "the long doubles fit both x86's format and IEEE binary128; save them as float64, or as "
        "text");
  }
  return !all_fit || (all_zero && top_bytes_fit);
}

}  // namespace

bool is_npy(std::string_view bytes) { return bytes.starts_with("\x93NUMPY"); }

std::uint64_t npy_size(std::string_view bytes) {
  const NpyHeader header = npy_header(bytes);
  // An object array of no axes is how NumPy wraps a whole pickled dictionary or Qobj.
  return holds(header.descr, "O") ? 2 : size_of(header.shape);
}

Array read_npy(std::string_view bytes, const Context& context) {
  const NpyHeader header = npy_header(bytes);
  NpyType type = npy_type(header.descr);
  const std::uint64_t count = size_of(header.shape);
  const std::uint64_t stored = header.data.size() / type.size();
  if (stored < count) {
    throw InputError(
        fmt::format("the .npy file is cut short: it has {} of its {} entries", stored, count));
  }
  const std::string_view data = header.data.substr(0, count * type.size());
  if (data.size() < header.data.size()) {
    throw InputError(is_npy(header.data.substr(data.size()))
                         ? "the file holds several arrays; save the state alone"
                         : "the .npy file is damaged: it is longer than its header says");
  }
  if (type.part.size == 16) type.part.quadruple = is_quadruple(data, type.part.big_endian);

  Array array;
  array.source = "a NumPy array";
  array.shape = header.shape;
  array.first_axis_fastest = header.fortran_order;
  array.entries().reserve(std::min<std::uint64_t>(count, limits::terms));
  for (std::uint64_t k = 0; k < count; ++k) {
    if (k % 4096 == 0) context.check();
    const char* re = data.data() + k * type.size();
    try {
      array.append(element(type.part, re, type.complex ? re + type.part.size : nullptr));
    } catch (const InputError& error) {
      throw InputError(fmt::format("entry {}: {}", k, error.what()));
    }
  }
  return array;
}

}  // namespace zeig::core::files
