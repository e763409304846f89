// Turns what the search finds into eigenpairs and families.
#include <fmt/core.h>

#include <algorithm>

#include "elimination/eigenpair.hpp"
#include "elimination/elimination.hpp"
#include "elimination/exact_value.hpp"
#include "elimination/search.hpp"

namespace zeig::core::elimination {
namespace {

// An eigenvector, as the one of x and -x that is listed.
struct Listed {
  Point point;
  CriticalPoint pair;
  /// The value is minus that at the chart's own vector.
  bool negated = false;
};

struct ListedFamily {
  Listed member;
  std::vector<std::string> polynomials;
};

std::string equation_of(const std::vector<std::string>& polynomials) {
  if (polynomials.size() == 1) return polynomials[0] + " = 0";
  std::string text;
  for (const std::string& p : polynomials) {
    if (!text.empty()) text += '*';
    text += p.find(' ') == std::string::npos ? p : "(" + p + ")";
  }
  return text + " = 0";
}

class Lister {
 public:
  Lister(const Form& form, const Problem& problem, const CriticalRequest& request,
         const Context& context)
      : problem_(problem), request_(request), context_(context) {
    const long prec = request.bits + 32;
    factor_ = problem.scale.real_ball(prec);
    if (request.normalize) factor_ = div(factor_, form.norm(prec), prec);
    if (!factor_.has_relative_accuracy(request.bits + 4) || !factor_.is_positive()) {
      throw InputError("the state may be zero: its norm could not be told from 0");
    }
  }

  /// Keeps each point that it can finish, also when it throws for another.
  void add(std::vector<Point> points) {
    std::vector<std::optional<Listed>> done(points.size());
    std::vector<std::exception_ptr> failures(points.size());
    const double cost = static_cast<double>(problem_.charts[0].form.monomials().size() + 20) *
                        (6 + static_cast<double>(request_.bits) / 32);
    for_each_index(context_, points.size(), cost, [&](std::size_t k) {
      try {
        const Kind kind = kind_at(problem_, points[k], context_);
        done[k] = listed(points[k], kind);
      } catch (const Undecided&) {
        failures[k] = std::make_exception_ptr(undecided_at(points[k]));
      } catch (const Error&) {
        failures[k] = std::current_exception();
      }
    });
    for (std::optional<Listed>& point : done) {
      if (point) points_.push_back(std::move(*point));
    }
    for (const std::exception_ptr& failure : failures) {
      if (failure) std::rethrow_exception(failure);
    }
  }

  void add(Sample sample) {
    Listed member = listed(sample.point, Kind::degenerate);
    const Ball& value = member.pair.value.ball;
    // Balls of some relative accuracy that meet have the same sign.
    const auto has_its_value = [&](ListedFamily& family) {
      return arb_overlaps(family.member.pair.value.ball.raw(), value.raw()) != 0 &&
             (value.is_zero() ||
              same_magnitude(problem_, family.member.point, member.point, context_));
    };
    const auto family = std::find_if(families_.begin(), families_.end(), has_its_value);
    if (family == families_.end()) {
      families_.push_back({std::move(member), {std::move(sample.polynomial)}});
    } else if (std::count(family->polynomials.begin(), family->polynomials.end(),
                          sample.polynomial) == 0) {
      family->polynomials.push_back(std::move(sample.polynomial));
    }
  }

  CriticalSet finish() {
    CriticalSet set;
    if (request_.exact) set.why_inexact = add_exact_values();
    for (Listed& point : points_) set.points.push_back(std::move(point.pair));
    for (ListedFamily& family : families_) {
      CriticalPoint& pair = family.member.pair;
      set.families.push_back(
          {std::move(pair.value), std::move(pair.vector), equation_of(family.polynomials)});
    }
    return set;
  }

 private:
  Undecided undecided_at(Point& point) const {
    std::string place;
    for (const Ball& x : unit_vector(problem_, point, 32, context_)) {
      place += fmt::format("{}{:.6g}", place.empty() ? "" : ", ", x.approximate());
    }
    return Undecided("the value or the Hessian at about (" + place + ") may be exactly zero");
  }

  Listed listed(Point& point, Kind kind) const {
    const long bits = request_.bits + 2;
    Ball value = mul(factor_, value_at(problem_, point, bits, context_), bits + 32);
    std::vector<Ball> vector = unit_vector(problem_, point, bits, context_);
    const bool odd = problem_.order % 2 == 1;
    const auto first = std::find_if(vector.begin(), vector.end(), std::mem_fn(&Ball::is_nonzero));
    const bool flip = request_.region == Region::sphere &&
                      (odd && !value.is_zero() ? value : *first).is_negative();
    if (flip) {
      for (Ball& x : vector) x = -x;
    }
    if (flip && odd) {
      value = -value;
      if (kind == Kind::maximum || kind == Kind::minimum) {
        kind = kind == Kind::maximum ? Kind::minimum : Kind::maximum;
      }
    }
    return {point, {{std::move(value)}, std::move(vector), kind}, flip && odd};
  }

  std::string add_exact_values() {
    ExactValues values(problem_, request_.normalize ? ExactValues::Wanted::normalized
                                                    : ExactValues::Wanted::as_given);
    const auto add_to = [&](Listed& listed) {
      CriticalValue& value = listed.pair.value;
      value.exact = value.ball.is_zero() ? Algebraic() : values.at(listed.point, context_);
      if (value.exact && listed.negated) value.exact = -*value.exact;
    };
    for (Listed& point : points_) add_to(point);
    for (ListedFamily& family : families_) add_to(family.member);
    return values.why();
  }

  const Problem& problem_;
  const CriticalRequest& request_;
  const Context& context_;
  Ball factor_;
  std::vector<Listed> points_;
  std::vector<ListedFamily> families_;
};

CriticalSet by_best_route(const Form& form, const CriticalRequest& request,
                          const Context& context) {
  std::optional<ExactForm> exact = exact_form(form, context);
  if (!exact) return critical_points(form, ball_problem(form), request, context);
  // A resultant over a large field is dear, and balls settle a generic form without one.
  const bool dear = form.dimension() == 3 && exact->field.degree() >= 4 &&
                    exact->field.degree() * form.order() > 24;
  if (dear && !request.exact && request.bits <= 512) {
    CriticalSet set = critical_points(form, ball_problem(form), request, context, 256);
    if (set.unresolved.empty() || context.expired()) return set;
  }
  return critical_points(form, exact_problem(std::move(*exact), form.order(), form.dimension()),
                         request, context);
}

}  // namespace

CriticalSet critical_points(const Form& form, const CriticalRequest& request,
                            const Context& context) {
  check_form(form, request.bits);
  try {
    return by_best_route(form, request, context);
  } catch (const Interrupted& error) {
    return {{}, {}, {std::string("the whole region: ") + error.what()}, {}};
  }
}

CriticalSet critical_points(const Form& form, const Problem& problem,
                            const CriticalRequest& request, const Context& context, long patience) {
  Lister lister(form, problem, request, context);
  Search search = {problem, request.region, request.bits, context,
                   [&](std::vector<Point> points) { lister.add(std::move(points)); }};
  search.patience = patience;
  search.run();
  if (!search.samples.empty()) {
    search.attempt("the curves of eigenvectors", [&] {
      for (Sample& sample : search.samples) lister.add(std::move(sample));
    });
  }
  CriticalSet set = lister.finish();
  set.unresolved = std::move(search.unresolved);
  return set;
}

}  // namespace zeig::core::elimination
