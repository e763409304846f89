// Which proofs to try. This is all guesswork in hardware floats: a poor plan only fails.
#pragma once

#include <complex>

#include "base/context.hpp"
#include "certificate/model.hpp"

namespace zeig::core::certify {

/// Unit vectors by level: one for each party, or one that all share.
using Direction = std::vector<std::map<Level, std::complex<double>>>;

struct Candidate {
  Plan plan;
  /// A guess at the checker's work, for the order in which to try.
  double cost;
};

class Planner {
 public:
  /// `best` is a nearest product state. One of the two states may be null.
  Planner(const Amplitudes* orbits, const Amplitudes* kets, Direction best, const Context& context);

  /// The cheapest first.
  const std::vector<Candidate>& candidates() const { return candidates_; }
  /// False when the plan's matrix is seen to have a norm above `bound` at the best product state.
  bool may_prove(const Plan& plan, double bound) const;

 private:
  using Parties = std::vector<std::size_t>;

  Parties entangled_parties() const;
  bool interchangeable(std::size_t a, std::size_t b) const;
  void add_plans(const Parties& active);
  void add_searches(const Parties& active, const Parties& searched, bool symmetric);
  void add_transposes(Parties active);
  void add(Plan plan, double axes, double degree, double rows);

  const Context& context_;
  Direction best_;
  std::map<Labels, std::complex<double>> kets_;
  /// How many levels each party uses.
  std::vector<double> sizes_;
  bool nonnegative_ = true;
  std::vector<Candidate> candidates_;
};

}  // namespace zeig::core::certify
