#include "symmetric/moduli.hpp"

#include <algorithm>

#include "symmetric/structure.hpp"

namespace zeig::core::symmetric {

Moduli::Moduli(const Polynomial& p, long prec) : p_(with_moduli(p, prec)) {}

bool Moduli::agrees_at(const Vector& x, const Ball& height_there, double noise,
                       const Context& context) const {
  const Ball ratio = div(height(p_, moduli_of(x, rough), rough, context), height_there, rough);
  return ratio.upper_double() <= 1 + noise;
}

std::optional<Patch> Moduli::patch_at(const Vector& x, double noise, const Goal& goal) {
  if (!ceiling_)
    ceiling_ =
        solve(p_, {shifted(Ball(1), -4), 4, std::min(goal.prec, 2 * rough), goal.context}).upper;
  const Vector start = moduli_of(x, rough);
  Estimate reached{Ball(), *ceiling_, {}, {}};
  reached.offer(p_, start, rough, goal.context);
  return patch_near({p_, ceiling_}, start, noise, goal, reached);
}

}  // namespace zeig::core::symmetric
