// The one place where bytes become text. A byte-order mark decides; without one, zero bytes in
// every other place show UTF-16, and what is not UTF-8 is a legacy code page. Numbers and kets are
// ASCII in every such page, so a wrong guess of the page can change a title but never a state.
#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <memory>

#include "files/text.hpp"
#include "zeig/error.hpp"

namespace zeig::core::files {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view bytes;
  const char* meaning;
};

// UTF-32LE comes before UTF-16LE, whose mark is the start of its own.
constexpr Signature byte_order_marks[] = {{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                          {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                          {"\xFF\xFE", "UTF-16LE"},
                                          {"\xFE\xFF", "UTF-16BE"},
                                          {"\xEF\xBB\xBF", "UTF-8"}};

constexpr const char* pickle_advice =
    "a Python pickle, which is never read because it can run code; save the array with numpy.save";
constexpr Signature foreign_formats[] = {
    {"\x80\x02", pickle_advice},
    {"\x80\x03", pickle_advice},
    {"\x80\x04", pickle_advice},
    {"\x80\x05", pickle_advice},
    {"\x1F\x8B", "compressed with gzip; unpack it first, or pipe it in with zcat"},
    {"\x89HDF", "an HDF5 file; save the array as .npy or .mat"},
    {"\xD0\xCF\x11\xE0", "a spreadsheet workbook; save the sheet as CSV"},
    {"PK\x03\x04", "a workbook or a zip archive; save the sheet as CSV"},
    {"%PDF-", "a PDF document; paste the state into a text file"},
    {"{\\rtf", "a rich text document; save it as plain text"}};

/// Nothing when the bytes are not valid in that encoding.
std::optional<std::string> converted(std::string_view bytes, const char* encoding) {
  const iconv_t opened = iconv_open("UTF-8", encoding);
  if (opened == reinterpret_cast<iconv_t>(-1)) return std::nullopt;
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> owner(opened,
                                                                                iconv_close);
  std::string result;
  char* in = const_cast<char*>(bytes.data());  // iconv does not write through it
  std::size_t in_left = bytes.size();
  while (in_left > 0) {  // each round converts at least one character, or returns
    char block[1 << 12];
    char* out = block;
    std::size_t out_left = sizeof block;
    iconv(opened, &in, &in_left, &out, &out_left);
    if (out == block) return std::nullopt;
    result.append(block, out);
  }
  return result;
}

/// The character at the start of the text and its length in bytes, which is 0 when it is invalid.
std::pair<char32_t, std::size_t> first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  if (lead < 0xC2 || lead > 0xF4) return {0, 0};
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  char32_t code = lead & (0x7FU >> length);
  for (std::size_t k = 1; k < length; ++k) {
    if (!is_continuation(char_at(text, k))) return {0, 0};
    code = code << 6 | (static_cast<unsigned char>(text[k]) & 0x3FU);
  }
  const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
  if (overlong || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return {0, 0};
  return {code, length};
}

/// UTF-8 as it is, and Windows-1252 otherwise. UTF-8 with a few stray bytes keeps its characters.
Text from_bytes(std::string_view bytes) {
  std::size_t stray = 0;
  std::size_t wide = 0;
  for (std::size_t k = 0; k < bytes.size();) {
    const std::size_t length = first_character(bytes.substr(k)).second;
    stray += length == 0 ? 1 : 0;
    wide += length > 1 ? 1 : 0;
    k += std::max<std::size_t>(length, 1);
  }
  if (stray == 0) return {std::string(bytes)};
  std::array<std::string, 128> upper_half;
  for (std::size_t k = 0; k < upper_half.size(); ++k) {
    // The page leaves five bytes undefined, which other code pages use.
    const char byte = static_cast<char>(128 + k);
    upper_half.at(k) = converted({&byte, 1}, "WINDOWS-1252").value_or("\uFFFD");
  }
  Text text{{}, true};
  while (!bytes.empty()) {
    const std::size_t length = first_character(bytes).second;
    const bool kept = length == 1 || (length > 1 && wide >= stray);
    text.utf8 += kept ? bytes.substr(0, length) : upper_half.at(bytes[0] & 0x7F);
    bytes.remove_prefix(kept ? length : 1);
  }
  return text;
}

const char* unmarked_utf16(std::string_view bytes) {
  bytes = bytes.substr(0, 512);
  std::size_t zeros[2] = {};
  for (std::size_t k = 0; k < bytes.size(); ++k) zeros[k % 2] += bytes[k] == '\0' ? 1 : 0;
  if (zeros[1] > bytes.size() / 4 + 4 * zeros[0]) return "UTF-16LE";
  if (zeros[0] > bytes.size() / 4 + 4 * zeros[1]) return "UTF-16BE";
  return nullptr;
}

Text in_unicode(std::string_view bytes) {
  const char* encoding = unmarked_utf16(bytes);
  for (const Signature& mark : byte_order_marks) {
    if (!bytes.starts_with(mark.bytes)) continue;
    bytes.remove_prefix(mark.bytes.size());
    encoding = mark.meaning;
    break;
  }
  if (encoding != nullptr && encoding != "UTF-8"sv) {
    if (auto text = converted(bytes, encoding)) return {std::move(*text)};
    throw InputError(fmt::format("the text is not valid {}; it may be cut short", encoding));
  }
  return from_bytes(bytes);
}

void unify_line_ends(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (text[k] == '\r' && char_at(text, k + 1) == '\n') continue;
    text[kept++] = text[k] == '\r' ? '\n' : text[k];
  }
  text.resize(kept);
}

/// The ASCII character that `code` is a form of, or '\0'.
char ascii_form(char32_t code) {
  if (code >= 0xFF01 && code <= 0xFF5E) return static_cast<char>(code - 0xFEE0);
  if ((code >= 0x2000 && code <= 0x200A) || code == 0x2062) return ' ';
  if (code >= 0x2010 && code <= 0x2013) return '-';
  constexpr std::pair<std::u32string_view, char> forms[] = {
      {U"\u00A0\u202F\u205F\u3000\u200B\u2060\u2061\uFEFF", ' '},
      {U"\u2212", '-'},
      {U"\u2223\u2502", '|'},
      {U"\u27E9\u232A\u3009", '>'},
      {U"\u2044\u2215", '/'},
      {U"\u2217", '*'},
      {U"\u2018\u2019", '\''},
      {U"\u201C\u201D", '"'},
      {U"\u2148\U0001D456", 'i'},
      {U"\u2147\U0001D452", 'e'}};
  for (const auto& [codes, ascii] : forms) {
    if (codes.find(code) != std::u32string_view::npos) return ascii;
  }
  return '\0';
}

bool is_control(char c) { return is_ascii(c) && c < ' ' && !is_space(c); }

}  // namespace

Text decode(std::string_view bytes) {
  for (const Signature& format : foreign_formats) {
    if (bytes.starts_with(format.bytes)) {
      throw InputError(fmt::format("this is {}", format.meaning));
    }
  }
  Text text = in_unicode(bytes);
  if (text.utf8.ends_with('\x1A')) text.utf8.pop_back();  // the end-of-file mark of DOS
  unify_line_ends(text.utf8);
  if (const auto found = std::ranges::find_if(text.utf8, is_control); found != text.utf8.end()) {
    fail_at(text.utf8, found - text.utf8.begin(),
            fmt::format("the control character {:#04x} has no place in text, and the binary "
                        "formats that zeig reads are .npy, .npz and .mat",
                        int{*found}));
  }
  return text;
}

std::string plain_characters(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) {
    if (text.starts_with("```") && (result.empty() || result.back() == '\n')) {
      text.remove_prefix(std::min(text.size(), text.find('\n')));
      continue;
    }
    const auto [code, length] = first_character(text);
    const char ascii = length <= 1 ? text[0] : ascii_form(code);
    if (length <= 1 || ascii != '\0') {
      result += ascii;
    } else {
      result += text.substr(0, length);
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

bool is_plain_ascii(std::string_view bytes) {
  return std::all_of(bytes.begin(), bytes.end(), [](char c) {
    return is_ascii(c) && !is_control(c) && c != '\r' && c != '`' && c != '%' && c != '\\';
  });
}

}  // namespace zeig::core::files
