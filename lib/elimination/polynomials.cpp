// The polynomials of Steps 2 and 3 as the paper writes them, from A x^(m-1) = grad P / m.
#include <algorithm>

#include "elimination/eliminant.hpp"
#include "elimination/elimination.hpp"
#include "elimination/problem.hpp"
#include "elimination/text.hpp"
#include "number/term.hpp"

namespace zeig::core::elimination {
namespace {

constexpr long largest_matrix = 1000;

// SymPy, Sage and PARI spell pi and i differently, but all read these.
std::string portable(const std::string& text) {
  const auto is_letter = [](char c) { return c >= 'a' && c <= 'z'; };
  std::string result;
  std::string word;
  for (const char c : text + ' ') {
    if (is_letter(c)) {
      word += c;
      continue;
    }
    result += word == "pi" ? "acos(-1)" : word == "i" ? "sqrt(-1)" : word;
    result += c;
    word.clear();
  }
  result.pop_back();
  return result;
}

// The coefficients of a polynomial in u, constant term first, scaled like a minimal polynomial.
std::vector<Number> normalized_coefficients(const Field& field, const MultiPoly& p,
                                            const Context& context) {
  if (p.is_zero()) return {0};
  std::vector<Number> numbers;
  Rational content;
  for (const IntPoly& element : rows_of(primitive_part(p), var_u, var_t)) {
    context.check();
    const auto sum = numbers.emplace_back(field.number(polynomial_in(var_t, element))).sum();
    for (const Term& term : sum->terms)
      fmpq_gcd(content.raw(), content.raw(), term.coefficient.raw());
  }
  const Number divisor = numbers.back().sign() == Sign::negative ? -content : content;
  for (Number& number : numbers) number = number / divisor;
  return numbers;
}

class Display {
 public:
  explicit Display(const Field& field) : field_(field) {}

  void add(const char* name, const MultiPoly& p, const std::vector<std::string>& variables) {
    result.polynomials.push_back({name, portable(polynomial_text(field_, p, variables))});
  }

  void add_d(const char* name, const MultiPoly& p, const char* variable, const Context& context) {
    const std::vector<Number> numbers = normalized_coefficients(field_, p, context);
    std::vector<TextTerm> terms;
    for (long power = std::ssize(numbers) - 1; power >= 0; --power) {
      terms.push_back({numbers[power], power_text(variable, power)});
    }
    result.polynomials.push_back({name, portable(sum_text(terms))});
    for (const Number& number : numbers) result.d.push_back(portable(real_text(number)));
  }

  void add_matrix(const Equations& equations) {
    if (equations.f.is_zero() || equations.g.is_zero()) return;
    const long size = equations.f.degree(var_u) + equations.g.degree(var_u);
    if (size > largest_matrix) {
      throw InputError("the Sylvester matrix has " + std::to_string(size) + " rows; the limit is " +
                       std::to_string(largest_matrix));
    }
    for (const MultiPoly* p : {&equations.f, &equations.g}) {
      const long degree = p->degree(var_u);
      std::vector<std::string> row(size + 1, "0");
      for (long k = 0; k <= degree; ++k) {
        row[k] = portable(polynomial_text(field_, p->coefficient(var_u, degree - k), {"u", "v"}));
      }
      for (long shift = 0; shift < size - degree; ++shift) {
        result.matrix.emplace_back(row.begin(), row.end() - 1);
        std::rotate(row.begin(), row.end() - 1, row.end());
      }
    }
  }

  Elimination result;

 private:
  const Field& field_;
};

}  // namespace

Elimination polynomials(const Form& form, bool matrix, const Context& context) {
  check_form(form);
  // The qubit polynomial needs no resultant, so its order does not limit the field.
  const std::optional<ExactForm> exact = exact_form(
      form, context, form.dimension() == 2 ? std::optional(largest_field) : std::nullopt);
  if (!exact) {
    throw InputError(
        "the polynomials can be shown only when the amplitudes are rational or involve a few "
        "radicals, up to a common factor; these are transcendental or generate too large a field");
  }
  const long m = form.order();
  const Field& field = exact->field;
  Display display(field);
  const std::optional<Rational> scale = exact->scale.as_rational();
  if (!scale) {
    display.result.notes.push_back("The common factor " + real_text(exact->scale) +
                                   " is left out.");
  }
  const MultiPoly p = (scale.value_or(1) / m) * exact->polynomial;

  // Step 2 has t = x1 / x2 and x3 = 0.
  const MultiPoly edge = in_chart(p, m, {0, 2, 1});
  const MultiPoly f = derivative(edge, var_u).at(var_v, 0);
  const MultiPoly g = MultiPoly(var_u) * derivative_by_unit(edge, m).at(var_v, 0);
  display.add("f", f, {"t"});
  display.add("g", g, {"t"});
  if (form.dimension() == 2) {
    display.add_d("d_t", f - g, "t", context);
    return std::move(display.result);
  }
  display.add("h", derivative(edge, var_v).at(var_v, 0), {"t"});

  const Equations equations = equations_of(p, m);
  display.add("f_uv", equations.f, {"u", "v"});
  display.add("g_uv", equations.g, {"u", "v"});
  if (matrix) display.add_matrix(equations);
  const MultiPoly d = field_resultant(field, equations.f, equations.g, context);
  display.add_d("d_v", d, "v", context);
  if (d.is_zero()) {
    display.result.notes.emplace_back(
        "d vanishes: f and g share a factor, which is a complex curve of eigenvectors.");
  }
  return std::move(display.result);
}

}  // namespace zeig::core::elimination
