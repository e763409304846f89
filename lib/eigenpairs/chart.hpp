// Coordinates on one face of the sphere, and the eigenvector equations in them.
//
// A face is the set of points whose nonzero coordinates are exactly those of a given set. The chart
// with pivot k has x_k = 1 and the face's other coordinates in [-1, 1], so a face's charts cover it
// up to scale. Blowing up a set Z of coordinates splits a chart by which t_j of Z is largest, and
// writes the others as t_i t_j.
#pragma once

#include "base/context.hpp"
#include "eigenpairs/polynomial.hpp"
#include "state/form.hpp"

namespace zeig::core::eigenpairs {

/// A set of coordinates, one bit each.
using Subset = std::uint64_t;

inline Subset only(std::size_t i) { return Subset{1} << i; }
inline bool has(Subset set, std::size_t i) { return (set & only(i)) != 0; }

class Chart {
 public:
  Chart(std::size_t dimension, Subset face, std::size_t pivot);

  Subset face() const { return face_; }
  std::size_t pivot() const { return pivot_; }
  std::size_t variables() const { return free_.size(); }
  std::size_t blow_ups() const { return blow_ups_.size(); }
  /// The part of this chart where `largest` is the largest of the variables in `centre`.
  Chart blown_up(Subset centre, std::size_t largest) const;

  /// A polynomial in all the coordinates, as one in this chart's variables.
  Polynomial pull_back(const Polynomial& p) const;
  /// All the coordinates of the point t; the pivot's is 1.
  Point to_space(Point t, long prec) const;
  /// The inverse of to_space(), for any multiple of a point of the face.
  Point from_space(const Point& x, long prec) const;

 private:
  struct BlowUp {
    Subset others;
    std::size_t largest;
  };

  std::size_t dimension_;
  Subset face_;
  std::size_t pivot_;
  std::vector<std::size_t> free_;
  std::vector<BlowUp> blow_ups_;
};

/// A form P and its equations: x with x_k != 0 is an eigenvector exactly when every
/// x_k dP/dx_i - x_i dP/dx_k is zero.
class Equations {
 public:
  Equations(const Form& form, const Context& context);

  std::size_t dimension() const { return gradient_.size(); }
  const Polynomial& form() const { return form_; }
  const Polynomial& equation(std::size_t k, std::size_t i);

  /// Polynomials with the same common zeros as the equations wherever no variable of the chart is
  /// zero. None has a monomial factor, so the list is empty when the whole face solves them.
  /// Nothing when one of them has no such zero because all its terms have one sign.
  std::optional<std::vector<Polynomial>> on(const Chart& chart, bool nonnegative);

 private:
  const Context& context_;
  Polynomial form_;
  /// Both are filled in on demand.
  std::vector<Polynomial> gradient_;
  std::map<std::pair<std::size_t, std::size_t>, Polynomial> equations_;
};

}  // namespace zeig::core::eigenpairs
