#include "io/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/limits.hpp"

namespace zeig::core {
namespace {

using Arguments = const std::vector<Number>&;

std::uint32_t whole_argument(const Number& argument, const char* what, long least, long most) {
  const auto value = argument.as_rational();
  if (!value || !value->is_integer() || *value < least || *value > most) {
    throw InputError(fmt::format("{} must be a whole number from {} to {}", what, least, most));
  }
  return fmpz_get_ui(fmpq_numref(value->raw()));
}

std::uint32_t parties_argument(const Number& argument) {
  return whole_argument(argument, "the number of parties", 1, limits::order);
}

// The Dicke basis state with these counts: sqrt(multinomial) times the monomial.
Value dicke_basis_state(const std::vector<std::uint32_t>& counts) {
  long order = 0;
  for (const std::uint32_t count : counts) order += count;
  if (order == 0) throw InputError("a state needs at least one party");
  Value value{.kind = Value::Kind::state,
              .order = checked_order(order),
              .dimension = static_cast<Level>(counts.size())};
  const Monomial monomial = monomial_of(counts);
  value.add_term(monomial, sqrt(Number(multinomial(monomial))));
  return value;
}

Value ghz_state(Arguments arguments) {
  Value value{.kind = Value::Kind::state, .order = parties_argument(arguments[0]), .dimension = 2};
  if (arguments.size() > 1) {
    value.dimension = whole_argument(arguments[1], "the dimension", 2, limits::dimension);
  }
  const Number amplitude = 1 / sqrt(Number(long{value.dimension}));
  for (Level level = 0; level < value.dimension; ++level) {
    value.add_term({{level, value.order}}, amplitude);
  }
  return value;
}

Value dicke_state(Arguments arguments) {
  const std::uint32_t order = parties_argument(arguments[0]);
  const std::uint32_t ones =
      arguments.size() > 1 ? whole_argument(arguments[1], "the number of ones", 0, order) : 1;
  return dicke_basis_state({order - ones, ones});
}

Value sym_state(Arguments arguments) {
  std::vector<std::uint32_t> counts;
  counts.reserve(arguments.size());
  for (const Number& argument : arguments) {
    counts.push_back(whole_argument(argument, "each count", 0, limits::order));
  }
  return dicke_basis_state(counts);
}

Value binomial_number(Arguments arguments) {
  const std::uint32_t n = whole_argument(arguments[0], "n", 0, limits::order);
  return {.number = binomial(n, whole_argument(arguments[1], "k", 0, n))};
}

template <Number (*Function)(const Number&)>
Value unary(Arguments arguments) {
  return {.number = Function(arguments[0])};
}

Number cube_root(const Number& a) {
  const bool negative = a.is_real() == Truth::yes && a.sign() == Sign::negative;
  return negative ? -cube_root(-a) : pow(a, Rational(1, 3));
}

Value imaginary_unit(Arguments /*none*/) { return {.number = Number::i()}; }

constexpr auto all_names = std::to_array<Name>({
    {"ghz", "ghz(m) or ghz(m,d)", 1, 2, ghz_state},
    {"w", "w(m)", 1, 1, dicke_state},
    {"dicke", "dicke(m,k)", 2, 2, dicke_state},
    {"sym", "sym(n0,n1,...)", 1, limits::dimension, sym_state},
    {"sqrt", "sqrt(x)", 1, 1, unary<sqrt>},
    {"cbrt", "cbrt(x)", 1, 1, unary<cube_root>},
    {"exp", "exp(x)", 1, 1, unary<exp>},
    {"log", "log(x)", 1, 1, unary<log>},
    {"ln", "ln(x)", 1, 1, unary<log>},
    {"sin", "sin(x)", 1, 1, unary<sin>},
    {"cos", "cos(x)", 1, 1, unary<cos>},
    {"tan", "tan(x)", 1, 1, unary<tan>},
    {"abs", "abs(x)", 1, 1, unary<abs>},
    {"binomial", "binomial(n,k)", 2, 2, binomial_number},
    {"i", "", 0, 0, imaginary_unit},
    {"j", "", 0, 0, imaginary_unit},
    {"pi", "", 0, 0, [](Arguments) { return Value{.number = Number::pi()}; }},
    {"e", "", 0, 0, [](Arguments) { return Value{.number = exp(Number(1))}; }},
});

}  // namespace

const Name* find_name(std::string_view name) {
  const auto* const found = std::find_if(all_names.begin(), all_names.end(),
                                         [&](const Name& entry) { return entry.name == name; });
  return found == all_names.end() ? nullptr : &*found;
}

}  // namespace zeig::core
