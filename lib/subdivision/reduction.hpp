// A dense state after changes that make its search smaller, and the way back for its witnesses.
// Each change adds to the state's error all that it could cost G.
#pragma once

#include "subdivision/cells.hpp"

namespace zeig::core::subdivision {

class Reduction {
 public:
  explicit Reduction(Dense state) : state_(std::move(state)) {}

  const Dense& state() const { return state_; }
  /// The values are still those of the original state, in some order.
  bool is_exact() const { return steps_.empty(); }

  /// Expands the party in nearly orthonormal vectors. Parts of the state outside them are lost.
  void change_basis(std::size_t party, const std::vector<Vector>& basis);
  /// Confines the party to some levels, which is known to lower the largest overlap by at most
  /// `cost`.
  void keep_levels(std::size_t party, const std::vector<std::size_t>& levels, double cost);
  void drop_unused_levels();
  /// Sets the values up to this size to zero.
  void drop_noise(double size);
  /// Cuts each party down to its rank.
  void compress(const Context& context);

  /// How to search: the parties' order, with the pair last that leaves the fewest axes.
  struct Plan {
    std::vector<std::size_t> order;
    std::size_t axes = 0;
    bool feasible = false;
  };
  Plan plan(Gauge gauge) const;
  /// Also looks at a witness of the original state. A last pair that is strongly coupled there
  /// takes
  /// a flat direction out of the search, but leaves a smaller ball around a peak to cut out.
  Plan plan_for(Gauge gauge, const Factors& witness, bool needs_peaks,
                const Context& context) const;

  /// Between the original state's product states and those of permuted(state(), plan.order).
  Factors projected(const Factors& factors, const Plan& plan) const;
  Factors restored(const Factors& factors, const Plan& plan) const;

 private:
  struct Step {
    std::size_t party;
    std::vector<Vector> basis;
  };

  std::vector<Plan> feasible_plans(Gauge gauge) const;
  Factors in_bases(Factors factors) const;
  /// The state with the party's vector confined to the basis's span.
  Dense contracted(std::size_t party, const std::vector<Vector>& basis) const;

  Dense state_;
  std::vector<Step> steps_;
};

}  // namespace zeig::core::subdivision
