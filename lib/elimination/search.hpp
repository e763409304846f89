// Steps 1 to 3: finds a problem's eigenvectors, one part of the region after another.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "elimination/curve.hpp"

namespace zeig::core::elimination {

inline constexpr long usual_patience = 4096;

struct Search {
  const Problem& problem;
  Region region;
  /// The accuracy that the points will probably be asked for.
  long bits;
  const Context& context;
  /// Receives the isolated eigenvectors of each part, one of x and -x.
  std::function<void(std::vector<Point>)> found;
  /// When false, `found` may also get eigenvectors that are not isolated, which saves their test.
  bool only_isolated = true;
  /// The precision at which roots of a polynomial that is only known in balls are given up.
  long patience = usual_patience;

  /// At least one for each eigenvalue with infinitely many eigenvectors in the region.
  std::vector<Sample> samples = {};
  std::vector<std::string> unresolved = {};

  /// Throws InputError when the resultant is too large, and nothing when interrupted.
  void run();

  /// Runs `work`. When that is interrupted or undecided, notes `part` as unresolved.
  bool attempt(const std::string& part, const std::function<void()>& work);

  // What both kinds of problem share.
  std::string line_name(std::size_t chart) const;
  /// Whether the chart's line v = 0 is to be searched beyond its origin.
  bool owns_line(std::size_t chart) const;
  /// Whether the chart's origin is an eigenvector on no coordinate line of eigenvectors.
  bool has_lone_origin(std::size_t chart) const;
  /// Adds a sample and gives true when the whole line v = 0 consists of eigenvectors.
  bool sample_line(std::size_t chart);
};

inline constexpr const char* interior_name = "the vectors with no zero coordinate";

/// The eigenpairs of a form by the route that `problem` was made for, with this Search::patience.
CriticalSet critical_points(const Form& form, const Problem& problem,
                            const CriticalRequest& request, const Context& context,
                            long patience = usual_patience);

void search_exactly(Search& search);
void search_in_balls(Search& search);

}  // namespace zeig::core::elimination
