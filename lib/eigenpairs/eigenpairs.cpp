// Every eigenvector lies on exactly one face: the set of its nonzero coordinates. The faces are
// solved one by one, so no point is found on two, and on each the zeros of the input are exact.
#include "eigenpairs/eigenpairs.hpp"

#include <fmt/core.h>

#include "eigenpairs/catalogue.hpp"
#include "eigenpairs/explore.hpp"
#include "eigenpairs/matrix.hpp"

namespace zeig::core::eigenpairs {
namespace {

constexpr Level most_dimensions = 24;
// A chart has an equation for each dimension and there are as many charts, which bounds the terms.
constexpr long most_equation_terms = 2'000'000;
constexpr long most_coefficient_bits = 1L << 31;
// Smaller matrices are subdivided like any other form.
constexpr Level least_matrix_size = 5;
constexpr Level most_matrix_size = 48;
constexpr std::size_t most_points = 200'000;
constexpr long most_open_charts = 100;

void check_size(const Form& form, const CriticalRequest& request) {
  const long n = form.dimension();
  const auto terms = static_cast<long>(form.terms().size());
  if (n > (form.order() == 2 ? most_matrix_size : most_dimensions)) {
    throw InputError(fmt::format(
        "a spectrum by subdivision is limited to dimension {} ({} at order 2), and this is {}; "
        "power estimates the largest eigenvalue",
        most_dimensions, most_matrix_size, n));
  }
  if (form.order() > 2 && terms > most_equation_terms / (n * n)) {
    throw InputError(fmt::format(
        "a spectrum by subdivision in dimension {} is limited to {} terms, and this form has {}", n,
        most_equation_terms / (n * n), terms));
  }
  if (request.bits > most_coefficient_bits / (terms * n)) {
    throw InputError(fmt::format(
        "a spectrum by subdivision of a form with {} terms is limited to about {} digits", terms,
        most_coefficient_bits / (terms * n) * 3 / 10));
  }
}

class Census {
 public:
  Census(const Form& form, const CriticalRequest& request, const Context& context)
      : context_(context),
        nonnegative_(request.region == Region::orthant),
        equations_(form, context),
        catalogue_(form, equations_, request, context),
        explorer_(
            equations_, nonnegative_,
            [this](const Chart& chart, SimpleRoot root) {
              catalogue_.add_root(chart, std::move(root));
            },
            context) {}

  CriticalSet run() && {
    std::string stopped;
    try {
      // A face comes after all those whose boundary it is part of.
      for (Subset face = only(equations_.dimension()) - 1; face != 0 && stopped.empty(); --face) {
        if (catalogue_.size() > most_points) {
          stopped = fmt::format("there are more than {} eigenvectors", most_points);
        } else if (explorer_.open_charts() > most_open_charts) {
          stopped = "there seem to be eigenvectors that are not simple all over it";
        } else {
          solve(face);
        }
      }
    } catch (const Interrupted&) {
      stopped = "the search was stopped";
    }
    return std::move(catalogue_).finish(stopped);
  }

 private:
  void solve(Subset face) {
    context_.check();
    if (catalogue_.is_in_family(face)) return;
    std::vector<std::pair<Chart, std::vector<Polynomial>>> charts;
    for (std::size_t pivot = 0; pivot < equations_.dimension(); ++pivot) {
      if (!has(face, pivot)) continue;
      const Chart chart(equations_.dimension(), face, pivot);
      // What one chart's equations show by their terms alone holds for the whole face.
      std::optional<std::vector<Polynomial>> system = equations_.on(chart, nonnegative_);
      if (!system) return;
      if (system->empty() && chart.variables() > 0) return catalogue_.add_whole_face(chart);
      charts.emplace_back(chart, std::move(*system));
    }
    for (auto& [chart, system] : charts) {
      for (const Point& box : explorer_.explore(chart, std::move(system))) {
        catalogue_.add_open(chart, box);
      }
    }
  }

  const Context& context_;
  bool nonnegative_;
  Equations equations_;
  Catalogue catalogue_;
  Explorer explorer_;
};

}  // namespace

CriticalSet critical_points(const Form& form, const CriticalRequest& request,
                            const Context& context) {
  check_size(form, request);
  const Level n = form.dimension();
  std::optional<CriticalSet> simple;
  if (form.order() == 2 && n >= least_matrix_size) {
    simple = matrix_points(form, request, context);

    if (simple->unresolved.empty() || n > most_dimensions) return *simple;
  }
  // The eigenvectors of a multiple eigenvalue may fill whole faces, or miss the orthant.
  CriticalSet set = Census(form, request, context).run();
  const bool worse = simple && !set.unresolved.empty() && set.points.size() < simple->points.size();
  return worse ? *simple : set;
}

}  // namespace zeig::core::eigenpairs
