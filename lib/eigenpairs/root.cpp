#include "eigenpairs/root.hpp"

#include <algorithm>

namespace zeig::core::eigenpairs {
namespace {

constexpr long most_guard_bits = 1L << 18;

Point centres(const Point& x) {
  Point result;
  result.reserve(x.size());
  for (const Ball& coordinate : x) result.push_back(centre_of(coordinate));
  return result;
}

/// Every radius is below 2^-accuracy.
long accuracy_of(const Point& x) {
  long accuracy = 1L << 40;
  for (const Ball& coordinate : x) {
    accuracy = std::min(accuracy, -exponent_above(made<Ball>(arb_get_rad_arb, coordinate)));
  }
  return accuracy;
}

}  // namespace

std::optional<SimpleRoot> SimpleRoot::near(std::shared_ptr<const System> system, const Point& start,
                                           long prec, const Context& context) {
  SimpleRoot root(std::move(system));
  if (start.empty()) return root;
  const Point x = centres(start);
  for (const long working : {prec, 2 * prec, 4 * prec}) {
    if (root.choose_rows(x, working, context) && root.prove(x, working, context)) return root;
  }
  return std::nullopt;
}

// Gaussian elimination on the Jacobian, with each row scaled by its equation's largest coefficient.
bool SimpleRoot::choose_rows(const Point& x, long prec, const Context& context) {
  const std::vector<BallPolynomial>& equations = system_->balls(prec, context);
  rows_.clear();
  if (equations.size() <= x.size()) {
    for (std::size_t row = 0; row < equations.size(); ++row) rows_.push_back(row);
    return rows_.size() == x.size();
  }
  Evaluator at(x, prec, context);
  std::vector<Point> jacobian(equations.size());
  for (std::size_t row = 0; row < equations.size(); ++row) {
    long top = exponent_above(Ball());
    for (const auto& term : equations[row]) top = std::max(top, exponent_above(term.second));
    for (std::size_t i = 0; i < x.size(); ++i) {
      jacobian[row].push_back(made<Ball>(arb_mul_2exp_si, at.derivative(equations[row], i), -top));
    }
  }
  for (std::size_t i = 0; i < x.size(); ++i) {
    const auto best =
        std::max_element(jacobian.begin(), jacobian.end(), [&](const Point& a, const Point& b) {
          return arf_cmpabs(arb_midref(a[i].raw()), arb_midref(b[i].raw())) < 0;
        });
    if (!(*best)[i].is_nonzero()) return false;
    rows_.push_back(best - jacobian.begin());
    const Point pivot = std::exchange(*best, Point(x.size()));
    for (Point& row : jacobian) {
      const Ball factor = div(row[i], pivot[i], prec);
      for (std::size_t j = i + 1; j < x.size(); ++j) {
        arb_submul(row[j].raw(), factor.raw(), pivot[j].raw(), prec);
      }
    }
  }
  return true;
}

// If the Newton image of a box lies in the box's interior, the box holds exactly one zero.
bool SimpleRoot::prove(Point x, long prec, const Context& context) {
  for (int iteration = 0; iteration < 10; ++iteration) {
    const std::optional<Point> next = newton(x, prec, context);
    if (!next) return false;
    long step = -prec;
    for (std::size_t i = 0; i < x.size(); ++i) {
      step = std::max(step, exponent_above(sub((*next)[i], x[i], prec)));
    }
    if (step > 0) return false;
    x = centres(*next);
    isolation_ = x;
    for (Ball& coordinate : isolation_) arb_add_error_2exp_si(coordinate.raw(), step + 2);
    const std::optional<Point> image = newton(isolation_, prec, context);
    if (image && isolates(*image)) {
      enclosure_ = *image;
      return true;
    }
  }
  return false;
}

// By the mean value theorem, the image holds every zero that the box holds.
std::optional<Point> SimpleRoot::newton(const Point& box, long prec, const Context& context) const {
  const std::vector<BallPolynomial>& equations = system_->balls(prec, context);
  const auto n = static_cast<long>(box.size());
  Point image = centres(box);
  Evaluator at_centre(image, prec, context);
  Evaluator on_box(box, prec, context);
  BallMatrix jacobian(n, n);
  BallMatrix values(n, 1);
  for (long row = 0; row < n; ++row) {
    const BallPolynomial& p = equations[rows_[row]];
    arb_swap(values.at(row, 0), at_centre.value(p).raw());
    for (long i = 0; i < n; ++i) {
      arb_swap(jacobian.at(row, i), on_box.derivative(p, i).raw());
    }
  }
  BallMatrix step(n, 1);
  if (arb_mat_solve(step.raw(), jacobian.raw(), values.raw(), prec) == 0) return std::nullopt;
  for (long i = 0; i < n; ++i) {
    arb_sub(image[i].raw(), image[i].raw(), step.at(i, 0), prec);
    if (!image[i].is_finite()) return std::nullopt;
  }
  return image;
}

// Each pass gains accuracy or doubles the guard bits, which have a cap.
bool SimpleRoot::refine(long bits, const Context& context) {
  for (long known = accuracy_of(enclosure_); known < bits; known = accuracy_of(enclosure_)) {
    const long aim = std::min(2 * std::max(known, 32L), bits + 8);
    const std::optional<Point> image = newton(enclosure_, aim + guard_, context);
    const long reached = image ? accuracy_of(*image) : known;
    if (image && reached > known) enclosure_ = *image;
    if (reached > (known + aim) / 2) continue;
    if (guard_ >= most_guard_bits && reached <= known) return false;
    if (reached <= known || guard_ < known) guard_ *= 2;
  }
  return true;
}

// Where every matrix in the Jacobian's enclosure is invertible, no value is taken twice.
bool SimpleRoot::is_alone_in(Point box, const Context& context) const {
  const long prec = 2 * isolation_bits() + 128;
  for (std::size_t i = 0; i < box.size(); ++i) {
    box[i] = made<Ball>(arb_union, box[i], enclosure_[i], prec);
  }
  return newton(box, prec, context).has_value();
}

long SimpleRoot::isolation_bits() const { return isolation_.empty() ? 0 : accuracy_of(isolation_); }

bool SimpleRoot::isolates(const Point& x) const {
  return std::equal(x.begin(), x.end(), isolation_.begin(), [](const Ball& a, const Ball& around) {
    return a.is_finite() && arb_contains_interior(around.raw(), a.raw()) != 0;
  });
}

}  // namespace zeig::core::eigenpairs
