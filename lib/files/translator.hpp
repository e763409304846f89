// Rewrites LaTeX, Mathematica and Python spelling into the expression language, token by token.
// What it does not know it copies, for the parser to judge.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>

namespace zeig::core::files {

class Translator {
 public:
  static std::string translation(std::string_view text);
  /// The byte of `text` that gave the byte `offset` of its translation.
  static std::size_t origin(std::string_view text, std::size_t offset);

 private:
  Translator(std::string_view text, std::size_t watched);

  char peek(std::size_t ahead = 0) const;
  bool accept(std::string_view sign);
  std::string_view take_while(bool (*belongs)(char));
  void skip_to(std::string_view end);
  void emit(std::string_view piece);
  bool follows_factor() const;
  [[noreturn]] void fail(std::string_view cause) const;

  // translator.cpp
  bool skip_comment();
  void skip_left_side();
  void token();
  void tokens_until(std::string_view stops);
  void number();
  void word();
  void two_arguments(std::string_view between);
  void other_sign();

  // latex.cpp
  void command();
  bool skip_decoration();
  std::string_view raw_argument();
  void argument();
  void function_argument();
  void ket(char closer);
  bool accept_ket_end();
  void check_party_names(bool after_ket);

  std::string_view text_;
  std::size_t position_ = 0;
  std::size_t token_start_ = 0;
  bool latex_;
  long depth_ = 0;
  long open_brackets_ = 0;
  std::string out_;

  std::size_t watched_;
  std::size_t origin_;

  /// The subscripts of kets, numbered as they first occur.
  std::map<char, std::size_t> parties_;
  std::size_t last_party_ = 0;
  bool after_ket_ = false;
};

}  // namespace zeig::core::files
