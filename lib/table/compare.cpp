#include "table/compare.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "files/scalar.hpp"
#include "files/sheet.hpp"
#include "files/text.hpp"

namespace zeig::core::table {
namespace {

using namespace files;

constexpr Field lower_fields[] = {overlap_lower, squared_lower, measure_lower, log_lower};

/// G for G_lower.
std::string_view quantity_name(Field lower) {
  return field_names[lower].substr(0, field_names[lower].rfind('_'));
}

/// As a spreadsheet in any language may have saved it.
std::string plain_number(std::string_view cell) {
  const std::string text(trimmed(plain_characters(cell)));
  return has_decimal_comma(text) ? with_decimal_points(text) : text;
}

std::optional<Rational> decimal_in(std::string_view cell) {
  const std::string text = plain_number(cell);
  const std::size_t sign = text.starts_with('-') ? 1 : 0;
  const Decimal decimal = scan_decimal(std::string_view(text).substr(sign));
  if (decimal.length == 0 || decimal.length + sign != text.size()) return std::nullopt;
  try {
    return sign == 1 ? -decimal.value() : decimal.value();
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::string bounds_text(const Result& result, Field lower) {
  return fmt::format("[{}, {}]", result[lower], result[lower + 1]);
}

/// A stored value, as opposed to a bound. An interval in brackets or a polynomial says nothing.
std::string value_contradiction(const Result& stored, const Result& found, Field field) {
  if (stored[field].empty() || stored[field].starts_with('[') ||
      stored[field].starts_with("root")) {
    return {};
  }
  try {
    if (Expected(stored[field]).agrees(found) != Truth::no) return {};
  } catch (const InputError&) {
    // What is no number does not agree either.
  }
  return fmt::format("the stored {} is {}, but G is in {}", field_names[field],
                     excerpt(stored[field]), bounds_text(found, overlap_lower));
}

}  // namespace

std::optional<Bounds> bounds_in(const Result& result, Field lower) {
  auto low = decimal_in(result[lower]);
  auto high = decimal_in(result[lower + 1]);
  if (!low || !high || *low > *high) return std::nullopt;
  return Bounds{std::move(*low), std::move(*high)};
}

Expected::Expected(std::string_view text) : text_(trimmed(text)) {
  if (const std::size_t equals = text.find('='); equals != std::string_view::npos) {
    const std::string name = lower_case(trimmed(text.substr(0, equals)));
    const auto* field = std::ranges::find_if(
        lower_fields, [&](Field lower) { return lower_case(quantity_name(lower)) == name; });
    if (field == std::end(lower_fields)) {
      throw InputError("an expected value is that of G, or follows G2=, E_G= or log=");
    }
    lower_ = *field;
    text.remove_prefix(std::min(text.find_first_not_of('=', equals), text.size()));
  }
  text = trimmed(text);
  const bool cut = text.ends_with("...") || text.ends_with("\u2026");
  if (cut) text.remove_suffix(3);
  const std::string number = plain_number(text);
  const Decimal decimal = scan_decimal(number);
  if (decimal.length != number.size() || decimal.length == decimal.whole.size()) {
    exact_ = read_amplitude(number);
    if (cut || exact_->is_real() != Truth::yes)
      throw InputError(excerpt(text_) + " is not a real number");
    return;
  }
  const Rational value = decimal.value();
  const Rational unit = Decimal{1, "1", "", -decimal.places()}.value();
  rounded_ = {value - unit / 2, value + (cut ? unit : unit / 2)};
  digits_ = static_cast<long>(decimal.whole.size() + decimal.fraction.size());
  if (lower_ != overlap_lower) digits_ = decimal.places();  // these have an absolute width
}

Truth Expected::agrees(const Result& result) const {
  const auto bounds = bounds_in(result, lower_);
  if (!bounds) return Truth::unknown;
  if (exact_) {
    if ((*exact_ - bounds->lower).sign() == Sign::negative) return Truth::no;
    if ((*exact_ - bounds->upper).sign() == Sign::positive) return Truth::no;
    return result[status] == "certified" ? Truth::yes : Truth::unknown;
  }
  if (bounds->upper < rounded_.lower || rounded_.upper < bounds->lower) return Truth::no;
  const bool inside = rounded_.lower <= bounds->lower && bounds->upper <= rounded_.upper;
  return inside ? Truth::yes : Truth::unknown;
}

std::string Expected::describe_difference(const Result& result) const {
  return fmt::format("expected {}, but {} is in {}", text_, quantity_name(lower_),
                     bounds_text(result, lower_));
}

std::string contradiction(const Result& stored, const Result& found) {
  const std::string was = lower_case(trimmed(stored[status]));
  if (!is_one_of(was, {"", "certified", "partial", "error"})) {
    return fmt::format("the stored status {} is not one that zeig writes", excerpt(was));
  }
  if (found[status] == "error") return was == "error" ? "" : "it can no longer be computed";
  for (const Field lower : lower_fields) {
    const bool needed = lower == overlap_lower && (was == "certified" || was == "partial");
    if (!needed && stored[lower].empty() && stored[lower + 1].empty()) continue;
    const auto before = bounds_in(stored, lower);
    const auto now = bounds_in(found, lower);
    if (!before) {
      return fmt::format("the stored bounds {} on {} are no interval", bounds_text(stored, lower),
                         quantity_name(lower));
    }
    if (now && (before->upper < now->lower || now->upper < before->lower)) {
      return fmt::format("{} is stored as {}, but is in {}", quantity_name(lower),
                         bounds_text(stored, lower), bounds_text(found, lower));
    }
  }
  if (was == "certified" && found[status] != "certified") return "it no longer certifies";
  const std::string shown = value_contradiction(stored, found, overlap);
  return shown.empty() ? value_contradiction(stored, found, exact) : shown;
}

}  // namespace zeig::core::table
