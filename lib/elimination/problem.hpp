// A form in the affine charts that the method works in.
//
// In a chart one coordinate is 1 and the others are u and v. With W the derivative of P by that
// coordinate, the eigenvectors are the zeros of f = P_u - u W and g = P_v - v W. Each chart of a
// qutrit form owns its line v = 0, which gives the three corners and the three open edges, and the
// first also owns the points with no zero coordinate. For qubits v = x3 = 0 and g = 0: the first
// chart owns that line and the second its origin.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "elimination/exact_form.hpp"
#include "elimination/point.hpp"

namespace zeig::core::elimination {

/// The levels of u, of v, and of the coordinate that is 1.
using Levels = std::array<Level, 3>;

/// A polynomial in (x1, x2, 1) that is homogeneous of this degree, in another chart.
MultiPoly in_chart(const MultiPoly& p, long degree, const Levels& levels);

struct Equations {
  MultiPoly f;
  MultiPoly g;
};

/// W for a form `p` of this order, in the same chart.
MultiPoly derivative_by_unit(const MultiPoly& p, long order);
Equations equations_of(const MultiPoly& p, long order);

struct Chart {
  Levels levels;
  Evaluator form;
  Evaluator f;
  Evaluator g;
  /// Only for an exact problem.
  Equations exact = {};
};

/// The charts hold the form divided by `scale`.
struct Problem {
  long order;
  Level dimension;
  std::optional<ExactForm> exact;
  Number scale;
  std::vector<Chart> charts;
};

Problem exact_problem(ExactForm form, long order, Level dimension);
Problem ball_problem(const Form& form);

/// m^2 - m + 1, when the first chart's f and g have the shape for which that bounds the degree of
/// d.
std::optional<long> generic_degree(const Problem& problem);

}  // namespace zeig::core::elimination
