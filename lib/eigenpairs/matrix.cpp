#include "eigenpairs/matrix.hpp"

#include <algorithm>

#include "eigenpairs/catalogue.hpp"
#include "eigenpairs/sign.hpp"

namespace zeig::core::eigenpairs {
namespace {

constexpr long guess_precision = 128;

struct Guess {
  /// With its largest entry, at `pivot`, scaled to 1.
  Point x;
  std::size_t pivot;
};

std::vector<Guess> guess_eigenvectors(const Form& form) {
  constexpr long prec = guess_precision;
  const long n = form.dimension();
  const Ball norm = form.norm(prec);
  ComplexBallMatrix hessian(n, n);
  for (const FormTerm& term : form.terms()) {
    const Ball entry = centre_of(div(term.coefficient.real_ball(prec), norm, prec));
    const long i = term.monomial.front().level;
    const long j = term.monomial.back().level;
    acb_add_arb(hessian.at(i, j), hessian.at(i, j), entry.raw(), prec);
    acb_add_arb(hessian.at(j, i), hessian.at(j, i), entry.raw(), prec);
  }
  ComplexBallMatrix values(1, n);
  ComplexBallMatrix vectors(n, n);
  acb_mat_approx_eig_qr(values.at(0, 0), nullptr, vectors.raw(), hessian.raw(), nullptr, 0, prec);
  std::vector<Guess> guesses(n);
  for (long k = 0; k < n; ++k) {
    const auto size = [&](long i) { return made<Magnitude>(acb_get_mag, vectors.at(i, k)); };
    long pivot = 0;
    for (long i = 1; i < n; ++i) pivot = mag_cmp(size(i).raw(), size(pivot).raw()) > 0 ? i : pivot;
    guesses[k].pivot = pivot;
    for (long i = 0; i < n; ++i) {
      const auto entry = made<ComplexBall>(acb_div, vectors.at(i, k), vectors.at(pivot, k), prec);
      guesses[k].x.push_back(centre_of(entry.real()));
    }
  }
  return guesses;
}

/// Tries the face on which the guess's tiny entries are zero, then the open sphere.
void prove_guess(const Guess& guess, Equations& equations, Catalogue& catalogue,
                 const Context& context) {
  Subset support = only(guess.pivot);
  for (std::size_t i = 0; i < guess.x.size(); ++i) {
    if (exponent_above(guess.x[i]) > -3 * guess_precision / 4) support |= only(i);
  }
  for (const Subset face : {support, only(guess.x.size()) - 1}) {
    const Chart chart(guess.x.size(), face, guess.pivot);
    std::optional<std::vector<Polynomial>> system = equations.on(chart, false);
    if (!system) continue;
    std::optional<SimpleRoot> root =
        SimpleRoot::near(std::make_shared<System>(std::move(*system), chart.variables()),
                         chart.from_space(guess.x, guess_precision), guess_precision, context);
    if (root && solves_other_equations(*root, context) == Truth::yes) {
      return catalogue.add_root(chart, std::move(*root));
    }
  }
}

/// Proves that two unit vectors are not the same up to sign.
bool differ(const CriticalPoint& a, const CriticalPoint& b) {
  Ball dot;
  for (std::size_t i = 0; i < a.vector.size(); ++i) {
    arb_addmul(dot.raw(), a.vector[i].raw(), b.vector[i].raw(), 64);
  }
  return exponent_above(dot) <= 0;
}

}  // namespace

CriticalSet matrix_points(const Form& form, const CriticalRequest& request,
                          const Context& context) {
  CriticalRequest everywhere = request;
  everywhere.region = Region::sphere;
  everywhere.bits = std::max(request.bits, 16L);
  Equations equations(form, context);
  Catalogue catalogue(form, equations, everywhere, context);
  std::string reason = "the matrix seems to have a multiple eigenvalue";
  try {
    for (const Guess& guess : guess_eigenvectors(form)) {
      prove_guess(guess, equations, catalogue, context);
    }
  } catch (const Interrupted&) {
    reason = "the search was stopped";
  }
  // As an unfinished search, this keeps the nondegenerate points only: those are simple.
  CriticalSet set = std::move(catalogue).finish(reason);
  std::vector<CriticalPoint> distinct;
  for (CriticalPoint& point : set.points) {
    const auto other = [&](const CriticalPoint& known) { return differ(point, known); };
    if (std::all_of(distinct.begin(), distinct.end(), other)) distinct.push_back(std::move(point));
  }
  if (distinct.size() == form.dimension()) set.unresolved.clear();
  // Each coordinate is exactly zero or has a proved sign, and the first nonzero one is positive.
  std::erase_if(distinct, [&](const CriticalPoint& point) {
    return request.region == Region::orthant &&
           std::any_of(point.vector.begin(), point.vector.end(),
                       [](const Ball& x) { return x.is_negative(); });
  });
  set.points = std::move(distinct);
  return set;
}

}  // namespace zeig::core::eigenpairs
