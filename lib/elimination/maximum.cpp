// G of a nonnegative form: the largest value among its eigenvectors in the orthant.
#include <algorithm>

#include "elimination/eigenpair.hpp"
#include "elimination/elimination.hpp"
#include "elimination/exact_value.hpp"
#include "elimination/search.hpp"
#include "state/dicke.hpp"

namespace zeig::core::elimination {
namespace {

// A form that is solved exactly. The normalised state is within `distance` of `factor` times its
// polynomial, so G is within that distance of `factor` times the polynomial's maximum.
struct StandIn {
  ExactForm form;
  Ball factor;
  Rational distance;
};

// G is at least 1 / sqrt(the dimension of the symmetric subspace), and each term adds an error.
long rounding_bits(const Form& form, long bits) {
  return bits + Integer(form.order() + 1).bits() + Integer(std::ssize(form.terms())).bits() / 2 + 3;
}

// Each amplitude in the Dicke basis is rounded to about 2^-rounding_bits.
StandIn rounded_form(const Form& form, long bits, const Context& context) {
  const long places = rounding_bits(form, bits);
  const long prec = places + 32;
  const Ball scale = made<Ball>(arb_mul_2exp_si, div(Ball(1), form.norm(prec), prec), places);
  if (!scale.is_finite())
    throw InputError("the state may be zero: its norm could not be told from 0");
  std::vector<MultiPoly::Term> terms;
  Magnitude squared_distance;
  long total_bits = 0;
  const std::vector<Ball> multinomials = multinomial_balls(form, 64);
  for (std::size_t k = 0; k < multinomials.size(); ++k) {
    context.check();
    const FormTerm& term = form.terms()[k];
    // 2^half is at most the square root of the multinomial, and takes its place.
    const auto entries = made<Magnitude>(arb_get_mag_lower, multinomials[k]);
    const long half = std::max(0L, fmpz_get_si(MAG_EXPREF(entries.raw())) - 1) / 2;
    const auto amplitude =
        made<Ball>(arb_mul_2exp_si, mul(term.coefficient.real_ball(prec), scale, prec), -half);
    require(amplitude.is_finite(), "an amplitude is finite");
    const Integer nearest = std::max(
        Integer(0), made<Integer>(arf_get_fmpz, arb_midref(amplitude.raw()), ARF_RND_NEAR));
    const auto error = made<Magnitude>(arb_get_mag, sub(amplitude, Ball(nearest), 32));
    mag_addmul(squared_distance.raw(), error.raw(), error.raw());
    if (nearest.is_zero()) continue;
    total_bits += half + places;
    if (total_bits > (1L << 30)) throw InputError("this form is too large for elimination");
    const MultiPoly::Exponents exponents = exponents_of(term);
    terms.push_back({{exponents[0], exponents[1], 0}, made<Integer>(fmpz_mul_2exp, nearest, half)});
  }
  const MultiPoly polynomial(terms);
  const Rational unit = pow(Rational(2), -places);
  return {{Field(), primitive_part(polynomial), 1},
          Ball(polynomial.content() * unit, prec),
          made<Rational>(mag_get_fmpq, made<Magnitude>(mag_sqrt, squared_distance)) * unit};
}

// The form itself, when it is wanted exactly or costs less than its rounding would.
std::optional<StandIn> own_form(const Form& form, long bits, bool exact, const Context& context) {
  if (form.is_nonnegative() != Truth::yes) return std::nullopt;
  if (!exact && bits < 1024 && !integer_coefficients(form)) return std::nullopt;
  std::optional<ExactForm> own = exact_form(form, context);
  if (!own) return std::nullopt;
  long size = 0;
  for (const auto& term : own->polynomial.terms()) size = std::max(size, term.coefficient.bits());
  if (!exact && size > 2 * (rounding_bits(form, bits) + form.order())) return std::nullopt;
  const long prec = bits + 32;
  Ball factor = div(own->scale.real_ball(prec), form.norm(prec), prec);
  return StandIn{std::move(*own), std::move(factor), 0};
}

struct Contender {
  Point point;
  Ball value = {};
};

// Evaluates them, and keeps those that may be the largest, with the highest lower bound first.
void narrow(const Problem& problem, std::vector<Contender>& contenders, long bits,
            const Context& context) {
  const double cost = static_cast<double>(problem.charts[0].form.monomials().size() * bits) / 32;
  for_each_index(context, contenders.size(), cost, [&](std::size_t k) {
    contenders[k].value = value_at(problem, contenders[k].point, bits, context);
  });
  const auto best = std::max_element(
      contenders.begin(), contenders.end(),
      [](const Contender& a, const Contender& b) { return a.value.lower() < b.value.lower(); });
  std::iter_swap(contenders.begin(), best);
  const Rational floor = contenders[0].value.lower();
  std::erase_if(contenders, [&](const Contender& c) { return c.value.upper() < floor; });
}

void settle_exactly(const Problem& problem, std::vector<Contender>& contenders, Maximum& maximum,
                    const Context& context) {
  ExactValues values(problem, ExactValues::Wanted::normalized_square);
  std::optional<Algebraic> largest;
  for (Contender& contender : contenders) {
    std::optional<Algebraic> square = values.at(contender.point, context);
    if (!square) {
      maximum.why_inexact = values.why();
      return;
    }
    if (!largest || compare(*square, *largest) > 0) largest = std::move(square);
  }
  maximum.squared = std::move(largest);
}

Maximum solve(const Form& form, StandIn stand_in, long bits, bool exact, const Context& context) {
  const Problem problem = exact_problem(std::move(stand_in.form), form.order(), form.dimension());
  std::vector<Contender> contenders;
  const auto enter = [&](std::vector<Point> points) {
    for (Point& point : points) contenders.push_back({std::move(point)});
  };
  Search search = {problem, Region::orthant, 32, context, enter, false};
  search.run();
  context.check();
  if (!search.unresolved.empty()) throw Undecided();
  for (Sample& sample : search.samples) contenders.push_back({std::move(sample.point)});
  require(!contenders.empty(), "a nonnegative form has a nonnegative eigenvector");
  narrow(problem, contenders, 24, context);
  narrow(problem, contenders, exact ? std::max(bits, 256L) : bits, context);

  Maximum maximum;
  OverlapBounds& bounds = maximum.bounds;
  Rational upper;
  for (const Contender& contender : contenders) upper = std::max(upper, contender.value.upper());
  bounds.lower = contenders[0].value.lower() * stand_in.factor.lower() - stand_in.distance;
  bounds.upper = std::min(Rational(1), upper * stand_in.factor.upper() + stand_in.distance);
  std::vector<ComplexBall>& witness = bounds.witness.emplace_back();
  const long witness_bits = bits + Integer(form.order()).bits();
  for (const Ball& x : unit_vector(problem, contenders[0].point, witness_bits, context)) {
    witness.emplace_back(x);
  }
  if (exact) settle_exactly(problem, contenders, maximum, context);
  return maximum;
}

Maximum best_route(const Form& form, long bits, bool exact, const Context& context) {
  std::string why = "the amplitudes do not lie in a small number field";
  if (std::optional<StandIn> own = own_form(form, bits, exact, context)) {
    const bool rational = own->form.field.degree() == 1;
    why = "the exact computation is too large";
    try {
      return solve(form, std::move(*own), bits, exact, context);
    } catch (const Undecided&) {
      // Rounding below moves the form off whatever coincidence could not be decided.
    } catch (const InputError&) {
      if (rational && !exact) throw;
    }
  }
  Maximum maximum = solve(form, rounded_form(form, bits, context), bits, false, context);
  if (exact) maximum.why_inexact = why;
  return maximum;
}

}  // namespace

Maximum maximum(const Form& form, const Accuracy& accuracy, bool exact, const Context& context) {
  check_form(form, accuracy.bits());
  if (form.is_nonnegative() == Truth::no) {
    throw InputError("elimination finds G only for nonnegative amplitudes");
  }
  const auto unfinished = [&](const Error& error) {
    Maximum result = {trivial_bounds(form), std::nullopt, exact ? error.what() : ""};
    result.bounds.shortfall = error.what();
    return result;
  };
  try {
    return best_route(form, accuracy.bits() + 3, exact, context);
  } catch (const Interrupted& error) {
    return unfinished(error);
  } catch (const Undecided& error) {
    return unfinished(error);
  }
}

}  // namespace zeig::core::elimination
