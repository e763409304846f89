#include "io/claim.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "io/expression.hpp"

namespace zeig::core {
namespace {

// Longer spellings come before those that they begin with.
constexpr auto claim_quantities = std::to_array<std::pair<std::string_view, Claim::Quantity>>({
    {"G2", Claim::Quantity::overlap_squared},
    {"G^2", Claim::Quantity::overlap_squared},
    {"G\u00b2", Claim::Quantity::overlap_squared},
    {"G", Claim::Quantity::overlap},
    {"E_G", Claim::Quantity::geometric_measure},
});

// With the outcomes, of '<', '=' and '>', in which the relation holds.
constexpr auto claim_relations = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"<=", "<="},
    {">=", ">="},
    {"==", "="},
    {"!=", "<>"},
    {"\u2264", "<="},
    {"\u2265", ">="},
    {"\u2260", "<>"},
    {"<", "<"},
    {">", ">"},
    {"=", "="},
});

}  // namespace

Claim parse_claim(std::string_view text) {
  std::size_t position = 0;
  const auto take = [&](const auto& table, const char* expected) {
    position = std::min(text.find_first_not_of(" \t", position), text.size());
    for (const auto& [spelling, meaning] : table) {
      if (!text.substr(position).starts_with(spelling)) continue;
      position += spelling.size();
      return meaning;
    }
    throw InputError("in the claim, column " + std::to_string(position + 1) + ": expected " +
                     expected + ", as in \"G2 == 4/9\"");
  };
  const Claim::Quantity quantity = take(claim_quantities, "G, G2 or E_G");
  const std::string_view outcomes = take(claim_relations, "one of < <= == != >= >");
  const auto holds = [&](char outcome) { return outcomes.find(outcome) != std::string_view::npos; };
  try {
    // Blanks in place of the left side keep the columns of an error true.
    const Number number =
        parse_number(std::string(position, ' ') + std::string(text.substr(position)));
    if (number.is_real() != Truth::yes) throw InputError("the right side is not proved real");
    return {quantity, holds('<'), holds('='), holds('>'), number};
  } catch (const InputError& error) {
    throw InputError(std::string("in the claim, ") + error.what());
  }
}

}  // namespace zeig::core
