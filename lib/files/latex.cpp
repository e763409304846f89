// The translator's LaTeX commands and kets.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "files/notation.hpp"
#include "files/text.hpp"
#include "files/translator.hpp"

namespace zeig::core::files {
namespace {

constexpr std::pair<std::string_view, std::string_view> respelled_commands[] = {
    {"pi", " pi "},  {"cdot", "*"},   {"times", "*"},  {"otimes", "*"},
    {"ast", "*"},    {"div", "/"},    {"imath", "i"},  {"ii", "i"},
    {"lbrace", "("}, {"rbrace", ")"}, {"lbrack", "("}, {"rbrack", ")"}};

/// Spin up and horizontal polarisation are level 0.
constexpr std::pair<std::string_view, char> ket_symbols[] = {
    {"\\uparrow", '0'}, {"\\downarrow", '1'}, {"\u2191", '0'}, {"\u2193", '1'},
    {"H", '0'},         {"V", '1'},           {"+", '+'},      {"-", '-'}};

bool is_sizing(std::string_view name) {
  if (name.size() > 3 && is_in(name.back(), "lrm")) name.remove_suffix(1);
  return is_one_of(name, {"big", "Big", "bigg", "Bigg"});
}

/// A ket with |+> or |-> among its parties, as a product.
std::string product_of_kets(std::string_view labels) {
  std::string product;
  for (const char label : labels) {
    product +=
        is_digit(label) ? fmt::format("|{}>", label) : fmt::format("((|0>{}|1>)/sqrt(2))", label);
  }
  return "(" + product + ")";
}

}  // namespace

/// Passes over a command that changes only how the formula looks.
bool Translator::skip_decoration() {
  const std::size_t start = position_;
  if (!accept("\\")) return false;
  const std::string_view name = take_while(is_letter);
  if (name.empty() && is_in(peek(), ",;:! \n\\[]()")) {
    if (text_[position_++] == '\\' && peek() == '[' && is_digit(peek(1))) {
      skip_to("]");  // the extra space of a line break
      accept("]");
    }
    return true;
  }
  if (name == "left" || name == "right") {
    accept(".");
    return true;
  }
  if (is_one_of(name, {"label", "tag", "hspace", "phantom", "vphantom"})) {
    raw_argument();
    return true;
  }
  if (name == "begin" || name == "end") {
    std::string_view environment = raw_argument();
    if (environment.ends_with('*')) environment.remove_suffix(1);
    if (is_one_of(environment, {"equation", "align", "aligned", "eqnarray", "split", "multline",
                                "gather", "gathered", "displaymath", "math", "subequations"})) {
      return true;
    }
    fail(
        fmt::format("the LaTeX environment {} is not read; write the amplitudes as a list, such "
                    "as [1, 0, 0, 1]",
                    excerpt(environment)));
  }
  if (is_sizing(name) || is_one_of(name, {"quad", "qquad", "displaystyle", "textstyle", "nonumber",
                                          "notag", "rm", "bf", "it", "mathbf", "mathit"})) {
    return true;
  }
  position_ = start;
  return false;
}

/// The text between braces, or one character.
std::string_view Translator::raw_argument() {
  take_while(is_space);
  const std::size_t start = position_;
  if (position_ == text_.size()) fail("an argument is missing here");
  if (text_[position_++] != '{') return text_.substr(start, 1);
  for (long open = 1; open > 0; ++position_) {
    if (position_ == text_.size()) fail("a bracket here is never closed");
    open += peek() == '{' ? 1 : peek() == '}' ? -1 : 0;
  }
  return text_.substr(start + 1, position_ - start - 2);
}

/// A group in braces, or one token, in parentheses.
void Translator::argument() {
  take_while(is_space);
  if (position_ == text_.size()) fail("an argument is missing here");
  emit("(");
  if (accept("{")) {
    tokens_until("}");
  } else if (is_digit(peek()) || is_letter(peek())) {
    emit(text_.substr(position_++, 1));  // as in \frac12
  } else {
    token();
  }
  emit(")");
}

/// Without parentheses, as in \cos\frac{\pi}{8}, it must be plain where the argument ends.
void Translator::function_argument() {
  const auto skip_blanks = [&] {
    do take_while(is_space);
    while (skip_decoration());
  };
  skip_blanks();
  if (is_in(peek(), "([{")) return;
  const std::size_t start = token_start_;
  if (position_ == text_.size()) fail("an argument is missing here");
  emit("(");
  token();
  emit(")");
  skip_blanks();
  const std::string_view rest = text_.substr(position_);
  if (is_digit(peek()) || is_in(peek(), "/^") || rest.starts_with("\\pi") ||
      rest.starts_with("\u03c0") || rest.starts_with("\\frac") || rest.starts_with("\\sqrt")) {
    fail_at(text_, start, "put the argument of this function in parentheses");
  }
}

void Translator::command() {
  if (accept("\\[ImaginaryI]")) return emit(" i ");
  if (accept("\\[ExponentialE]")) return emit(" e ");
  if (accept("\\[Pi]")) return emit(" pi ");
  if (skip_decoration()) return emit(" ");
  if (accept("\\{")) return emit("(");
  if (accept("\\}")) return emit(")");
  ++position_;
  const std::string_view name = take_while(is_letter);
  for (const auto& [spelling, plain] : respelled_commands) {
    if (name == spelling) return emit(plain);
  }
  if (is_one_of(name, {"frac", "dfrac", "tfrac", "nicefrac", "sfrac", "cfrac"})) {
    emit("(");
    argument();
    emit("/");
    argument();
    emit(")");
  } else if (name == "sqrt") {
    const std::size_t before = out_.find_last_not_of("0123456789. ");
    if (char_at(out_, before) == '/' && has_digit(std::string_view(out_).substr(before))) {
      fail("it is not plain whether this root divides or multiplies; use \\frac or parentheses");
    }
    std::string_view degree = "2";
    if (accept("[")) {
      degree = take_while(is_digit);
      if (!accept("]")) fail("the degree of a root is a whole number");
    }
    emit(degree == "2" ? " sqrt" : "(");
    argument();
    if (degree != "2") emit(fmt::format("^(1/{}))", degree));
  } else if (is_one_of(name, {"cos", "sin", "tan", "exp", "log", "ln"})) {
    emit(fmt::format(" {}", name));
    function_argument();
  } else if (is_one_of(name, {"mathrm", "text", "textrm", "operatorname"})) {
    const std::string_view letters = trimmed(raw_argument());
    if (!std::ranges::all_of(letters, is_letter)) fail("this text is no part of a formula");
    emit(fmt::format(" {}", letters));
  } else if (name == "ket" || name == "Ket") {
    accept("*");
    take_while(is_space);
    if (!accept("{")) fail("write a ket as \\ket{01}");
    ket('}');
  } else if (is_one_of(name, {"vert", "lvert", "mid"})) {
    ket('\0');
  } else {
    fail(fmt::format("the LaTeX command \\{} is not known here", name));
  }
}

bool Translator::accept_ket_end() { return accept(">") || accept("\\rangle") || accept("\u203a"); }

/// After the opening sign. `closer` ends a ket that does not end in an angle bracket.
void Translator::ket(char closer) {
  std::string labels;
  bool symbols = false;
  long braces = 0;
  while (closer == '\0' ? !accept_ket_end() : braces > 0 || !accept({&closer, 1})) {
    const auto* symbol =
        std::ranges::find_if(ket_symbols, [&](const auto& entry) { return accept(entry.first); });
    if (symbol != std::end(ket_symbols)) {
      labels += symbol->second;
      symbols = true;
    } else if (is_digit(peek()) || peek() == ',') {
      labels += text_[position_++];
    } else if (is_in(peek(), "{}")) {
      braces += text_[position_++] == '{' ? 1 : -1;
    } else if (!take_while(is_space).empty() || skip_decoration()) {
      labels += ' ';
    } else {
      fail_at(text_, position_, "a ket holds digits, or numbers with commas, and ends with '>'");
    }
  }
  if (symbols) std::erase_if(labels, [](char c) { return c == ' ' || c == ','; });
  const bool signs = labels.find_first_of("+-") != std::string::npos;
  emit(signs ? product_of_kets(labels) : fmt::format("|{}>", labels));
  check_party_names(std::exchange(after_ket_, true));
}

/// Subscripts such as _{AB} are dropped, which is right only if every term has one order of
/// parties.
void Translator::check_party_names(bool after_ket) {
  if (!accept("_")) return;
  const std::string_view names = raw_argument();
  bool in_command = false;
  for (const char name : names) {
    in_command = name == '\\' || (in_command && is_letter(name));
    if (in_command || !(is_letter(name) || is_digit(name))) continue;
    const std::size_t party = parties_.try_emplace(name, parties_.size()).first->second;
    if (after_ket && party != last_party_ + 1 && parties_.size() > 1) {
      fail(
          "the subscripts name the parties in another order than before; write every term in one "
          "order, or leave the subscripts out");
    }
    last_party_ = party;
    after_ket = true;
  }
}

}  // namespace zeig::core::files
