// The tokens of the expression language.
#pragma once

#include <string>
#include <string_view>

namespace zeig::core {

struct Token {
  enum class Kind {
    end,
    number,
    name,
    variable,
    ket,
    plus,
    minus,
    times,
    divide,
    power,
    root,
    open,
    close,
    comma
  };

  Kind kind = Kind::end;
  /// A number as written, a name in lower case, a variable's index, or what is inside a ket.
  std::string text;
  /// In bytes from the start of the input.
  std::size_t offset = 0;
  bool starts_line = false;
};

class Lexer {
 public:
  /// `is_name` tells the known names, so that a run of letters such as `ipi` can be split.
  Lexer(std::string_view text, bool (*is_name)(std::string_view));

  const Token& peek() const { return next_; }
  Token take();

  /// Throws an InputError that names the line and column and shows the text there.
  [[noreturn]] void fail(std::size_t offset, const std::string& message) const;

 private:
  Token scan();
  bool skip_blanks();
  bool accept(std::string_view sign);
  std::string_view digits();
  void scan_number(Token& token);
  void scan_name(Token& token);
  void scan_ket(Token& token);

  std::string_view text_;
  bool (*is_name_)(std::string_view);
  std::size_t position_ = 0;
  Token next_;
};

}  // namespace zeig::core
