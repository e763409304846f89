#include "eigenpairs/expansion.hpp"

namespace zeig::core::eigenpairs {
namespace {

constexpr std::size_t most_monomials = 200'000;
constexpr long most_steps = 16'000'000;
// More than all the underflows of one expansion, each at most 2^-1074, can add up to.
constexpr double underflow = 0x1p-900;

/// Adds every divisor of the monomials. False when there are too many.
bool close_downwards(std::map<Exponents, std::uint32_t>& index) {
  // A divisor comes earlier in the map, so one backward pass reaches those that it adds.
  for (auto place = index.end(); place != index.begin();) {
    Exponents lower = (--place)->first;
    for (std::uint32_t& exponent : lower) {
      if (exponent == 0) continue;
      --exponent;
      index.try_emplace(lower);
      ++exponent;
    }
    if (index.size() > most_monomials) return false;
  }
  return true;
}

bool is_square(const Exponents& exponents) {
  return std::all_of(exponents.begin(), exponents.end(), [](auto e) { return e % 2 == 0; });
}

}  // namespace

std::optional<Expansion> Expansion::of(const std::vector<BallPolynomial>& system,
                                       std::size_t variables) {
  std::map<Exponents, std::uint32_t> index;
  for (std::size_t i = 0; i < variables; ++i) {
    index.try_emplace(variable_polynomial(i, variables).begin()->first);
  }
  for (const BallPolynomial& p : system) {
    for (const auto& term : p) index.try_emplace(term.first);
  }
  Expansion expansion;
  expansion.monomials_.variables = variables;
  if (!close_downwards(index) || !expansion.lay_out(index)) return std::nullopt;
  expansion.plan_steps(index);
  // One more slot, which stays zero, is what the top coefficient adds in Horner's rule.
  expansion.system_.planes.assign((system.size() + 1) / 2, std::vector<Pair>(index.size() + 1));
  expansion.system_.errors.resize(system.size());
  for (std::size_t row = 0; row < system.size(); ++row) expansion.store(system[row], row, index);
  return expansion;
}

bool Expansion::lay_out(std::map<Exponents, std::uint32_t>& index) {
  auto next = static_cast<std::uint32_t>(monomials_.variables + 1);
  long steps = 0;
  for (const bool squares : {false, true}) {
    monomials_.first_square = next;
    for (auto& [exponents, position] : index) {
      if (is_square(exponents) != squares) continue;
      const long degree = total_degree(exponents);
      if (degree == 1) {
        position = 1 + (std::find(exponents.begin(), exponents.end(), 1U) - exponents.begin());
      } else {
        position = degree == 0 ? 0 : next++;
      }
      monomials_.degree = std::max(monomials_.degree, degree);
      steps += degree;
    }
  }
  monomials_.size = index.size();
  for (const auto& [exponents, position] : index) {
    Exponents lower = exponents;
    for (std::uint32_t i = 0; i < lower.size(); ++i) {
      if (exponents[i] == 0) continue;
      --lower[i];
      const std::uint32_t to = index.at(lower);
      ++lower[i];
      monomials_.derivatives.push_back({position, to, i, static_cast<double>(exponents[i])});
      if (products_.empty() || products_.back()[0] != position) {
        products_.push_back({position, to, i});
      }
    }
  }
  return steps <= most_steps;
}

void Expansion::plan_steps(const std::map<Exponents, std::uint32_t>& index) {
  const auto zero = static_cast<std::uint32_t>(monomials_.size);
  steps_.resize(monomials_.variables);
  for (std::uint32_t i = 0; i < monomials_.variables; ++i) {
    std::vector<std::uint32_t> above(monomials_.size, zero);
    for (const Monomials::Derivative& d : monomials_.derivatives) {
      if (d.variable == i) above[d.to] = d.from;
    }
    std::vector<std::uint32_t> fibre;
    for (const auto& [exponents, position] : index) {
      if (exponents[i] > 0) continue;
      fibre.clear();
      for (std::uint32_t k = position; k != zero; k = above[k]) fibre.push_back(k);
      // The entries from `top` on hold q; one pass makes q (c + r t) + a[top - 1] of them.
      for (std::size_t top = fibre.size() - 1; top > 0; --top) {
        for (std::size_t k = top - 1; k < fibre.size(); ++k) {
          steps_[i].push_back({fibre[k], above[fibre[k]], k >= top ? 1U : 0U});
        }
      }
    }
  }
}

void Expansion::store(const BallPolynomial& p, std::size_t row,
                      const std::map<Exponents, std::uint32_t>& index) {
  Magnitude largest;
  for (const auto& term : p) {
    mag_max(largest.raw(), largest.raw(), made<Magnitude>(arb_get_mag, term.second).raw());
  }
  const Integer shift = -Integer::copy_of(MAG_EXPREF(largest.raw()));
  Ball error;
  for (const auto& [exponents, coefficient] : p) {
    const auto scaled = made<Ball>(arb_mul_2exp_fmpz, coefficient, shift);
    Ball lost = abs(scaled);
    if (exponent_above(centre_of(scaled)) > -900) {
      system_.planes[row / 2][index.at(exponents)][row % 2] = scaled.approximate();
      lost = scaled.has_relative_accuracy(56) ? Ball() : made<Ball>(arb_get_rad_arb, scaled);
    }
    error = add(error, lost, 30);
  }
  system_.errors[row] = error.upper_double() + underflow;
}

long Expansion::cost() const {
  std::size_t operations = (system_.rows() + 6) * monomials_.size;
  for (const std::vector<Step>& steps : steps_) operations += steps.size();
  return static_cast<long>(operations * system_.planes.size() + 1000);
}

// Each end is a product of at most `degree` rounded factors.
void Expansion::monomial_ranges(const Box& box, std::vector<Span>& ranges) const {
  ranges.resize(monomials_.size);
  ranges[0] = {1, 1};
  for (const auto& [monomial, earlier, variable] : products_) {
    const Span a = ranges[earlier];
    const Span b = box[variable];
    const double low_low = a.low * b.low;
    const double low_high = a.low * b.high;
    const double high_low = a.high * b.low;
    const double high_high = a.high * b.high;
    ranges[monomial] = {std::min(std::min(low_low, low_high), std::min(high_low, high_high)),
                        std::max(std::max(low_low, low_high), std::max(high_low, high_high))};
  }
}

// A term a x^e reaches each coefficient in t through at most 2 degree + variables roundings, and
// the exact contributions add up to |a| (|c| + r)^e. That is within (1 + 2^-48)^degree of the
// largest |a x^e| on the box. Absolute errors, from underflow and the stored system, are
// magnified by at most `growth`.
bool Expansion::expand(const Box& box, Model& model, std::vector<Span>& ranges) const {
  const auto degree = static_cast<double>(monomials_.degree);
  const double rounding = (2 * degree + static_cast<double>(box.size()) + 4) * 0x1.1p-53;
  const double summing = (static_cast<double>(monomials_.size) + degree + 8) * 0x1p-51;
  double reach = 1;
  for (const Span& side : box) reach = std::max(reach, std::fabs(side.centre()) + side.radius());
  const double growth = 2 * std::pow(reach * (1 + 0x1p-50), degree);
  if (!(growth < 0x1p100)) {
    model = system_;
    model.errors.assign(model.rows(), HUGE_VAL);
    return true;
  }
  monomial_ranges(box, ranges);
  model.errors.resize(system_.rows());
  for (std::size_t plane = 0; plane < system_.planes.size(); ++plane) {
    Pair middle = {};
    Pair spread = {};
    Pair size = {};
    for (std::size_t k = 0; k < monomials_.size; ++k) {
      const Pair a = system_.planes[plane][k];
      middle += a * ranges[k].centre();
      spread += magnitude(a) * (0.5 * (ranges[k].high - ranges[k].low));
      size += magnitude(a) * std::max(ranges[k].high, -ranges[k].low);
    }
    for (std::size_t row = 2 * plane; row < std::min(2 * plane + 2, system_.rows()); ++row) {
      const std::size_t lane = row % 2;
      const double floor = system_.errors[row] * growth;
      if (std::fabs(middle[lane]) > spread[lane] + summing * size[lane] + floor) return false;
      model.errors[row] = rounding * size[lane] + floor;
    }
  }
  model.planes = system_.planes;
  for (std::size_t i = 0; i < box.size(); ++i) {
    const double centre = box[i].centre();
    const std::array<double, 2> factor = {1, box[i].radius()};
    for (std::vector<Pair>& plane : model.planes) {
      Pair* a = plane.data();
      for (const Step& step : steps_[i]) {
        a[step.to] = factor[step.scaled] * a[step.to] + centre * a[step.from];
      }
    }
  }
  return true;
}

}  // namespace zeig::core::eigenpairs
