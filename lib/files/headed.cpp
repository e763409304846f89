// Text files that state their shape before their numbers.
//
// Tensor Toolbox: "tensor" or "matrix", the order, the dimensions, the entries with the first index
// fastest; or "sptensor", the order, the dimensions, the count, and indices and value of each
// entry. Octave's default `save`: comments with the name, the type and the shape, then the entries.
#include <fmt/core.h>

#include "base/limits.hpp"
#include "files/formats.hpp"
#include "files/scalar.hpp"
#include "files/text.hpp"
#include "files/tree.hpp"

namespace zeig::core::files {
namespace {

/// The words of a text, without its comments.
class Words {
 public:
  Words(std::string_view text, std::size_t position) : text_(text), position_(position) {}

  bool at_end() const { return skip_blanks(text_, position_) >= text_.size(); }
  [[noreturn]] void fail(std::string_view cause) const { fail_at(text_, start_, cause); }

  std::string_view next(std::string_view wanted) {
    start_ = position_ = skip_blanks(text_, position_);
    if (at_end()) fail(fmt::format("the file is cut short: {} is missing", wanted));
    while (position_ < text_.size() && !is_space(text_[position_])) ++position_;
    return text_.substr(start_, position_ - start_);
  }

  std::uint64_t whole(std::string_view wanted) {
    const std::string_view word = next(wanted);
    const auto value = whole_number(word);
    if (!value)
      fail(fmt::format("expected {}, a whole number, but found {}", wanted, excerpt(word)));
    return *value;
  }

  Shape shape(std::uint64_t order) {
    if (order == 0 || order > limits::order) fail("the order is 0, or past the limit");
    Shape lengths;
    while (lengths.size() < order) lengths.push_back(whole("a dimension"));
    return lengths;
  }

  Number amplitude() {
    const std::string_view word = next("an entry");
    try {
      return read_amplitude(word);
    } catch (const InputError& error) {
      fail(error.what());
    }
  }

  void finish() {
    if (at_end()) return;
    next({});
    fail("there are more entries than the file announces");
  }

 private:
  std::string_view text_;
  std::size_t position_;
  std::size_t start_ = 0;
};

Input dense_entries(Words& words, Array array, const Request& request) {
  for (const std::uint64_t size = size_of(array.shape); array.count() < size;) {
    request.context.check();
    array.append(words.amplitude());
  }
  words.finish();
  return state_of(std::move(array), request.options);
}

Input sparse_entries(Words& words, KetList kets, std::uint64_t count, const Request& request) {
  kets.indices = true;
  std::vector<Level> indices(kets.shape.size());
  while (kets.size() < count) {
    request.context.check();
    for (Level& index : indices) index = checked_level(words.whole("an index"));
    kets.add(indices, words.amplitude());
  }
  words.finish();
  return state_of(std::move(kets), request.options);
}

Input read_toolbox(Words& words, std::string_view kind, const Request& request) {
  if (kind == "ktensor") {
    words.fail("a ktensor is a sum of products; export full(K), the tensor itself");
  }
  const Shape shape = words.shape(words.whole("the order"));
  if (kind == "sptensor") {
    KetList kets;
    kets.source = "a Tensor Toolbox sptensor";
    kets.shape = shape;
    return sparse_entries(words, std::move(kets), words.whole("the number of entries"), request);
  }
  Array array;
  array.source = fmt::format("a Tensor Toolbox {}", kind);
  array.shape = shape;
  array.first_axis_fastest = kind == "tensor";  // a matrix is written row by row
  return dense_entries(words, std::move(array), request);
}

/// The value of the comment "# key: value"; empty when there is none.
std::string_view octave_field(std::string_view text, std::string_view key) {
  const std::string mark = fmt::format("# {}: ", key);
  const std::size_t found = text.find(mark);
  if (found == std::string_view::npos) return {};
  text.remove_prefix(found + mark.size());
  return trimmed(take_line(text));
}

Input read_octave(std::string_view text, const Request& request) {
  std::vector<std::string> names;
  for (std::string_view rest = text; names.size() < 10 && holds(rest, "# name: ");) {
    names.emplace_back(octave_field(rest, "name"));
    rest.remove_prefix(rest.find("# name: ") + 1);
  }
  check_single_array(names, "save('-v7', 'state.mat', name)");
  const std::string_view type = octave_field(text, "type");
  if (!is_one_of(type, {"matrix", "complex matrix", "float matrix", "float complex matrix"})) {
    throw InputError(fmt::format("Octave's type {} is not read; save full(psi)", excerpt(type)));
  }
  Words words(text, 0);
  Array array;
  array.source = "the Octave array " + excerpt(names[0]);
  if (const auto order = whole_number(octave_field(text, "ndims"))) {
    array.shape = words.shape(*order);
    array.first_axis_fastest = true;
  } else {
    array.shape = {whole_number(octave_field(text, "rows")).value_or(0),
                   whole_number(octave_field(text, "columns")).value_or(0)};
  }
  return dense_entries(words, std::move(array), request);
}

}  // namespace

std::optional<Input> read_headed(std::string_view text, const Request& request) {
  if (text.starts_with("%%MatrixMarket")) {
    throw InputError("Matrix Market files are not read; save the array as .npy or .mat");
  }
  const std::size_t start = skip_blanks(text, 0);
  const std::string_view comments = text.substr(0, start);
  if (holds(comments, "# name: ") && holds(comments, "# type: ") &&
      (holds(comments, "# rows: ") || holds(comments, "# ndims: ") || holds(comments, "Octave"))) {
    return read_octave(text, request);
  }
  std::string_view head = text.substr(start, 64);
  const std::string kind = lower_case(trimmed(take_line(head)));
  if (!is_one_of(kind, {"tensor", "sptensor", "matrix", "ktensor"})) return std::nullopt;
  if (!is_digit(char_at(trimmed(head), 0))) return std::nullopt;
  check_entry_count(text, '\n');
  Words words(text, start);
  words.next({});
  return read_toolbox(words, kind, request);
}

}  // namespace zeig::core::files
