#include <algorithm>
#include <nlohmann/json.hpp>

#include "files/text.hpp"
#include "files/tree.hpp"

namespace zeig::core::files {

std::string json_unescaped(std::string_view contents) {
  if (!holds(contents, "\\")) return std::string(contents);
  const auto value = nlohmann::json::parse('"' + std::string(contents) + '"', nullptr, false);
  if (!value.is_string()) throw InputError(excerpt(contents) + " is not a valid JSON string");
  return value.get<std::string>();
}

std::string json_string(std::string_view text) {
  const auto plain = [](char c) { return is_ascii(c) && c >= ' ' && c != '"' && c != '\\'; };
  if (std::all_of(text.begin(), text.end(), plain)) return '"' + std::string(text) + '"';
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace zeig::core::files
