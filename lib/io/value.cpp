#include "io/value.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "base/limits.hpp"
#include "state/symmetry.hpp"

namespace zeig::core {
namespace {

using ValueKind = Value::Kind;

// What one stored term costs beside its number, and one product of two terms beside its bits.
constexpr long term_overhead_bits = 512;
constexpr double max_term_products = 2e8;

void check_expansion(double terms, double bits) {
  if (terms > limits::terms) {
    throw InputError(fmt::format("the expansion is past the limit of {} terms", limits::terms));
  }
  if (bits > limits::expansion_bits) {
    throw InputError(
        fmt::format("the expansion is past the limit of {} MB", limits::expansion_bits >> 23));
  }
}

const char* kind_name(ValueKind kind) {
  return kind == ValueKind::number ? "a number" : (kind == ValueKind::form ? "a form" : "a state");
}

template <class T>
void append_moved(std::vector<T>& to, std::vector<T>& from) {
  to.insert(to.end(), std::make_move_iterator(from.begin()), std::make_move_iterator(from.end()));
}

Value scaled(Value value, const Number& factor, const Context& context) {
  if (value.kind == ValueKind::number) return {.number = value.number * factor};
  const std::size_t count = value.terms.size() + value.amplitudes.size();
  value.bits += static_cast<long>(count) * factor.size();
  check_expansion(0, static_cast<double>(value.bits));
  for (std::size_t k = 0; k < count; ++k) {
    if (k % 256 == 255) context.check();
    Number& target = k < value.terms.size() ? value.terms[k].coefficient
                                            : value.amplitudes[k - value.terms.size()];
    target = target * factor;
  }
  return value;
}

Monomial monomial_product(const Monomial& a, const Monomial& b) {
  Monomial both(a.size() + b.size());
  std::merge(a.begin(), a.end(), b.begin(), b.end(), both.begin());
  Monomial product;
  product.reserve(both.size());
  for (const Power& power : both) {
    if (!product.empty() && product.back().level == power.level) {
      product.back().count += power.count;
    } else {
      product.push_back(power);
    }
  }
  return product;
}

// C(n + k - 1, n): how many monomials of degree n there are in k variables.
double monomial_count(double n, double k) {
  double count = 1;
  for (long j = 1; static_cast<double>(j) <= std::min(n, k - 1) && count < 1e18; ++j) {
    count *= (n + k - static_cast<double>(j)) / static_cast<double>(j);
  }
  return count;
}

double variables_in(const std::vector<FormTerm>& a, const std::vector<FormTerm>& b) {
  std::vector<Level> levels;
  for (const auto* terms : {&a, &b}) {
    for (const FormTerm& term : *terms) {
      for (const Power& power : term.monomial) levels.push_back(power.level);
    }
  }
  std::sort(levels.begin(), levels.end());
  return static_cast<double>(std::unique(levels.begin(), levels.end()) - levels.begin());
}

double largest_size(const std::vector<FormTerm>& terms) {
  long size = 0;
  for (const FormTerm& term : terms) size = std::max(size, term.coefficient.size());
  return static_cast<double>(size);
}

Value form_product(const Value& a, const Value& b, const Context& context) {
  Value product{.kind = ValueKind::form,
                .order = checked_order(long{a.order} + long{b.order}),
                .dimension = std::max(a.dimension, b.dimension)};
  if (a.terms.size() == 1 && b.terms.size() == 1) {
    product.add_term(monomial_product(a.terms[0].monomial, b.terms[0].monomial),
                     a.terms[0].coefficient * b.terms[0].coefficient);
    return product;
  }
  const auto pairs = static_cast<double>(a.terms.size() * b.terms.size());
  const double most =
      std::min(pairs, monomial_count(product.order, variables_in(a.terms, b.terms)));
  check_expansion(most, most * (largest_size(a.terms) + largest_size(b.terms)));
  if (pairs > max_term_products) check_expansion(pairs, 0);
  std::map<Monomial, Number> sums;
  for (const FormTerm& s : a.terms) {
    context.check();
    for (const FormTerm& t : b.terms) {
      Number& sum = sums[monomial_product(s.monomial, t.monomial)];
      sum = sum + s.coefficient * t.coefficient;
    }
  }
  for (auto& [monomial, sum] : sums) product.add_term(monomial, std::move(sum));
  return product;
}

// (t + R)^n by the binomial theorem, which is linear in n for two terms.
Value form_power(Value base, long exponent, const Context& context) {
  Value power{.kind = ValueKind::form,
              .order = checked_order(exponent * long{base.order}),
              .dimension = base.dimension};
  if (base.terms.size() > 1) {
    base.terms = Form(base.order, base.dimension, std::move(base.terms)).terms();
    const auto n = static_cast<double>(exponent);
    const auto count = static_cast<double>(base.terms.size());
    const double most = std::min(monomial_count(n, count),
                                 monomial_count(power.order, variables_in(base.terms, {})));
    check_expansion(most, most * n * (largest_size(base.terms) - 1 + std::log2(count + 1)));
  }
  if (base.terms.empty()) return power;
  const FormTerm last = std::move(base.terms.back());
  base.terms.pop_back();
  Value rest_power{.kind = ValueKind::form};
  rest_power.add_term({}, 1);
  Integer choose = 1;
  for (long k = 0;; ++k) {
    const Number weight = pow(last.coefficient, exponent - k) * choose;
    Monomial monomial;
    for (const Power& p : last.monomial) {
      if (k < exponent) monomial.push_back({p.level, p.count * static_cast<Level>(exponent - k)});
    }
    for (const FormTerm& term : rest_power.terms) {
      power.add_term(monomial_product(monomial, term.monomial), weight * term.coefficient);
    }
    if (k == exponent || base.terms.empty()) return power;
    context.check();
    rest_power = form_product(rest_power, base, context);
    choose = divide_exact(choose * (exponent - k), k + 1);
    if (power.terms.size() > 4 * rest_power.terms.size() && k % 16 == 15) {
      power.terms = Form(power.order, power.dimension, std::move(power.terms)).terms();
    }
  }
}

// Writes a state's symmetric terms out as kets.
void expand_terms(Value& state) {
  if (state.dimension == 0) return;
  const Tensor kets = expanded(Form(state.order, state.dimension, std::move(state.terms)));
  state.terms.clear();
  state.dims.resize(state.order);
  for (Level& dimension : state.dims) dimension = std::max(dimension, state.dimension);
  state.dimension = 0;
  for (std::size_t k = 0; k < kets.size(); ++k) {
    state.labels.insert(state.labels.end(), kets.ket(k).begin(), kets.ket(k).end());
    state.add_amplitude(kets.amplitude(k));
  }
}

void check_ket_count(double kets, std::uint32_t order) {
  check_expansion(kets, kets * term_overhead_bits);
  if (kets * order > limits::labels) {
    throw InputError(fmt::format("terms times parties is past the limit of {}", limits::labels));
  }
}

Value tensor_product(Value a, Value b, const Context& context) {
  expand_terms(a);
  expand_terms(b);
  Value product{.kind = ValueKind::state, .order = checked_order(long{a.order} + long{b.order})};
  check_ket_count(static_cast<double>(a.amplitudes.size() * b.amplitudes.size()), product.order);
  product.dims = std::move(a.dims);
  append_moved(product.dims, b.dims);
  for (long j = 0; j < std::ssize(a.amplitudes); ++j) {
    if (j % 64 == 63) context.check();
    for (long k = 0; k < std::ssize(b.amplitudes); ++k) {
      const auto left = a.labels.begin() + j * a.order;
      const auto right = b.labels.begin() + k * b.order;
      product.labels.insert(product.labels.end(), left, left + a.order);
      product.labels.insert(product.labels.end(), right, right + b.order);
      product.add_amplitude(a.amplitudes[j] * b.amplitudes[k]);
    }
  }
  return product;
}

Value tensor_power(Value base, long exponent, const Context& context) {
  expand_terms(base);
  check_ket_count(std::pow(static_cast<double>(base.amplitudes.size()), exponent),
                  checked_order(exponent * long{base.order}));
  if (exponent == 1) return base;
  const Value half = tensor_power(base, exponent / 2, context);
  Value square = tensor_product(half, half, context);
  return exponent % 2 == 0 ? square : tensor_product(std::move(square), base, context);
}

}  // namespace

std::uint32_t checked_order(const Integer& order) {
  if (order > limits::order) {
    throw InputError(fmt::format("the order is past the limit of {} parties", limits::order));
  }
  return fmpz_get_ui(order.raw());
}

void Value::add_term(Monomial monomial, Number coefficient) {
  bits += term_overhead_bits + 64 * std::ssize(monomial) + coefficient.size();
  terms.push_back({std::move(monomial), std::move(coefficient)});
  check_expansion(static_cast<double>(terms.size()), static_cast<double>(bits));
}

void Value::add_amplitude(Number amplitude) {
  bits += term_overhead_bits + amplitude.size();
  amplitudes.push_back(std::move(amplitude));
  check_expansion(static_cast<double>(amplitudes.size()), static_cast<double>(bits));
}

Value variable_value(Level level) {
  Value value{.kind = ValueKind::form, .order = 1, .dimension = level + 1};
  value.add_term({{level, 1}}, 1);
  return value;
}

Value ket_value(std::vector<Level> labels) {
  Value value{.kind = ValueKind::state, .order = checked_order(std::ssize(labels)), .dims = labels};
  for (Level& dimension : value.dims) ++dimension;
  value.labels = std::move(labels);
  value.add_amplitude(1);
  return value;
}

void add_to(Value& sum, Value more) {
  const auto is_zero = [](const Value& v) {
    return v.kind == ValueKind::number && v.number.is_plain_zero();
  };
  if (is_zero(sum)) std::swap(sum, more);
  if (is_zero(more)) return;
  if (sum.kind != more.kind) {
    const bool constant = sum.kind != ValueKind::state && more.kind != ValueKind::state;
    throw InputError(fmt::format("{}cannot add {} to {}", constant ? "not homogeneous: " : "",
                                 kind_name(more.kind), kind_name(sum.kind)));
  }
  if (sum.order != more.order) {
    throw InputError(
        sum.kind == ValueKind::form
            ? fmt::format(
                  "the form is not homogeneous: this term has degree {}, those before it {}",
                  more.order, sum.order)
            : fmt::format("kets of unequal length: this term has {} parties, those before it {}",
                          more.order, sum.order));
  }
  sum.number = sum.number + more.number;
  sum.dimension = std::max(sum.dimension, more.dimension);
  sum.dims.resize(std::max(sum.dims.size(), more.dims.size()));
  for (std::size_t k = 0; k < more.dims.size(); ++k)
    sum.dims[k] = std::max(sum.dims[k], more.dims[k]);
  sum.bits += more.bits;
  check_expansion(static_cast<double>(sum.terms.size() + more.terms.size()),
                  static_cast<double>(sum.bits));
  check_ket_count(static_cast<double>(sum.amplitudes.size() + more.amplitudes.size()), sum.order);
  append_moved(sum.terms, more.terms);
  append_moved(sum.labels, more.labels);
  append_moved(sum.amplitudes, more.amplitudes);
}

Value multiply(Value a, Value b, const Context& context) {
  if (a.kind == ValueKind::number) return scaled(std::move(b), a.number, context);
  if (b.kind == ValueKind::number) return scaled(std::move(a), b.number, context);
  if (a.kind != b.kind) throw InputError("cannot multiply a form and a state");
  return a.kind == ValueKind::form ? form_product(a, b, context)
                                   : tensor_product(std::move(a), std::move(b), context);
}

Value raise(Value base, const Value& exponent, const Context& context) {
  if (exponent.kind != ValueKind::number) throw InputError("an exponent must be a number");
  if (base.kind == ValueKind::number) return {.number = pow(base.number, exponent.number)};
  const auto count = exponent.number.as_rational();
  if (!count || !count->is_integer() || count->sign() < 0) {
    throw InputError(
        fmt::format("the exponent of {} must be a whole number, at least 0", kind_name(base.kind)));
  }
  const long times = checked_order(count->numerator());
  if (base.kind == ValueKind::form && times == 0) {
    Value one{.kind = ValueKind::form, .dimension = base.dimension};
    one.add_term({}, 1);
    return one;
  }
  if (times == 0) return {.number = 1};
  return base.kind == ValueKind::form ? form_power(std::move(base), times, context)
                                      : tensor_power(std::move(base), times, context);
}

AnyState state_of(Value value) {
  if (value.order == 0) {
    throw InputError(
        "this is a number, not a state; write kets such as |01>, a named state such "
        "as w(3), or a form in x1, x2, ...");
  }
  const Level dimension = std::max<Level>(value.dimension, 2);
  if (value.dims.empty()) return Form(value.order, dimension, std::move(value.terms));
  for (Level& local : value.dims) local = std::max(local, dimension);
  if (!value.terms.empty()) {
    // Kets that are symmetric by themselves join the named states, which then stay unexpanded.
    if (const auto kets = as_form(Tensor(value.dims, value.labels, value.amplitudes))) {
      value.terms.insert(value.terms.end(), kets->terms().begin(), kets->terms().end());
      return Form(value.order, kets->dimension(), std::move(value.terms));
    }
    expand_terms(value);
  }
  return Tensor(std::move(value.dims), std::move(value.labels), std::move(value.amplitudes));
}

}  // namespace zeig::core
