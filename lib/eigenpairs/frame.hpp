// Magnification of a box that doubles cannot resolve.
//
// The equations are rewritten in ball arithmetic, in coordinates in which the box lies within
// [-1, 1]^d, and combined so that no cancellation between them is left. Rounded to doubles again,
// they show what was hidden. The coordinates are also sheared to follow the equations that are
// nearly linear, so that a cluster of zeros along a slanted line fits a thin box.
#pragma once

#include "base/context.hpp"
#include "eigenpairs/box.hpp"
#include "eigenpairs/system.hpp"

namespace zeig::core::eigenpairs {

class Frame {
 public:
  /// The system's own coordinates.
  Frame(const System& system, const Context& context);

  /// Constant combinations of the system's equations, in this frame's coordinates.
  const std::vector<BallPolynomial>& equations() const { return combined_; }
  /// How many magnifications lie behind this frame.
  long depth() const { return depth_; }
  /// Enough bits to tell this frame's points apart.
  long precision() const { return prec_ + bits_; }

  /// A frame in which [-1, 1]^d covers the box. `input_bits` limits the precision that is tried.
  Frame magnified(const Box& box, long input_bits, const Context& context) const;

  /// The box in the system's coordinates.
  Point to_system(const Box& box) const;
  /// Proves that a point in the system's coordinates lies in a box of this frame.
  bool holds(const Box& box, Point x) const;

 private:
  /// Replaces t[variable] by scale * t[variable] + shift * t[along], or + shift without `along`.
  struct Substitution {
    std::size_t variable;
    std::optional<std::size_t> along;
    double shift;
    double scale;
  };

  void substitute(const Substitution& step, const Context& context);
  void apply(const Substitution& step, const Context& context);
  void combine(long most_prec, const Context& context);
  std::vector<Substitution> shears() const;

  const System* system_;
  std::vector<Substitution> steps_;
  std::vector<BallPolynomial> substituted_;
  std::vector<BallPolynomial> combined_;
  long prec_ = 128;
  long bits_ = 0;
  long depth_ = 0;
};

}  // namespace zeig::core::eigenpairs
