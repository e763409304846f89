#include "eigenpairs/catalogue.hpp"

#include <algorithm>
#include <bit>

#include "eigenpairs/sign.hpp"

namespace zeig::core::eigenpairs {
namespace {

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

}  // namespace

Catalogue::Catalogue(const Form& form, Equations& equations, const CriticalRequest& request,
                     const Context& context)
    : form_(form),
      equations_(equations),
      request_(request),
      context_(context),
      classifier_(form, equations, request, context),
      unresolved_(request.region) {}

void Catalogue::add_root(const Chart& chart, SimpleRoot root) {
  if (!found_.empty() && found_.begin()->second.chart.face() != chart.face()) found_.clear();
  Found next{chart, std::move(root)};
  Truth wanted = is_on_face(next);
  if (wanted == Truth::yes) wanted = is_new(next);
  if (wanted == Truth::no) return;
  std::optional<CriticalPoint> point;
  if (wanted == Truth::yes) point = classifier_.eigenpair(chart, next.root);
  if (point) {
    result_.points.push_back(std::move(*point));
  } else {
    add_open(chart, next.root.enclosure());
  }
  if (wanted != Truth::yes) return;
  const double key = key_of(next);
  found_.emplace(key, std::move(next));
}

// The form is constant on a connected set of eigenvectors, so it has the value at a corner.
void Catalogue::add_whole_face(const Chart& chart) {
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
  Point member(form_.dimension());
  for (std::size_t i = 0; i < member.size(); ++i) {
    if (!has(chart.face(), i)) continue;
    arb_rsqrt_ui(member[i].raw(), chart.variables() + 1, request_.bits + 16);
    if (known) continue;
    add_open({member.size(), chart.face(), i}, Point(chart.variables(), Ball::between(-1, 1, 64)));
  }
  if (!known) return;
  families_.push_back({value, {chart.face()}});
  result_.families.push_back({std::move(*known), std::move(member), ""});
}

void Catalogue::add_open(const Chart& chart, const Point& box) {
  unresolved_.add(chart.to_space(box, 64));
}

bool Catalogue::is_in_family(Subset face) const {
  return std::any_of(families_.begin(), families_.end(), [&](const WholeFaces& family) {
    return std::any_of(family.faces.begin(), family.faces.end(),
                       [&](Subset larger) { return (face & ~larger) == 0; });
  });
}

CriticalSet Catalogue::finish(const std::string& stopped) && {
  // A degenerate point is known to be isolated only where all eigenvectors around it are known.
  std::erase_if(result_.points, [&](const CriticalPoint& point) {
    return point.kind == Kind::degenerate &&
           (!stopped.empty() || unresolved_.may_hold(point.vector));
  });
  result_.unresolved = unresolved_.describe();
  if (!stopped.empty()) result_.unresolved = {"the whole region: " + stopped};
  for (std::size_t k = 0; k < families_.size(); ++k) {
    result_.families[k].equation = equation_of(families_[k].faces, form_.dimension());
  }
  const auto inexact = [](const auto& entry) { return !entry.value.exact; };
  if (request_.exact && (std::any_of(result_.points.begin(), result_.points.end(), inexact) ||
                         std::any_of(result_.families.begin(), result_.families.end(), inexact))) {
    result_.why_inexact =
        "subdivision gives an exact eigenvalue only when it is algebraic and the squares of the "
        "eigenvector's coordinates have small rational ratios";
  }
  return std::move(result_);
}

/// Whether every variable is nonzero, and positive in the orthant.
Truth Catalogue::is_on_face(Found& next) const {
  const bool nonnegative = request_.region == Region::orthant;
  const Point& t = next.root.enclosure();
  const auto negative = [](const Ball& x) { return x.is_negative(); };
  if (nonnegative && std::any_of(t.begin(), t.end(), negative)) return Truth::no;
  Truth answer = Truth::yes;
  for (std::size_t i = 0; i < t.size(); ++i) {
    const Sign sign = sign_at(variable_polynomial(i, t.size()), next.root, context_);
    if (sign == Sign::zero || (nonnegative && sign == Sign::negative)) return Truth::no;
    if (sign == Sign::unknown) answer = Truth::unknown;
  }
  return answer;
}

/// A function of the direction, within 2^-31, by which the same root is looked up.
double Catalogue::key_of(Found& next) const {
  constexpr long prec = 64;
  require(next.root.refine(48, context_), "a simple root can be refined");
  Ball sum;
  Ball square;
  long weight = 0;
  for (const Ball& x : next.point(prec)) {
    sum = add(sum, mul(x, sqrt(Ball(++weight), prec), prec), prec);
    square = add(square, mul(x, x, prec), prec);
  }
  const Ball key = div(abs(sum), sqrt(square, prec), prec);
  require(key.has_absolute_accuracy(32), "a root's direction is as accurate as its variables");
  return key.approximate();
}

Truth Catalogue::is_new(Found& next) {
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
Truth Catalogue::is_same(Found& a, Found& b) const {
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

}  // namespace zeig::core::eigenpairs
