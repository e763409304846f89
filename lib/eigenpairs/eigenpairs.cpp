// Every eigenvector lies on exactly one face: the set of its nonzero coordinates. The faces are
// solved one by one, so no point is found on two, and on each the zeros of the input are exact.
#include "eigenpairs/eigenpairs.hpp"

#include <algorithm>
#include <bit>

#include "eigenpairs/classify.hpp"
#include "eigenpairs/explore.hpp"
#include "eigenpairs/sign.hpp"
#include "eigenpairs/unresolved.hpp"

namespace zeig::core::eigenpairs {
namespace {

constexpr Level most_dimensions = 24;
constexpr std::size_t most_terms = 100'000;
constexpr std::size_t most_points = 200'000;

/// The equation of a union of faces and their boundaries: on each, the other coordinates vanish.
std::string equation_of(const std::vector<Subset>& faces, std::size_t dimension) {
  std::string product;
  for (const Subset face : faces) {
    const bool single = static_cast<std::size_t>(std::popcount(face)) + 1 == dimension;
    std::string sum;
    for (std::size_t i = 0; i < dimension; ++i) {
      if (has(face, i)) continue;
      sum += (sum.empty() ? "x" : " + x") + std::to_string(i + 1) + (single ? "" : "^2");
    }
    if (!product.empty()) product += "*";
    product += single || faces.size() == 1 ? sum : "(" + sum + ")";
  }
  return (product.empty() ? "0" : product) + " = 0";
}

class Census {
 public:
  Census(const Form& form, const CriticalRequest& request, const Context& context)
      : form_(form),
        request_(request),
        context_(context),
        nonnegative_(request.region == Region::orthant),
        equations_(form),
        classifier_(form, equations_, request, context),
        explorer_(
            equations_, nonnegative_,
            [this](const Chart& chart, SimpleRoot root) {
              record({chart, std::move(root)});
            },
            context),
        unresolved_(request.region) {}

  CriticalSet run() {
    std::optional<std::string> stopped;
    try {
      // A face comes after all those whose boundary it is part of.
      for (Subset face = only(form_.dimension()) - 1; face != 0 && !stopped; --face) {
        solve_face(face);
        if (result_.points.size() > most_points) stopped = "there are too many eigenvectors";
      }
    } catch (const Interrupted&) {
      stopped = "the search was stopped";
    }
    // A degenerate point is known to be isolated only where all eigenvectors around it are known.
    std::erase_if(result_.points, [&](const CriticalPoint& point) {
      return point.kind == Kind::degenerate && (stopped || unresolved_.may_hold(point.vector));
    });
    result_.unresolved = unresolved_.describe();
    if (stopped)
      result_.unresolved = {"the whole region apart from the listed points: " + *stopped};
    for (std::size_t k = 0; k < families_.size(); ++k) {
      result_.families[k].equation = equation_of(families_[k].faces, form_.dimension());
    }
    const auto inexact = [](const auto& entry) { return !entry.value.exact; };
    if (request_.exact &&
        (std::any_of(result_.points.begin(), result_.points.end(), inexact) ||
         std::any_of(result_.families.begin(), result_.families.end(), inexact))) {
      result_.why_inexact =
          "subdivision gives an exact eigenvalue only when it is algebraic and the squares of the "
          "eigenvector's coordinates have small rational ratios";
    }
    return std::move(result_);
  }

 private:
  struct Found {
    Chart chart;
    SimpleRoot root;

    Point point(long prec) const { return chart.to_space(root.enclosure(), prec); }
  };
  /// Faces that consist of eigenvectors with one value.
  struct WholeFaces {
    Number value;
    std::vector<Subset> faces;
  };

  void solve_face(Subset face) {
    context_.check();
    for (const WholeFaces& family : families_) {
      const auto bounds = [&](Subset larger) { return (face & ~larger) == 0; };
      if (std::any_of(family.faces.begin(), family.faces.end(), bounds)) return;
    }
    found_.clear();
    std::vector<std::pair<Chart, std::vector<Polynomial>>> charts;
    for (std::size_t pivot = 0; pivot < form_.dimension(); ++pivot) {
      if (!has(face, pivot)) continue;
      context_.check();
      const Chart chart(form_.dimension(), face, pivot);
      // What one chart's equations show by their terms alone holds for the whole face.
      std::optional<std::vector<Polynomial>> system = equations_.on(chart, nonnegative_);
      if (!system) return;
      if (system->empty() && chart.variables() > 0) return record_whole(chart);
      charts.emplace_back(chart, std::move(*system));
    }
    for (auto& [chart, system] : charts) {
      for (const Point& box : explorer_.explore(chart, std::move(system))) {
        unresolved_.add(chart.to_space(box, 64));
      }
    }
  }

  // The form is constant on a connected set of eigenvectors, here with the value at a corner.
  void record_whole(const Chart& chart) {
    Exponents corner(form_.dimension());
    corner[chart.pivot()] = form_.order();
    const auto term = equations_.form().find(corner);
    const Number value = term == equations_.form().end() ? Number() : term->second;
    std::optional<CriticalValue> known = classifier_.known_value(value);
    for (WholeFaces& family : families_) {
      const Truth same = equal(family.value, value);
      if (same == Truth::yes) return family.faces.push_back(chart.face());
      if (same == Truth::unknown) known.reset();
    }
    if (!known) {
      const Ball any = Ball::between(-1, 1, 64);
      for (std::size_t pivot = 0; pivot < form_.dimension(); ++pivot) {
        if (!has(chart.face(), pivot)) continue;
        unresolved_.add(Chart(form_.dimension(), chart.face(), pivot)
                            .to_space(Point(chart.variables(), any), 64));
      }
      return;
    }
    const long prec = request_.bits + 16;
    Point member(form_.dimension());
    for (std::size_t i = 0; i < member.size(); ++i) {
      if (has(chart.face(), i)) arb_rsqrt_ui(member[i].raw(), chart.variables() + 1, prec);
    }
    families_.push_back({value, {chart.face()}});
    result_.families.push_back({std::move(*known), std::move(member), ""});
  }

  void record(Found next) {
    Truth wanted = is_on_face(next);
    if (wanted == Truth::yes) wanted = is_new(next);
    if (wanted == Truth::no) return;
    std::optional<CriticalPoint> point;
    if (wanted == Truth::yes) point = classifier_.eigenpair(next.chart, next.root);
    if (point) {
      result_.points.push_back(std::move(*point));
    } else {
      unresolved_.add(next.point(64));
    }
    if (wanted == Truth::yes) found_.emplace(key_of(next), std::move(next));
  }

  /// Whether every variable is nonzero, and positive in the orthant.
  Truth is_on_face(Found& next) const {
    const Point& t = next.root.enclosure();
    const auto negative = [](const Ball& x) { return x.is_negative(); };
    if (nonnegative_ && std::any_of(t.begin(), t.end(), negative)) return Truth::no;
    Truth answer = Truth::yes;
    for (std::size_t i = 0; i < t.size(); ++i) {
      const Sign sign = sign_at(variable_polynomial(i, t.size()), next.root, context_);
      if (sign == Sign::zero || (nonnegative_ && sign == Sign::negative)) return Truth::no;
      if (sign == Sign::unknown) answer = Truth::unknown;
    }
    return answer;
  }

  /// A function of the direction, within 2^-30, by which the same root is looked up.
  double key_of(Found& next) const {
    require(next.root.refine(48, context_), "a simple root can be refined");
    Ball sum;
    Ball square;
    long weight = 0;
    for (const Ball& x : next.point(128)) {
      sum = add(sum, mul(x, sqrt(Ball(++weight), 64), 64), 64);
      square = add(square, mul(x, x, 64), 64);
    }
    const Ball key = div(abs(sum), sqrt(square, 64), 64);
    require(key.has_absolute_accuracy(32), "a root's direction is known");
    return key.approximate();
  }

  Truth is_new(Found& next) {
    const double key = key_of(next);
    Truth answer = Truth::yes;
    const auto last = found_.upper_bound(key + 0x1p-28);
    for (auto known = found_.lower_bound(key - 0x1p-28); known != last; ++known) {
      const Truth same = is_same(next, known->second);
      if (same == Truth::yes) return Truth::no;
      if (same == Truth::unknown) answer = Truth::unknown;
    }
    return answer;
  }

  // Refinement separates two different roots, and brings the same one inside the isolating box.
  Truth is_same(Found& a, Found& b) const {
    for (long bits = 48; bits < (1L << 22); bits *= 2) {
      if (!a.root.refine(bits, context_) || !b.root.refine(bits, context_)) break;
      const Point t = b.chart.from_space(a.point(bits + 32), bits + 32);
      if (b.root.isolates(t)) return Truth::yes;
      for (std::size_t i = 0; i < t.size(); ++i) {
        if (sub(t[i], b.root.enclosure()[i], bits).is_nonzero()) return Truth::no;
      }
    }
    return Truth::unknown;
  }

  const Form& form_;
  const CriticalRequest& request_;
  const Context& context_;
  bool nonnegative_;
  Equations equations_;
  Classifier classifier_;
  Explorer explorer_;
  Unresolved unresolved_;
  /// The roots of the current face.
  std::multimap<double, Found> found_;
  /// In the order of the result's families.
  std::vector<WholeFaces> families_;
  CriticalSet result_;
};

}  // namespace

CriticalSet critical_points(const Form& form, const CriticalRequest& request,
                            const Context& context) {
  if (form.dimension() > most_dimensions || form.terms().size() > most_terms) {
    throw InputError("a spectrum by subdivision is limited to dimension " +
                     std::to_string(most_dimensions) + " and " + std::to_string(most_terms) +
                     " terms; this form has dimension " + std::to_string(form.dimension()) +
                     " and " + std::to_string(form.terms().size()) + " terms");
  }
  return Census(form, request, context).run();
}

}  // namespace zeig::core::eigenpairs
