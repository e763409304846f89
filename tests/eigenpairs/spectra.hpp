// What the tests of spectra by subdivision share.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "eigenpairs/eigenpairs.hpp"
#include "support/check.hpp"

namespace zeig::core::testing {

inline CriticalSet subdivided(const Form& form, Region region, long bits = 64) {
  return eigenpairs::critical_points(form, {region, bits}, {});
}
inline CriticalSet on_sphere(std::string_view text) {
  return subdivided(form(text), Region::sphere);
}
inline CriticalSet in_orthant(std::string_view text) {
  return subdivided(form(text), Region::orthant);
}

inline bool is_complete(const CriticalSet& set, std::size_t points, std::size_t families = 0) {
  return set.unresolved.empty() && set.points.size() == points && set.families.size() == families;
}

inline long count_of(const CriticalSet& set, Kind kind) {
  return std::count_if(set.points.begin(), set.points.end(),
                       [&](const CriticalPoint& point) { return point.kind == kind; });
}

inline long count_of(const CriticalSet& set, const Ball& eigenvalue) {
  return std::count_if(set.points.begin(), set.points.end(), [&](const CriticalPoint& point) {
    return meets(point.value.ball, eigenvalue);
  });
}

inline bool same_vector(const std::vector<Ball>& a, const std::vector<Ball>& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](const Ball& x, const Ball& y) { return meets(x, y); });
}

/// The one point with these coordinates, or null.
inline const CriticalPoint* point_at(const CriticalSet& set, const std::vector<std::string>& x) {
  std::vector<Ball> vector;
  vector.reserve(x.size());
  for (const std::string& coordinate : x) vector.push_back(value(coordinate));
  const auto there = [&](const CriticalPoint& point) { return same_vector(point.vector, vector); };
  if (std::count_if(set.points.begin(), set.points.end(), there) != 1) return nullptr;
  return &*std::find_if(set.points.begin(), set.points.end(), there);
}

/// A sum of random terms in the given variables, which may be any expressions.
inline std::string random_form(Random random, long order, const std::vector<std::string>& variables,
                               long terms, long size) {
  std::string text;
  for (long k = 0; k < terms; ++k) {
    const long coefficient = random.between(1, size);
    text += (random.between(0, 2) == 0 ? "-" : "+") + std::to_string(coefficient);
    for (long factor = 0; factor < order; ++factor) {
      text += "*" + variables[random.next() % variables.size()];
    }
  }
  return text;
}

}  // namespace zeig::core::testing
