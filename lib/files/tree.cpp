#include "files/tree.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/limits.hpp"
#include "files/notation.hpp"
#include "files/scalar.hpp"
#include "files/text.hpp"

namespace zeig::core::files {
namespace {

/// Room for the largest array as a column of one-entry lists.
constexpr long most_nodes = 2 * limits::terms + 64;

bool starts_comment(std::string_view source, std::size_t position) {
  const std::string_view rest = source.substr(position);
  if (rest.starts_with("(*") || rest.starts_with("/*")) return true;
  const bool apart = position == 0 || is_space(source[position - 1]) || source[position - 1] == ';';
  return apart && (rest.starts_with('#') || rest.starts_with('%') || rest.starts_with("//"));
}

/// The items between two brackets, and what stands before each: a comma, a semicolon, a line end
/// or a space.
struct Items {
  std::vector<Node> nodes;
  std::string gaps;

  void add(Node node, char gap) {
    nodes.push_back(std::move(node));
    gaps += gap;
  }
};

/// Splits the scalars of [...] where only white space parts them.
Items split_scalars(Items items) {
  const bool commas = holds(items.gaps, ",");
  const bool semicolons = holds(items.gaps, ";");
  Items split;
  for (std::size_t k = 0; k < items.nodes.size(); ++k) {
    Node& node = items.nodes[k];
    if (node.kind != Node::Kind::scalar || (commas && !holds(node.text, "\n"))) {
      split.add(std::move(node), items.gaps[k]);
      continue;
    }
    std::vector<std::string_view> pieces = split_at_spaces(node.text);
    if (!semicolons) join_padded_complex(pieces);
    const char* previous = nullptr;
    for (const std::string_view piece : pieces) {
      const char gap = previous == nullptr                     ? items.gaps[k]
                       : holds({previous, piece.data()}, "\n") ? '\n'
                                                               : ' ';
      split.add({Node::Kind::scalar, piece}, gap);
      previous = piece.data() + piece.size();
    }
  }
  return split;
}

/// To MATLAB a line end starts a row, while NumPy merely wraps a vector, at about 75 columns.
bool line_ends_start_rows(const Items& items) {
  if (items.gaps.find_first_of(",;") != std::string::npos) return true;
  const std::size_t width = items.gaps.find('\n', 1);
  if (width == std::string::npos || items.nodes[0].kind != Node::Kind::scalar) return false;
  const std::string_view last = items.nodes[width - 1].text;
  const auto columns = last.data() + last.size() - items.nodes[0].text.data();
  return columns + std::ssize(items.nodes[width].text) < 50 && items.nodes.size() % width == 0;
}

std::vector<Node> in_rows(Items items) {
  const std::string_view breaks = line_ends_start_rows(items) ? ";\n" : ";";
  if (items.gaps.find_first_of(breaks, 1) == std::string::npos) return std::move(items.nodes);
  std::vector<Node> rows;
  for (std::size_t k = 0; k < items.nodes.size(); ++k) {
    if (k == 0 || is_in(items.gaps[k], breaks)) {
      rows.push_back({Node::Kind::list, items.nodes[k].text});
    }
    rows.back().children.push_back(std::move(items.nodes[k]));
  }
  return rows;
}

class TreeParser {
 public:
  TreeParser(std::string_view source, std::size_t& position, const Context& context)
      : source_(source), position_(position), context_(context) {}

  Node value() {
    position_ = skip_blanks(source_, position_);
    if (++nodes_ % 1024 == 0) context_.check();
    if (nodes_ > most_nodes) too_many();
    const char c = peek();
    if (c == '"' || c == '\'') return string();
    if (c == '[' || c == '{' || (c == '(' && at_tuple())) return bracket({});
    std::size_t end = position_;
    while (is_letter(at(end)) || (end > position_ && (is_digit(at(end)) || is_in(at(end), "._")))) {
      ++end;
    }
    const std::string_view name = source_.substr(position_, end - position_);
    const bool typed_list = at(end) == '[' && is_one_of(name, {"ComplexF64", "Float64", "Int64"});
    if (!typed_list && (name.empty() || at(end) != '(' || !opens_container(end + 1))) {
      return scalar();
    }
    position_ = end;
    return bracket(typed_list ? "" : name);
  }

 private:
  char at(std::size_t position) const { return char_at(source_, position); }
  char peek() const { return at(position_); }
  [[noreturn]] void fail(std::string_view cause) const { fail_at(source_, position_, cause); }
  [[noreturn]] void too_many() const {
    fail(fmt::format("there are more than the limit of {} entries", limits::terms));
  }

  /// Whether a list or a string starts here, perhaps inside further calls.
  bool opens_container(std::size_t position) const {
    const std::string_view rest = source_.substr(position, 64);
    const std::size_t first = rest.find_first_of("[{'\"),");
    return is_in(char_at(rest, first), "[{'\"") && !is_letter(char_at(rest, first - 1));
  }

  bool at_tuple() const {
    long depth = 0;
    for (std::size_t k = position_; k < source_.size() && depth <= limits::nesting; ++k) {
      if (source_[k] == ',' && depth == 1) return true;
      depth += is_in(source_[k], "([{") ? 1 : is_in(source_[k], ")]}") ? -1 : 0;
      if (depth == 0) return k == position_ + 1;
    }
    return false;
  }

  Node string() {
    const std::size_t start = position_ + 1;
    std::size_t end = start;
    while (end < source_.size() && source_[end] != peek()) end += source_[end] == '\\' ? 2 : 1;
    if (end >= source_.size()) fail("this string is never closed; the file may be cut short");
    position_ = end + 1;
    return {Node::Kind::string, source_.substr(start, end - start)};
  }

  /// Up to the next separator. It may still be several numbers with spaces between them.
  Node scalar() {
    const std::size_t start = position_;
    for (long depth = 0; position_ < source_.size(); ++position_) {
      const char c = peek();
      if (is_digit(c)) continue;
      if (is_space(c)) {
        if (is_digit(at(position_ + 1)) && ++spaced_numbers_ > limits::terms) too_many();
        continue;
      }
      if (starts_with_dots(source_.substr(position_))) fail(dots_advice);
      if (depth == 0 && (is_in(c, ",;:=)]}") || starts_comment(source_, position_))) break;
      if (depth == 0 && c == '[' && is_space(at(position_ - 1))) break;
      depth += is_in(c, "([{") ? 1 : is_in(c, ")]}") ? -1 : 0;
    }
    if (position_ == start) fail("expected a number or a list here");
    return {Node::Kind::scalar, trimmed(source_.substr(start, position_ - start))};
  }

  /// A value, or a key, a colon or an equals sign, and a value.
  Node item() {
    const std::size_t start = position_;
    Node first = value();
    const std::size_t end = position_;
    const std::size_t next = skip_blanks(source_, position_);
    if (!is_in(at(next), ":=")) return first;
    position_ = next + 1;
    if (first.kind == Node::Kind::call && first.children.size() == 1) {
      first = Node(first.children[0]);  // np.str_('01')
    }
    Node second = value();
    second.key = first.kind == Node::Kind::list ? source_.substr(start, end - start) : first.text;
    return second;
  }

  Items items_until(char closer) {
    const std::size_t opened = position_++;
    Items items;
    char gap = ' ';
    for (;;) {  // each round moves on, or ends
      const std::size_t before = position_;
      position_ = skip_blanks(source_, position_);
      if (position_ == source_.size()) {
        fail_at(source_, opened, "this bracket is never closed; the file may be cut short");
      }
      if (peek() == closer) break;
      if (!items.nodes.empty() && gap == ' ' && is_in(peek(), closer == ']' ? ",;" : ",")) {
        gap = source_[position_++];
        continue;
      }
      if (gap == ' ' && !items.nodes.empty()) {
        if (closer != ']') fail(fmt::format("expected ',' or '{}' here", closer));
        const bool numbers = items.nodes.back().kind == Node::Kind::scalar;
        if (numbers && holds(source_.substr(before, position_ - before), "\n")) gap = '\n';
      }
      items.add(item(), std::exchange(gap, ' '));
    }
    ++position_;
    return items;
  }

  Node bracket(std::string_view name) {
    if (++depth_ > limits::nesting) {
      fail(fmt::format("the nesting is past the limit of {}", limits::nesting));
    }
    const char opener = peek();
    Node node{name.empty() ? Node::Kind::list : Node::Kind::call,
              name.empty() ? source_.substr(position_, 1) : name};
    Items items = items_until(opener == '[' ? ']' : opener == '{' ? '}' : ')');
    --depth_;
    const auto keyed = [](const Node& child) { return child.key.data() != nullptr; };
    if (name.empty() && std::ranges::any_of(items.nodes, keyed)) {
      if (opener != '{' || !std::ranges::all_of(items.nodes, keyed)) {
        fail_at(source_, node, "keys belong in braces, and then every entry needs one");
      }
      node.kind = Node::Kind::dictionary;
    }
    node.children =
        opener == '[' ? in_rows(split_scalars(std::move(items))) : std::move(items.nodes);
    return node;
  }

  std::string_view source_;
  std::size_t& position_;
  const Context& context_;
  long depth_ = 0;
  long nodes_ = 0;
  long spaced_numbers_ = 0;
};

}  // namespace

const Node* Node::find(std::initializer_list<std::string_view> keys) const {
  const auto found = std::ranges::find_if(
      children, [&](const Node& child) { return is_one_of(lower_case(child.key), keys); });
  return found == children.end() ? nullptr : &*found;
}

std::size_t skip_blanks(std::string_view source, std::size_t position) {
  while (position < source.size()) {
    if (is_space(source[position])) {
      ++position;
    } else if (starts_comment(source, position)) {
      const bool block = char_at(source, position + 1) == '*' && is_in(source[position], "(/");
      const std::string_view end = !block ? "\n" : source[position] == '(' ? "*)" : "*/";
      const std::size_t found = source.find(end, position + 1);
      position = found == std::string_view::npos ? source.size() : found + end.size();
    } else {
      break;
    }
  }
  return position;
}

Node parse_tree(std::string_view source, std::size_t& position, const Context& context) {
  return TreeParser(source, position, context).value();
}

Node parse_tree(std::string_view source, const Context& context) {
  std::size_t position = 0;
  Node tree = parse_tree(source, position, context);
  position = skip_blanks(source, position);
  if (position < source.size()) fail_at(source, position, "unexpected text after the last bracket");
  return tree;
}

void fail_at(std::string_view source, const Node& node, std::string_view cause) {
  fail_at(source, static_cast<std::size_t>(node.text.data() - source.data()), cause);
}

Shape shape_in(std::string_view source, const Node& node) {
  if (node.kind != Node::Kind::list) fail_at(source, node, "expected a list of dimensions");
  Shape shape;
  for (const Node& child : node.children) {
    std::string_view digits = child.text;
    if (digits.ends_with('L')) digits.remove_suffix(1);  // Python 2's long integers
    if (digits.ends_with(".0")) digits.remove_suffix(2);
    const auto length = whole_number(digits);
    if (!length) fail_at(source, child, "a dimension is a whole number");
    shape.push_back(*length);
  }
  return shape;
}

}  // namespace zeig::core::files
