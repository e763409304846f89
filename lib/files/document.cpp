#include "files/document.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "files/notation.hpp"
#include "files/scalar.hpp"
#include "files/text.hpp"

namespace zeig::core::files {
namespace {

using NodeKind = Node::Kind;

const Node* real_member(const Node& node) { return node.find({"re", "real"}); }
const Node* imaginary_member(const Node& node) { return node.find({"im", "imag", "imaginary"}); }
const Node* ket_member(const Node& node) {
  return node.find({"ket", "basis", "bitstring", "state", "label", "index", "indices"});
}

/// np.array is array.
std::string_view short_name(const Node& call) { return call.text.substr(call.text.rfind('.') + 1); }

/// Gives an error of `action` the place of `node`.
template <class Action>
auto at_node(std::string_view source, const Node& node, const Action& action) {
  try {
    return action();
  } catch (const InputError& error) {
    fail_at(source, node, error.what());
  }
}

Number plain_amplitude(std::string_view source, const Node& node) {
  if (node.kind == NodeKind::call && node.children.size() == 1 &&
      is_number_type(short_name(node))) {
    return plain_amplitude(source, node.children[0]);
  }
  return at_node(source, node, [&] {
    if (node.kind == NodeKind::string) return read_amplitude(json_unescaped(node.text));
    if (node.kind != NodeKind::scalar) throw InputError("expected a number here");
    return read_amplitude(node.text);
  });
}

/// A number, a string, [re, im] or {"re": ..., "im": ...}.
Number amplitude_in(std::string_view source, const Node& node) {
  const bool pair = node.kind == NodeKind::list && node.children.size() == 2;
  const Node* re = pair ? node.children.data() : real_member(node);
  const Node* im = pair ? re + 1 : imaginary_member(node);
  if (re == nullptr && im == nullptr) return plain_amplitude(source, node);
  const auto part = [&](const Node* member) {
    return member == nullptr ? Number() : plain_amplitude(source, *member);
  };
  return part(re) + part(im) * Number::i();
}

/// The list inside array(...), which may also stand around each row.
const Node& unwrapped(const Node& node) {
  const bool wrapper = node.kind == NodeKind::call && !node.children.empty() &&
                       (is_number_type(short_name(node)) ||
                        is_one_of(lower_case(short_name(node)),
                                  {"array", "asarray", "tensor", "matrix", "logical", "complex"}));
  const auto positional = [](const Node& child) { return child.key.empty(); };
  const bool alone = wrapper && std::ranges::count_if(node.children, positional) == 1;
  return alone && node.children[0].kind != NodeKind::string ? unwrapped(node.children[0]) : node;
}

void append_entries(std::string_view source, const Node& wrapped, std::size_t axis, Array& array,
                    const Context& context) {
  const Node& node = unwrapped(wrapped);
  const bool list = node.kind == NodeKind::list;
  if (axis == array.shape.size() && !list) {
    context.check();
    return array.append(amplitude_in(source, node));
  }
  if (axis == array.shape.size())
    fail_at(source, node, "expected a number here, as in the first row");
  if (!list || node.children.size() != array.shape[axis]) {
    fail_at(
        source, node,
        fmt::format("the rows are of unequal length: expected a list of {} here, as in the first",
                    array.shape[axis]));
  }
  for (const Node& child : node.children) append_entries(source, child, axis + 1, array, context);
}

/// Qiskit lists the dimensions from the party that varies fastest.
Array qiskit_vector(std::string_view source, const Node& call, const Context& context) {
  Array array = array_in(source, call.children[0], context);
  if (array.shape.size() != 1) fail_at(source, call, "a Statevector holds a flat vector");
  array.source = "a Qiskit Statevector";
  if (const Node* dims = call.find({"dims"})) {
    array.parties = shape_in(source, *dims);
    std::reverse(array.parties.begin(), array.parties.end());
  }
  return array;
}

/// MATLAB's reshape(vector, [2 2 2]) or reshape(vector, 2, 2, 2).
Array reshaped(std::string_view source, const Node& call, const Context& context) {
  Array array = array_in(source, call.children[0], context);
  Node lengths{NodeKind::list, call.text, {}, {call.children.begin() + 1, call.children.end()}};
  const bool listed = call.children[1].kind == NodeKind::list;
  const Shape shape = shape_in(source, listed ? call.children[1] : lengths);
  const std::uint64_t size = size_of(array.shape);
  if (std::ranges::count(array.shape, size) == 0 || size_of(shape) != size) {
    fail_at(source, call, "reshape needs a vector with one amplitude for each entry of the shape");
  }
  array.shape = shape;
  array.first_axis_fastest = true;
  return array;
}

std::vector<Level> labels_in(std::string_view source, const Node& node, std::string_view text) {
  return at_node(source, node, [&] {
    auto labels = read_ket(plain_characters(json_unescaped(text)));
    if (!labels) throw InputError(excerpt(text) + R"( is not a ket, such as "011" or "0,12,3")");
    return std::move(*labels);
  });
}

void add_record(std::string_view source, const Node& record, KetList& kets) {
  const Node* ket = ket_member(record);
  const Node* value = record.find({"amplitude", "amp", "coefficient", "value"});
  if (ket == nullptr || (value == nullptr && real_member(record) == nullptr)) {
    fail_at(source, record, "each record needs a ket and an amplitude");
  }
  std::vector<Level> labels;
  if (ket->kind == NodeKind::list) {
    for (const auto label : shape_in(source, *ket)) labels.push_back(checked_level(label));
  } else if (ket->kind == NodeKind::string) {
    labels = labels_in(source, *ket, ket->text);
  } else {
    fail_at(source, *ket, R"(write a ket as a string, such as "011", or as a list of labels)");
  }
  Number amplitude = amplitude_in(source, value != nullptr ? *value : record);
  at_node(source, *ket, [&] { kets.add(labels, std::move(amplitude)); });
}

/// Whole numbers that add up to many shots.
bool resembles_counts(const Node& dictionary) {
  std::uint64_t shots = 0;
  for (const Node& entry : dictionary.children) {
    const auto count = whole_number(entry.text);
    if (!count || *count >> 32 != 0) return false;
    shots += *count;
  }
  return shots >= 100;
}

Input kets_in(std::string_view source, const Node& node, const Request& request) {
  const bool records = node.kind == NodeKind::list;
  KetList kets;
  kets.source = "a list";
  for (const Node& entry : node.children) {
    request.context.check();
    if (records) {
      add_record(source, entry, kets);
      continue;
    }
    const std::vector<Level> labels = labels_in(source, entry, entry.key);
    Number amplitude = amplitude_in(source, entry);
    at_node(source, entry, [&] { kets.add(labels, std::move(amplitude)); });
  }
  if (!records && kets.repeats()) fail_at(source, node, "a ket is a key of this dictionary twice");
  Input input = state_of(std::move(kets), request.options);
  if (!records && resembles_counts(node)) {
    input.warnings.emplace_back(
        "the values are read as amplitudes; counts of measurements do not determine a state");
  }
  return input;
}

Array joined_members(std::string_view source, const Node& re, const Node& im,
                     const Context& context) {
  Array parts[] = {array_in(source, re, context), array_in(source, im, context)};
  if (parts[0].shape != parts[1].shape || parts[0].first_axis_fastest ||
      parts[1].first_axis_fastest) {
    fail_at(source, im, "the real and imaginary parts differ in shape");
  }
  scale(parts[1], Number::i());
  // The state adds up the two entries of one position.
  auto& entries = parts[0].entries();
  entries.insert(entries.end(), parts[1].entries().begin(), parts[1].entries().end());
  std::ranges::stable_sort(entries, {}, &Array::Entry::position);
  return std::move(parts[0]);
}

/// The member that holds the state: the only list or dictionary beside the dimensions.
const Node& state_member(std::string_view source, const Node& object) {
  std::vector<std::string> names;
  const Node* chosen = object.find({"state", "expression", "form"});
  for (const Node& member : object.children) {
    if (member.kind == NodeKind::scalar || member.kind == NodeKind::string) continue;
    if (is_one_of(lower_case(member.key), {"dims", "shape", "meta", "metadata", "tags"})) continue;
    names.emplace_back(member.key);
    chosen = &member;
  }
  if (chosen == nullptr) fail_at(source, object, "this holds neither kets nor an array");
  if (names.size() > 1) check_single_array(names, "an array, or a dictionary of kets");
  return *chosen;
}

Input object_state(std::string_view source, const Node& object, const Request& request) {
  ReadOptions options = request.options;
  if (const Node* dims = object.find({"dims"}); dims != nullptr && options.dims.empty()) {
    const Node alone{NodeKind::list, dims->text, {}, {*dims}};
    for (const auto length : shape_in(source, dims->kind == NodeKind::list ? *dims : alone)) {
      options.dims.push_back(checked_level(length));
    }
  }
  const Node* re = real_member(object);
  const Node* im = imaginary_member(object);
  const bool split = re != nullptr && im != nullptr;
  const Node& member = split ? *re : state_member(source, object);
  if (member.kind == NodeKind::string) {
    return at_node(source, member, [&] {
      return read_expression(plain_characters(json_unescaped(member.text)), options,
                             request.context);
    });
  }
  if (!split && !is_plain_array(member)) {
    return state_in(source, member, {options, request.context, request.file});
  }
  Array array = split ? joined_members(source, *re, *im, request.context)
                      : array_in(source, member, request.context);
  if (const Node* stated = object.find({"shape"})) {
    const Shape shape = shape_in(source, *stated);
    if (shape != array.shape && (array.shape.size() != 1 || size_of(shape) != array.shape[0])) {
      fail_at(source, *stated, "the shape does not fit the array");
    }
    array.shape = shape;
  }
  return state_of(std::move(array), options);
}

}  // namespace

void scale(Array& array, const Number& factor) {
  Budget budget;
  for (Array::Entry& entry : array.entries()) budget.spend(entry.value = entry.value * factor);
}

void conjugate(Array& array) {
  for (Array::Entry& entry : array.entries()) entry.value = conj(entry.value);
}

bool is_plain_array(const Node& node) {
  if (node.kind == NodeKind::dictionary) return false;
  return node.children.empty() || node.children[0].kind != NodeKind::dictionary ||
         ket_member(node.children[0]) == nullptr;
}

Array array_in(std::string_view source, const Node& wrapped, const Context& context) {
  const Node& node = unwrapped(wrapped);
  if (node.kind == NodeKind::call) {
    const std::string_view name = short_name(node);
    if (name == "Statevector" && !node.children.empty())
      return qiskit_vector(source, node, context);
    if (node.text == "reshape" && node.children.size() > 1) return reshaped(source, node, context);
    if (is_one_of(name, {"DensityMatrix", "Operator", "SuperOp", "Choi"})) {
      fail_at(source, node, operator_advice);
    }
    fail_at(source, node, excerpt(name) + " is not evaluated here; give the amplitudes themselves");
  }
  if (node.kind != NodeKind::list) fail_at(source, node, "expected a list here");
  Array array;
  array.source = "a list";
  for (const Node* first = &node; first->kind == NodeKind::list;
       first = &unwrapped(first->children[0])) {
    if (first->children.empty()) fail_at(source, *first, "this list is empty");
    array.shape.push_back(first->children.size());
  }
  append_entries(source, node, 0, array, context);
  return array;
}

Input state_in(std::string_view source, const Node& node, const Request& request) {
  const auto is_ket_key = [&](const Node& entry) {
    return read_ket(plain_characters(json_unescaped(entry.key))).has_value();
  };
  if (node.kind == NodeKind::dictionary && std::ranges::none_of(node.children, is_ket_key)) {
    return object_state(source, node, request);
  }
  return kets_in(source, node, request);
}

}  // namespace zeig::core::files
