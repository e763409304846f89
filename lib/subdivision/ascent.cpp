#include "subdivision/ascent.hpp"

#include "base/random.hpp"

namespace zeig::core::subdivision {
namespace {

/// Turns the factor to the conjugate of its environment, and returns the overlap.
double align(Vector& factor, Vector& environment) {
  const double value = normalize(environment);
  if (value == 0) return 0;
  for (std::size_t k = 0; k < factor.size(); ++k) factor[k] = std::conj(environment[k]);
  return value;
}

template <class Sweep>
Witness repeat(Sweep sweep, Factors start, AscentLimits limits, const Context& context) {
  Witness witness{std::move(start)};
  for (std::size_t count = 0; count < limits.sweeps && !context.expired(); ++count) {
    const double before = witness.value;
    witness.value = sweep(witness.factors);
    if (witness.value <= before * (1 + limits.gain)) break;
  }
  return witness;
}

class DenseSweep {
 public:
  DenseSweep(const Dense& state, std::size_t first_free)
      : state_(state),
        first_free_(first_free),
        tails_(state.order(), Vector{1}),
        rest_(state.volume_from(1)) {}

  double operator()(Factors& factors) {
    for (std::size_t party = factors.size() - 1; party > first_free_; --party) {
      const Vector& tail = tails_[party];
      tails_[party - 1].resize(factors[party].size() * tail.size());
      Complex* out = tails_[party - 1].data();
      for (const Complex x : factors[party]) {
        for (const Complex y : tail) *out++ = times(x, y);
      }
    }
    double value = 0;
    const Complex* current = state_.values.data();
    std::size_t stride = state_.values.size();
    for (std::size_t party = 0; party < factors.size(); ++party) {
      stride /= state_.dims[party];
      if (party >= first_free_) value = update(factors[party], current, tails_[party]);
      contract(factors[party], current, stride);
      current = rest_.data();
    }
    return value;
  }

 private:
  double update(Vector& factor, const Complex* current, const Vector& tail) {
    environment_.resize(factor.size());
    for (Complex& entry : environment_) {
      Complex sum;
      for (const Complex y : tail) sum += times(*current++, y);
      entry = sum;
    }
    return align(factor, environment_);
  }

  void contract(const Vector& factor, const Complex* current, std::size_t stride) {
    for (std::size_t k = 0; k < stride; ++k) rest_[k] = times(factor[0], current[k]);
    for (std::size_t level = 1; level < factor.size(); ++level) {
      const Complex x = factor[level];
      for (std::size_t k = 0; k < stride; ++k) rest_[k] += times(x, current[level * stride + k]);
    }
  }

  const Dense& state_;
  std::size_t first_free_;
  /// For each party, the tensor product of the later factors.
  std::vector<Vector> tails_;
  /// The state, contracted with the earlier factors.
  Vector rest_;
  Vector environment_;
};

/// Keeps each term's whole product and divides one factor out of it, so no entry may be zero.
class SparseSweep {
 public:
  static constexpr double least_entry = 1e-20;

  SparseSweep(const Sparse& state, const Context& context) : state_(state), context_(context) {}

  double operator()(Factors& factors) {
    const Tensor& tensor = state_.tensor;
    for (Vector& factor : factors) lift(factor);
    products_ = state_.values;
    for (std::size_t term = 0; term < tensor.size(); ++term) {
      const std::span<const Level> ket = tensor.ket(term);
      Complex product = products_[term];
      for (std::size_t party = 0; party < ket.size() && product != 0.0; ++party) {
        product = times(product, factors[party][ket[party]]);
      }
      products_[term] = product;
    }
    for (std::size_t party = 0; party < factors.size() && !context_.expired(); ++party) {
      update(party, factors[party]);
    }
    return value_;
  }

 private:
  static void lift(Vector& factor) {
    for (Complex& z : factor) z = modulus(z) < least_entry ? least_entry : z;
  }

  void update(std::size_t party, Vector& factor) {
    const Tensor& tensor = state_.tensor;
    Vector ratio = factor;
    for (Complex& z : ratio) z = std::conj(z) / square(z);
    Vector environment(factor.size());
    for (std::size_t term = 0; term < tensor.size(); ++term) {
      environment[tensor.ket(term)[party]] += products_[term];
    }
    for (std::size_t k = 0; k < factor.size(); ++k)
      environment[k] = times(environment[k], ratio[k]);
    value_ = align(factor, environment);
    lift(factor);
    for (std::size_t k = 0; k < factor.size(); ++k) ratio[k] = times(ratio[k], factor[k]);
    for (std::size_t term = 0; term < tensor.size(); ++term) {
      products_[term] = times(products_[term], ratio[tensor.ket(term)[party]]);
    }
  }

  const Sparse& state_;
  const Context& context_;
  Vector products_;
  double value_ = 0;
};

}  // namespace

Witness ascend(const Dense& state, Factors start, AscentLimits limits, const Context& context,
               std::size_t first_free) {
  return repeat(DenseSweep(state, first_free), std::move(start), limits, context);
}

Witness ascend(const Sparse& state, Factors start, AscentLimits limits, const Context& context) {
  Witness witness = repeat(SparseSweep(state, context), std::move(start), limits, context);
  for (Vector& factor : witness.factors) {
    for (Complex& z : factor) z = z == SparseSweep::least_entry ? 0 : z;
  }
  return witness;
}

Starts::Starts(const Sparse& state, const Context& context) : state_(state) {
  const Tensor& tensor = state.tensor;
  for (const Level dimension : tensor.dims()) marginals_.emplace_back(dimension);
  for (std::size_t term = 0; term < tensor.size(); ++term) {
    if (term % 256 == 255) context.check();
    for (std::size_t party = 0; party < tensor.order(); ++party) {
      marginals_[party][tensor.ket(term)[party]] += square(state.values[term]);
    }
  }
  for (Vector& factor : marginals_) {
    for (Complex& z : factor) z = std::sqrt(z.real());
    normalize(factor);
  }
}

Factors Starts::operator()(std::size_t index) const {
  if (index == 0) return marginals_;
  Random random(index);
  const auto draw = [&] {
    const double x = random.uniform();
    return state_.nonnegative ? Complex(x * x) : Complex(2 * x - 1, 2 * random.uniform() - 1);
  };
  // Odd starts lie near a heavy ket, and even ones anywhere.
  std::size_t heavy = largest_entry(state_.values);
  for (std::size_t count = 0; index > 1 && count < 8; ++count) {
    const std::size_t term = random.next() % state_.values.size();
    if (count == 0 || square(state_.values[term]) > square(state_.values[heavy])) heavy = term;
  }
  Factors factors = marginals_;
  for (std::size_t party = 0; party < factors.size(); ++party) {
    for (Complex& z : factors[party]) z = times(z, draw());
    if (index % 2 == 1) factors[party][state_.tensor.ket(heavy)[party]] += index % 4 == 1 ? 4 : 1;
    normalize(factors[party]);
  }
  return factors;
}

}  // namespace zeig::core::subdivision
