// On the chart where each party's largest entry is 1 and the others are z, the overlap is
// |p(z)| / sqrt(prod N_i), with p a polynomial and N_i the squared length of party i's vector.
// Newton's method runs on its logarithm.
#include "subdivision/refine.hpp"

#include <numeric>

namespace zeig::core::subdivision {
namespace {

using Balls = std::vector<ComplexBall>;

/// p and its derivatives by the variables of some last parties.
struct Derivatives {
  ComplexBall value;
  Balls first;
  /// second[a][b] is used where b belongs to a later party than a.
  std::vector<Balls> second;
};

class ProductChart {
 public:
  ProductChart(const Sparse& state, const Balls& values, const Factors& centre,
               const Context& context)
      : tensor_(state.tensor),
        values_(values),
        centre_(centre),
        context_(context),
        parts_(state.nonnegative ? 1 : 2) {
    for (std::size_t party = 0; party < centre.size(); ++party) {
      pivots_.push_back(largest_entry(centre[party]));
      offsets_.push_back(offsets_.back() + centre[party].size() - 1);
      owners_.resize(offsets_.back(), party);
    }
  }

  Point start() const {
    Point point;
    for (std::size_t party = 0; party < centre_.size(); ++party) {
      for (std::size_t level = 0; level < centre_[party].size(); ++level) {
        if (level == pivots_[party]) continue;
        const Complex z = centre_[party][level] / centre_[party][pivots_[party]];
        point.push_back(Ball::from_double(z.real()));
        if (parts_ == 2) point.push_back(Ball::from_double(z.imag()));
      }
    }
    return point;
  }

  Jet jet(const Point& point, long prec) const {
    Derivatives h = derivatives(point, true, prec);
    const std::vector<Ball> norms = norms_of(point, prec);
    const long n = static_cast<long>(point.size());
    Jet jet{made<Ball>(arb_log, value_of(h.value, norms, prec), 64L), Point(n), BallMatrix(n, n)};
    for (ComplexBall& entry : h.first) entry = div(entry, h.value, prec);
    Point pull;
    for (long i = 0; i < n; ++i) pull.push_back(div(point[i], norms[owners_[i / parts_]], prec));
    for (long i = 0; i < n; ++i) {
      const std::size_t a = i / parts_;
      jet.gradient[i] = sub(turned_part(h.first[a], i % parts_), pull[i], prec);
      for (long j = i; j < n; ++j) {
        const std::size_t b = j / parts_;
        const bool same = owners_[a] == owners_[b];
        const ComplexBall mixed = same ? ComplexBall() : div(h.second[a][b], h.value, prec);
        Ball entry = turned_part(sub(mixed, mul(h.first[a], h.first[b], prec), prec),
                                 i % parts_ + j % parts_);
        if (same) entry = add(entry, mul(Ball(2), mul(pull[i], pull[j], prec), prec), prec);
        if (i == j) entry = sub(entry, div(Ball(1), norms[owners_[a]], prec), prec);
        arb_set(jet.hessian.at(i, j), entry.raw());
        arb_set(jet.hessian.at(j, i), entry.raw());
      }
    }
    return jet;
  }

  Refiner::Result evaluate(const Point& point, long prec) const {
    const Derivatives p = derivatives(point, false, prec);
    const std::vector<Ball> norms = norms_of(point, prec);
    Refiner::Result result{product_of(point), value_of(p.value, norms, prec), Ball(), 0};
    const Ball value_squared = mul(result.value, result.value, prec);
    Ball p_squared;
    add_norm(p_squared, p.value, prec);
    for (std::size_t party = 0; party < centre_.size(); ++party) {
      // p is linear in the party's whole vector. The normalised coefficients have the value as
      // their part along that vector, and the gradient as the rest.
      ComplexBall at_pivot = p.value;
      Ball mass;
      for (std::size_t a = offsets_[party]; a < offsets_[party + 1]; ++a) {
        acb_submul(at_pivot.raw(), p.first[a].raw(), variable(point, a).raw(), prec);
        add_norm(mass, p.first[a], prec);
      }
      add_norm(mass, at_pivot, prec);
      const Ball share = sub(div(mul(mass, norms[party], prec), p_squared, prec), Ball(1), prec);
      arb_addmul(result.slope_squared.raw(), share.raw(), value_squared.raw(), prec);

      Vector factor;
      for (const ComplexBall& z : result.witness[party]) factor.push_back(z.approximate());
      // An angle is under twice its sine.
      result.moved += 2 * sine_between(centre_[party], factor) + 1e-12;
    }
    return result;
  }

 private:
  /// Re(i^quarters z).
  static Ball turned_part(const ComplexBall& z, long quarters) {
    if (quarters == 0) return z.real();
    return quarters == 1 ? -z.imag() : -z.real();
  }

  ComplexBall variable(const Point& point, std::size_t a) const {
    return parts_ == 1 ? ComplexBall(point[a]) : ComplexBall(point[2 * a], point[2 * a + 1]);
  }

  std::size_t variable_of(std::size_t party, std::size_t level) const {
    return offsets_[party] + level - (level > pivots_[party] ? 1 : 0);
  }

  Product product_of(const Point& point) const {
    Product product(centre_.size());
    for (std::size_t party = 0; party < centre_.size(); ++party) {
      for (std::size_t level = 0; level < centre_[party].size(); ++level) {
        product[party].push_back(level == pivots_[party]
                                     ? ComplexBall(Ball(1))
                                     : variable(point, variable_of(party, level)));
      }
    }
    return product;
  }

  std::vector<Ball> norms_of(const Point& point, long prec) const {
    std::vector<Ball> norms(centre_.size(), Ball(1));
    for (std::size_t i = 0; i < point.size(); ++i) {
      arb_addmul(norms[owners_[i / parts_]].raw(), point[i].raw(), point[i].raw(), prec);
    }
    return norms;
  }

  static Ball value_of(const ComplexBall& p, const std::vector<Ball>& norms, long prec) {
    Ball product(1);
    for (const Ball& norm : norms) product = mul(product, norm, prec);
    return div(abs(p, prec), sqrt(product, prec), prec);
  }

  struct Walk {
    Product product;
    /// One for each depth of the tree of kets.
    std::vector<Derivatives> sums;
    bool second;
    long prec;
  };

  Derivatives derivatives(const Point& point, bool second, long prec) const {
    Walk walk{product_of(point), std::vector<Derivatives>(centre_.size() + 1), second, prec};
    const std::size_t n = offsets_.back();
    for (std::size_t party = 0; party < centre_.size(); ++party) {
      walk.sums[party].first.resize(n);
      if (!second) continue;
      walk.sums[party].second.resize(n);
      for (std::size_t a = offsets_[party]; a < offsets_[centre_.size() - 1]; ++a) {
        walk.sums[party].second[a].resize(n);
      }
    }
    std::size_t term = 0;
    gather(walk, 0, term);
    return std::move(walk.sums[0]);
  }

  /// Calls visit(own entry, that of `other`) on what depends on the parties from `party` on.
  template <class Visit>
  void for_each_entry(Derivatives& own, const Derivatives& other, std::size_t party, bool second,
                      const Visit& visit) const {
    visit(own.value, other.value);
    for (std::size_t a = offsets_[party]; a < offsets_.back(); ++a) {
      visit(own.first[a], other.first[a]);
      for (std::size_t b = offsets_[owners_[a] + 1]; second && b < offsets_.back(); ++b) {
        visit(own.second[a][b], other.second[a][b]);
      }
    }
  }

  /// Horner's rule over the run of kets from `term` on that agree before `party`.
  void gather(Walk& walk, std::size_t party, std::size_t& term) const {
    Derivatives& sum = walk.sums[party];
    if (party == centre_.size()) {
      if (term % 16 == 0) context_.check();
      sum.value = values_[term++];
      return;
    }
    for_each_entry(sum, sum, party, walk.second,
                   [](ComplexBall& own, const ComplexBall&) { acb_zero(own.raw()); });
    const std::span<const Level> prefix = tensor_.ket(term).first(party);
    do {
      const Level level = tensor_.ket(term)[party];
      gather(walk, party + 1, term);
      const Derivatives& part = walk.sums[party + 1];
      const ComplexBall& x = walk.product[party][level];
      for_each_entry(sum, part, party + 1, walk.second,
                     [&](ComplexBall& own, const ComplexBall& z) {
                       if (acb_is_zero(z.raw()) == 0)
                         acb_addmul(own.raw(), z.raw(), x.raw(), walk.prec);
                     });
      if (level == pivots_[party]) continue;
      const std::size_t a = variable_of(party, level);
      sum.first[a] = part.value;
      for (std::size_t b = offsets_[party + 1]; walk.second && b < offsets_.back(); ++b) {
        sum.second[a][b] = part.first[b];
      }
    } while (term < tensor_.size() &&
             std::equal(prefix.begin(), prefix.end(), tensor_.ket(term).begin()));
  }

  const Tensor& tensor_;
  const Balls& values_;
  const Factors& centre_;
  const Context& context_;
  /// Real coordinates for each variable.
  long parts_;
  std::vector<std::size_t> pivots_;
  /// Where each party's variables start, and each variable's party.
  std::vector<std::size_t> offsets_ = {0};
  std::vector<std::size_t> owners_;
};

/// About 400 MB.
constexpr double most_words = 2.5e7;

double words_of(long bits) { return bits / 64.0 + 6; }

double variables_of(const Tensor& tensor) {
  return std::accumulate(tensor.dims().begin(), tensor.dims().end(), 0.0) - tensor.order();
}

bool newton_is_affordable(const Sparse& state, long bits) {
  const double variables = variables_of(state.tensor);
  const double unknowns = variables * (state.nonnegative ? 1 : 2);
  const double words = words_of(bits);
  // The linear solve cannot be interrupted, so it must take under about a second.
  return (state.tensor.order() + 6.0) * square(variables) * words < most_words &&
         unknowns * square(unknowns) * words * std::sqrt(words) < 2e9;
}

}  // namespace

bool Refiner::affordable(const Sparse& state, long bits) {
  const double parties = state.tensor.order();
  return parties <= 256 &&
         (state.values.size() + parties * variables_of(state.tensor)) * words_of(bits) < most_words;
}

Refiner::Refiner(const Sparse& state, long bits, const Context& context)
    : state_(state), bits_(bits), context_(context) {
  const Ball norm = state.tensor.norm(prec());
  for (std::size_t term = 0; term < state.values.size(); ++term) {
    if (term % 16 == 0) context.check();
    values_.push_back(exact_value(state.tensor, term, norm, prec()));
  }
}

Refiner::Result Refiner::operator()(const Factors& start) const {
  const ProductChart chart(state_, values_, start, context_);
  Point point = chart.start();
  if (bits_ > 80 && !point.empty() && newton_is_affordable(state_, bits_)) {
    const auto jet = [&](const Point& at, long prec) { return chart.jet(at, prec); };
    point = refined(jet, std::move(point), bits_, context_);
  }
  return chart.evaluate(point, prec());
}

}  // namespace zeig::core::subdivision
