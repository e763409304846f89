// Every constant here is moved to the safe side by `slack_`. Half of that covers the drift: a local
// unitary that turns the parties by some angles moves the state by at most their sum. The other
// half, 1e-9, is far above the rounding errors of the sums and short formulas below.
#include "subdivision/peak.hpp"

#include <array>

#include "base/require.hpp"
#include "subdivision/singular.hpp"

namespace zeig::core::subdivision {
namespace {

/// For each entry of the array of the first `parties` parties, how many levels are not 0.
std::vector<std::uint8_t> degrees_of(const Dense& state, std::size_t parties) {
  std::vector<std::uint8_t> degrees = {0};
  for (std::size_t party = parties; party-- > 0;) {
    const std::size_t size = degrees.size();
    degrees.resize(size * state.dims[party]);
    for (std::size_t k = size; k < degrees.size(); ++k) degrees[k] = degrees[k % size] + 1;
  }
  return degrees;
}

/// From the squared norms of the terms of each degree k in m parties, the a_k that bound them by
/// a_k r^k: Cauchy-Schwarz, then Maclaurin's inequality e_k(x) <= C(m, k) (sum x / m)^k.
std::vector<double> growth_of(std::vector<double> masses, double slack) {
  const double parties = masses.size() - 1.0;
  double weight = 1;
  for (std::size_t k = 0; k < masses.size(); ++k) {
    masses[k] = (std::sqrt(masses[k]) + slack) * std::sqrt(weight);
    if (k + 1 < masses.size()) weight *= (parties - k) / ((k + 1) * parties);
  }
  return masses;
}

/// The sum of a[k] r^(k - first) over k >= first.
double series(const std::vector<double>& a, std::size_t first, double r) {
  double sum = 0;
  for (std::size_t k = a.size(); k-- > first;) sum = sum * r + a[k];
  return sum;
}

/// Nearly the largest radius up to `most` that `holds`, which is monotone; or 0.
template <class Test>
double largest_radius(double most, const Test& holds) {
  double radius = most;
  for (; radius > 1e-7; radius /= 2) {
    if (!holds(radius)) continue;
    for (double step = radius / 2, least = radius / 64; step > least; step /= 2) {
      if (radius + step <= most && holds(radius + step)) radius += step;
    }
    return radius;
  }
  return 0;
}

double squared_tangent(double sine) {
  return sine < 0.99 ? square(sine) / (1 - square(sine)) : std::numeric_limits<double>::infinity();
}

/// With the parties before `first` as variables, and the others in two groups that meet at `split`,
/// T is a matrix [a, b; c, D]. These are the growths of the norms of b, c and D.
struct Border {
  std::vector<double> top, left, inner;
};

Border border_of(const Dense& turned, std::size_t first, std::size_t split, double slack) {
  const std::size_t columns = turned.volume_from(split);
  const std::size_t rows = turned.volume_from(first) / columns;
  std::array<std::vector<double>, 4> masses;
  masses.fill(std::vector<double>(first + 1));
  const Complex* entry = turned.values.data();
  for (const std::uint8_t degree : degrees_of(turned, first)) {
    for (std::size_t row = 0; row < rows; ++row) {
      for (std::size_t column = 0; column < columns; ++column) {
        masses[(row > 0 ? 2 : 0) + (column > 0 ? 1 : 0)][degree] += square(*entry++);
      }
    }
  }
  return {growth_of(masses[1], slack), growth_of(masses[2], slack), growth_of(masses[3], slack)};
}

/// At least the spectral norm of D.
double inner_norm(const Dense& turned, std::size_t split, const Context& context) {
  const auto columns = static_cast<std::uint32_t>(turned.volume_from(split));
  const auto rows = static_cast<std::uint32_t>(turned.values.size() / columns);
  if (rows == 1 || columns == 1) return 0;
  std::vector<Entry> entries;
  for (std::uint32_t i = 1; i < rows; ++i) {
    for (std::uint32_t j = 1; j < columns; ++j) {
      const std::uint32_t term = i * columns + j;
      entries.push_back(rows <= columns ? Entry{i - 1, j - 1, term} : Entry{j - 1, i - 1, term});
    }
  }
  const Matrix matrix{entries, turned.values, std::min(rows, columns) - 1,
                      std::max(rows, columns) - 1, turned.is_real()};
  return norm_bound(matrix, 1e-2, context);
}

}  // namespace

PeakProof::PeakProof(const Dense& state, const Factors& centre, const Context& context)
    : expansion_(state, centre),
      slack_(expansion_.turned().error + 2 * Peak::drift),
      value_(expansion_.value() - slack_) {
  for (const Vector& factor : centre) {
    const auto fits = [&](Complex z) { return !state.is_real() || z.imag() == 0; };
    require(std::abs(length(factor) - 1) < 1e-12 && std::all_of(factor.begin(), factor.end(), fits),
            "a peak's centre is a product of unit vectors in the state's field");
  }
  const Dense& turned = expansion_.turned();
  if (turned.freedom() > 0) {
    // In the complex case a common phase of t turns the quadratic terms, so beta bounds their
    // modulus. Each of them is in the Hessian twice.
    const Triangle hessian = expansion_.hessian();
    const double estimate = estimate_eigenvalue(hessian, context);
    if (estimate >= value_) return;
    beta_ = eigenvalue_bound(hessian, estimate, (value_ - estimate) / 256, context) + 2 * slack_;
  }
  std::vector<double> masses(turned.order() + 1);
  const std::vector<std::uint8_t> degrees = degrees_of(turned, turned.order());
  for (std::size_t k = 0; k < degrees.size(); ++k) masses[degrees[k]] += square(turned.values[k]);
  growth_ = growth_of(masses, slack_);

  const double least = margin_at(0) / 64;
  if (!(least > 0)) return;
  radius_ = largest_radius(4, [&](double radius) {
    // A real T is bounded from above only, so it must not fall below -value.
    return margin_at(radius) >= least &&
           (!turned.is_real() || radius * series(growth_, 1, radius) <= 2 * value_);
  });
  if (radius_ == 0) return;
  const double concavity = 2 * margin_at(radius_);
  const double slope = above(std::sqrt(masses[1]), turned.freedom() + 4.0) + turned.error;
  const double excess = above(square(slope) / (2 * concavity), 4);
  if (excess > 1e-15) return;
  peak_ = Peak{centre, concavity, above(expansion_.value() + turned.error + excess, 4)};
}

/// mu / 2, from sqrt(1 + r^2) = 1 + r^2 / (1 + sqrt(1 + r^2)). It falls as the radius grows.
double PeakProof::margin_at(double radius) const {
  return value_ / (1 + std::sqrt(1 + square(radius))) - beta_ / 2 -
         radius * series(growth_, 3, radius);
}

bool PeakProof::is_global(const Context& context) const {
  if (!peak_) return false;
  const Dense& turned = expansion_.turned();
  const auto imbalance = [&](std::size_t split) {
    return turned.volume_from(split) + turned.values.size() / turned.volume_from(split);
  };
  std::size_t split = 1;
  while (split + 1 < turned.order() && imbalance(split + 1) <= imbalance(split)) ++split;
  const Border border = border_of(turned, 0, split, slack_);
  // Let s^2 add up the squared sines of the two groups' angles from the centre. The overlap is at
  // most a (1 - s^2 / 2) + |(b, c)| s + |D| s^2 / 2, which is below a for s > 2 |(b, c)| / (a -
  // |D|). And r^2 is at most the sum of the squared tangents.
  const double edge = 2 * std::sqrt(square(border.top[0]) + square(border.left[0]));
  const auto confines = [&](double inner) {
    return inner < value_ && squared_tangent(edge / (value_ - inner)) <= square(radius_);
  };
  if (confines(border.inner[0])) return true;
  return confines(0) && confines(inner_norm(turned, split, context) + slack_);
}

double PeakProof::reach() const {
  if (!peak_) return 0;
  const Dense& turned = expansion_.turned();
  Border border = border_of(turned, turned.order() - 2, turned.order() - 1, slack_);
  // At the centre D is a block of the Hessian.
  border.inner[0] = std::min(border.inner[0], beta_);
  // Where the overlap exceeds the centre's, so does the top singular value sigma. The sines of its
  // singular vectors' angles obey sigma s_u <= |c| + |D| s_v and sigma s_v <= |b| + |D| s_u.
  return largest_radius(radius_, [&](double r) {
    const double b = series(border.top, 0, r);
    const double c = series(border.left, 0, r);
    const double d = series(border.inner, 0, r);
    if (d >= value_) return false;
    const double gap = (value_ - d) * (value_ + d);
    const double others =
        squared_tangent((value_ * c + d * b) / gap) + squared_tangent((value_ * b + d * c) / gap);
    return square(r) + others <= square(radius_) * (1 - 1e-6);
  });
}

}  // namespace zeig::core::subdivision
