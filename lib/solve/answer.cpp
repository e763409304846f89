#include "solve/answer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/limits.hpp"
#include "io/decimal.hpp"
#include "state/symmetry.hpp"

namespace zeig::core {
namespace {

// Rounding both ends this much further out adds at most a fiftieth of the width allowed.
constexpr long spare_digits = 3;

Rational width_of(const Interval& interval) { return from_gmp(interval.upper - interval.lower); }

std::optional<Number> quadratic_number(const Algebraic& value) {
  const IntPoly p = value.minimal_polynomial();
  if (p.degree() == 1) return Number(Rational(-p.coefficient(0), p.coefficient(1)));
  if (p.degree() > 2) return std::nullopt;
  const Rational centre(-p.coefficient(1), 2 * p.coefficient(2));
  const Number offset =
      sqrt(Number(centre * centre - Rational(p.coefficient(0), p.coefficient(2))));
  return compare(value, Algebraic(centre)) > 0 ? Number(centre) + offset : Number(centre) - offset;
}

std::string closed_form_of(const Algebraic& value) {
  constexpr long max_closed_form_bits = limits::number_bits / 16;
  const IntPoly p = value.minimal_polynomial();
  if (p.degree() > 4 || std::labs(fmpz_poly_max_bits(p.raw())) > max_closed_form_bits) return "";
  if (const auto number = quadratic_number(value)) return number->str();
  const auto square = pow(value, 2);
  const auto inside = square ? quadratic_number(*square) : std::nullopt;
  if (!inside) return "";
  return fmt::format("{}sqrt({})", compare(value, Algebraic()) < 0 ? "-" : "", inside->str());
}

}  // namespace

void check_options(const Options& options) {
  if (options.digits < 1 || options.digits > limits::digits) {
    throw InputError(fmt::format("--digits must be from 1 to {}", limits::digits));
  }
  if (options.threads > limits::threads) {
    throw InputError(fmt::format("--threads must be at most {}", limits::threads));
  }
  if (!(options.time_limit >= 0)) throw InputError("--time-limit must be at least 0 seconds");
  if (from_gmp(options.uncertainty).sign() < 0)
    throw InputError("--uncertainty must be at least 0");
}

void begin_answer(Answer& answer, const Input& input) {
  answer.dims = dims_of(input.state);
  answer.notes.insert(answer.notes.begin(), input.notes.begin(), input.notes.end());
}

Form real_form(const Input& input, const Options& options, const char* command, Answer& answer,
               const Context& context) {
  std::optional<Form> form = as_form(input.state);
  if (!form) {
    const auto& tensor = std::get<Tensor>(input.state);
    if (!options.symmetrize) {
      throw InputError(
          fmt::format("{} needs a symmetric tensor, but {}; --symmetrize averages over the orders "
                      "of the parties",
                      command, describe_asymmetry(tensor)));
    }
    form = symmetrized(tensor, context);
    if (form->terms().empty()) throw InputError("the symmetrized tensor is zero");
    check_nonzero(*form);
    answer.notes.emplace_back("the tensor was symmetrized");
  }
  for (const FormTerm& term : form->terms()) {
    const Truth is_real = term.coefficient.is_real();
    if (is_real == Truth::yes) continue;
    std::vector<Level> ket;
    for (const Power& power : term.monomial) ket.insert(ket.end(), power.count, power.level);
    throw InputError(fmt::format("{} needs a real tensor, but entry {} {}; measure takes any state",
                                 command, ket_text(ket),
                                 is_real == Truth::no ? "is complex" : "could not be proved real"));
  }
  if (form->dimension() < 2) throw InputError(fmt::format("{} needs dimension 2 or more", command));
  return std::move(*form);
}

// The width of -log2 G^2 is 2 / ln 2 < 2.89 times the relative width of G.
Accuracy accuracy_for(long digits) { return {Rational(1, 3) * pow(Rational(10), -digits)}; }

Interval relative_interval(const Rational& lower, const Rational& upper, long digits) {
  return {to_gmp(round_to_digits(lower, digits + spare_digits, Rounding::down)),
          to_gmp(round_to_digits(upper, digits + spare_digits, Rounding::up))};
}

Interval absolute_interval(const Rational& lower, const Rational& upper, long digits) {
  return {to_gmp(round_to_places(lower, digits + spare_digits, Rounding::down)),
          to_gmp(round_to_places(upper, digits + spare_digits, Rounding::up))};
}

bool has_relative_width(const Interval& interval, long digits) {
  const Rational size = std::min(abs(from_gmp(interval.lower)), abs(from_gmp(interval.upper)));
  return width_of(interval) * pow(Rational(10), digits) <= size;
}

bool has_absolute_width(const Interval& interval, long digits) {
  return width_of(interval) * pow(Rational(10), digits) <= 1;
}

void attach_exact(Interval& interval, const Algebraic& value) {
  require(value.is_real() && compare(value, Algebraic(from_gmp(interval.lower))) >= 0 &&
              compare(value, Algebraic(from_gmp(interval.upper))) <= 0,
          "an exact value lies in its enclosure");
  const IntPoly polynomial = value.minimal_polynomial();
  Exact exact{{}, closed_form_of(value)};
  for (long k = 0; k <= polynomial.degree(); ++k) {
    exact.minimal_polynomial.push_back(to_gmp(polynomial.coefficient(k)).get_num());
  }
  interval.exact = std::move(exact);
}

std::vector<std::vector<Complex>> unit_vectors(const Product& product, std::size_t parties,
                                               long digits) {
  std::vector<std::vector<Complex>> vectors;
  for (const auto& vector : product) {
    const long places =
        digits + 1 +
        std::lround(std::ceil(std::log10(static_cast<double>(parties * vector.size()))));
    const long prec = 4 * places + 32;
    Ball length;
    ComplexBall pivot;
    Ball largest;
    for (const ComplexBall& entry : vector) {
      if (acb_is_zero(entry.raw()) != 0) continue;
      const auto centre = made<ComplexBall>(acb_get_mid, entry);
      add_norm(length, centre, prec);
      const Ball size = abs(centre, prec);
      // A clear margin, so that entries of equal size do not compete through their rounding.
      if (sub(size, mul(largest, Ball::from_double(1.001), prec), prec).is_positive()) {
        largest = size;
        pivot = centre;
      }
    }
    require(largest.is_positive(), "a witness is not zero");
    const ComplexBall scale = div(conj(pivot), mul(largest, sqrt(length, prec), prec), prec);
    const auto rounded = [&](const Ball& part) {
      if (mag_cmp_2exp_si(made<Magnitude>(arb_get_mag, part).raw(), -prec) < 0) return mpq_class();
      return to_gmp(round_to_places(part.midpoint(), places, Rounding::nearest));
    };
    auto& unit = vectors.emplace_back(vector.size());
    for (std::size_t k = 0; k < vector.size(); ++k) {
      if (acb_is_zero(vector[k].raw()) != 0) continue;
      const ComplexBall scaled = mul(made<ComplexBall>(acb_get_mid, vector[k]), scale, prec);
      unit[k] = {rounded(scaled.real()), rounded(scaled.imag())};
    }
  }
  return vectors;
}

}  // namespace zeig::core
