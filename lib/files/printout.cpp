// A list or a dictionary with what programs print around it: a title, "psi =", a common factor,
// a transposition, or the heading of a QuTiP object.
#include <fmt/core.h>

#include <algorithm>

#include "files/document.hpp"
#include "files/notation.hpp"
#include "files/scalar.hpp"
#include "files/text.hpp"

namespace zeig::core::files {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

bool is_name_character(char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '.'; }

/// The first bracket near the start that opens a list, rather than an argument as in Sqrt[2].
std::size_t first_list(std::string_view text, std::size_t start) {
  const std::string_view head = text.substr(0, start + 1024);
  for (std::size_t k = head.find_first_of("[{", start); k != nowhere;
       k = head.find_first_of("[{", k + 1)) {
    const char before = char_at(text, k - 1);
    if (text.substr(0, k).ends_with("64")) return k;  // Julia's ComplexF64[...]
    if (!is_name_character(before) && !is_in(before, "\\^}")) return k;
  }
  return nowhere;
}

/// Moves back from a bracket over the calls that open just before it.
std::size_t start_of_calls(std::string_view text, std::size_t position) {
  for (bool typed = is_digit(char_at(text, position - 1));; typed = false) {
    const std::size_t open = typed ? position : text.find_last_not_of(" \n", position - 1);
    if (position == 0 || (!typed && char_at(text, open) != '(')) return position;
    std::size_t name = open;
    while (is_name_character(char_at(text, name - 1))) --name;
    if (!is_letter(text[name])) return position;
    position = name;
  }
}

/// Whether the text has a ket outside its comments.
bool has_ket(std::string_view text) {
  if (holds(text, "\\ket") || holds(text, "\\rangle")) return true;
  while (holds(text, "|")) {
    const std::size_t bar = text.find('|');
    const std::size_t comment = text.find_last_of("\n#%", bar);
    if (comment == nowhere || text[comment] == '\n') return true;
    text.remove_prefix(std::min(text.find('\n', bar), text.size()));
  }
  return false;
}

/// Whether the whole text is one (a, b, c).
bool is_tuple(std::string_view text) {
  if (!text.starts_with('(') || !holds(text, ",") || mentions_state(text)) return false;
  long depth = 0;
  const auto* close = std::find_if(text.begin(), text.end(), [&](char c) {
    return (depth += c == '(' ? 1 : c == ')' ? -1 : 0) == 0;
  });
  return close == text.end() - 1;
}

/// Mathematica breaks a long number with a backslash at the end of the line.
std::string without_continuations(std::string_view text) {
  std::string joined;
  for (std::size_t found = 0; (found = text.find("\\\n")) != nowhere;) {
    joined += text.substr(0, found);
    text.remove_prefix(found + 2);
  }
  return joined.append(text);
}

/// Whether the text from its first bracket on is a list or a dictionary, rather than an expression
/// or a table with a bracket in its title.
bool is_bracketed(std::string_view text, std::size_t start, std::size_t bracket) {
  std::size_t inside = bracket;
  while (is_in(char_at(text, inside), "[{")) inside = skip_blanks(text, inside + 1);
  const bool keyed =
      is_in(char_at(text, inside), "\"'") || text.substr(inside).starts_with("np.str");
  std::string_view rest = text.substr(bracket);
  const std::string_view line = take_line(rest);
  // A title or a label may name a state, as in "|psi> = [1, 0]".
  const std::string_view before = text.substr(start, bracket - start);
  if (mentions_state(before.substr(before.find_last_of("=:") + 1))) return false;
  if (!keyed && (mentions_state(line.substr(0, line.find_first_of("#%"))) || has_ket(rest)))
    return false;
  if (line.find_first_of("]}") == nowhere) return true;
  // After its last bracket a list has at most a comment or keyword arguments; a table has rows.
  const std::size_t tail = skip_blanks(text, text.find('\n', text.find_last_of("]}")));
  return tail >= text.size() || holds(text.substr(tail, 32), "=") || is_in(text[tail], ")[{");
}

/// Whether the text is one product, so that it can stand beside the list as a factor.
bool is_product(std::string_view text) {
  long depth = 0;
  for (std::size_t k = 0; k < text.size(); ++k) {
    depth += is_in(text[k], "([") ? 1 : is_in(text[k], ")]") ? -1 : 0;
    if (depth == 0 && k > 0 && is_in(text[k], "+-") && !is_in(text[k - 1], "eE^*/")) return false;
  }
  return true;
}

Number factor_in(std::string_view text, std::string_view written, const std::string& completed) {
  try {
    if (is_product(written)) return read_amplitude(completed);
  } catch (const InputError&) {
    // The message below says more than that this is no number.
  }
  fail_at(text, written.data() - text.data(),
          fmt::format("{} stands beside the list, and is not a factor", excerpt(written)));
}

/// What is left of the list's line before it, after a label such as "psi =".
std::string_view text_before(std::string_view text, std::size_t start, std::size_t list) {
  const std::string_view before = text.substr(start, list - start);
  for (std::string_view rest = before; holds(rest, "\n");) {
    const std::string_view title = trimmed(take_line(rest));
    if (!title.empty() && (is_digit(title[0]) || is_in(title[0], "+-.("))) {
      fail_at(text, title.data() - text.data(), "there are numbers above the list");
    }
  }
  return trimmed(before.substr(before.find_last_of("=:\n") + 1));
}

void apply_surroundings(Array& array, std::string_view text, std::string_view before,
                        std::string_view after) {
  for (const std::string_view mark : {".'", "'", ".T"}) {
    if (!after.starts_with(mark)) continue;
    after = trimmed(after.substr(mark.size()));
    std::reverse(array.shape.begin(), array.shape.end());
    array.first_axis_fastest = !array.first_axis_fastest;
    if (mark == "'") conjugate(array);
  }
  if (!before.empty()) {
    const bool open = is_in(before.back(), "*+-");
    scale(array, factor_in(text, before, std::string(before) + (open ? "1" : "")));
  }
  if (after.empty()) return;
  const bool joined = is_in(after[0], "*/") || after.starts_with("./") || after.starts_with(".*");
  scale(array, factor_in(text, after, joined ? "1" + std::string(after) : ""));
}

/// The rest of the list's line. Nothing but comments may follow it.
std::string_view text_after(std::string_view text, std::size_t position) {
  std::size_t end = position;
  while (end < text.size() && !is_in(text[end], ";\n#%") && !text.substr(end).starts_with("(*")) {
    ++end;
  }
  const std::size_t more = skip_blanks(text, end + (char_at(text, end) == ';' ? 1 : 0));
  if (more < text.size()) {
    fail_at(text, more, "there is more text after the list; a file holds one state");
  }
  return trimmed(text.substr(position, end - position));
}

/// The value after "name=" or "name =" in the heading of a QuTiP object.
std::size_t heading_field(std::string_view text, std::string_view heading, std::string_view name) {
  const std::size_t found = heading.find(name);
  const std::size_t equals = found == nowhere ? nowhere : heading.find('=', found);
  if (equals == nowhere) fail_at(text, 0, fmt::format("the QuTiP heading has no {}", name));
  return skip_blanks(text, equals + 1);
}

/// The lines "(row, column) value" that SciPy prints for the data of a large QuTiP object.
Array sparse_listing(std::string_view text, std::size_t position, std::uint64_t length) {
  Array array;
  array.shape = {length};
  for (std::string_view rest = text.substr(position); !rest.empty();) {
    const std::string_view line = trimmed(take_line(rest));
    const auto offset = static_cast<std::size_t>(line.data() - text.data());
    if (line.starts_with(':')) fail_at(text, offset, dots_advice);
    if (line.empty() || line[0] == '<' || line.starts_with("with") || line.starts_with("Coords")) {
      continue;
    }
    try {
      const std::size_t close = line.find(')') + 1;
      const auto at = read_ket(line.substr(0, close));
      if (!at || at->size() != 2 || ((*at)[0] != 0 && (*at)[1] != 0) ||
          (*at)[0] + (*at)[1] >= length || (*at)[0] + (*at)[1] < array.count()) {
        throw InputError("expected the place of an entry, as (row, column), and its value");
      }
      array.set((*at)[0] + (*at)[1], read_amplitude(line.substr(close)));
    } catch (const InputError& error) {
      fail_at(text, offset, error.what());
    }
  }
  return array;
}

}  // namespace

std::optional<Input> read_qutip(std::string_view text, const Request& request) {
  if (!holds(text.substr(0, 1024), "Quantum object")) return std::nullopt;
  constexpr std::string_view data_mark = "Qobj data =";
  const std::size_t mark = text.find(data_mark);
  if (mark == nowhere) throw InputError("the QuTiP printout has no data; use print(state)");
  const std::string_view heading = text.substr(0, mark);
  std::size_t position = heading_field(text, heading, "type");
  const std::string_view type = text.substr(position + (is_in(text[position], "'\"") ? 1 : 0), 3);
  if (type != "ket" && type != "bra") fail_at(text, position, operator_advice);

  position = heading_field(text, heading, "dims");
  const Node dims = parse_tree(text, position, request.context);
  if (dims.children.size() != 2) fail_at(text, dims, "expected dims such as [[2, 2], [1]]");
  const Shape parties = shape_in(text, dims.children[type == "ket" ? 0 : 1]);

  Array array;
  position = skip_blanks(text, mark + data_mark.size());
  if (char_at(text, position) == '[') {
    array = array_in(text, parse_tree(text, position, request.context), request.context);
    apply_surroundings(array, text, {}, text_after(text, position));
    array.shape = {size_of(array.shape)};
  } else {
    array = sparse_listing(text, position, size_of(parties));
  }
  array.source = fmt::format("a QuTiP {}", type);
  array.parties = parties;
  if (type == "bra") conjugate(array);
  return state_of(std::move(array), request.options);
}

std::optional<Input> read_bracketed(std::string_view text, const Request& request) {
  const std::size_t start = skip_blanks(text, 0);
  const bool tuple = is_tuple(trimmed(text.substr(start)));
  const std::size_t bracket = tuple ? start : first_list(text, start);
  if (bracket == nowhere || !is_bracketed(text, start, bracket)) return std::nullopt;
  if (text[bracket] == '{' && holds(text, "\\\n") && !holds(text, "\\\\")) {
    return read_bracketed(without_continuations(text), request);
  }
  check_entry_count(text, ',');
  std::size_t position = std::max(start, start_of_calls(text, bracket));
  const std::string_view before = text_before(text, start, position);
  const Node tree = parse_tree(text, position, request.context);
  const std::string_view after = text_after(text, position);
  if (is_plain_array(tree)) {
    Array array = array_in(text, tree, request.context);
    apply_surroundings(array, text, before, after);
    return state_of(std::move(array), request.options);
  }
  if (!before.empty() || !after.empty()) {
    fail_at(text, (before.empty() ? after : before).data() - text.data(),
            "unexpected text beside the dictionary");
  }
  return state_in(text, tree, request);
}

}  // namespace zeig::core::files
