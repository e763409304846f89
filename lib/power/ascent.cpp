#include "power/ascent.hpp"

#include <algorithm>
#include <cmath>

namespace zeig::core::power {
namespace {

using Phase = std::complex<double>;

// No entry falls below this, so that x_i dP/dx_i can be divided by x_i.
constexpr double least_entry = 1e-40;
// The share of the first-order gain that a step must reach (Armijo's condition).
constexpr double sufficient_gain = 1e-3;
// After this many steps that bring nothing, a run has reached what doubles can resolve.
constexpr int patience = 12;

double conjugate(double x) { return x; }
Phase conjugate(Phase z) { return std::conj(z); }

template <class Scalar>
Scalar narrowed(Phase z) {
  if constexpr (std::is_same_v<Scalar, double>) {
    return z.real();
  } else {
    return z;
  }
}

}  // namespace

template <class Scalar>
class Ascent::Climber {
 public:
  Climber(const Ascent& ascent, const std::vector<Phase>& start)
      : ascent_(ascent), terms_(ascent.terms_) {
    for (const Phase z : start) here_.x.push_back(narrowed<Scalar>(z));
    evaluate(here_);
  }

  // The step is x + r / (1 + alpha / |lambda|), with the residual r. It is tried with the shift
  // that the curvature along the last step suggests, and the shift is raised until the value gains
  // enough. That happens at the latest for alpha = m |A|_F, where P + alpha |x|^m is convex.
  Run climb_adaptively(const Pace& pace, const Context& context) {
    Iterate best = here_;
    double damping = 1;
    int idle = 0;
    for (long k = 0; k < pace.evaluations && idle < patience && goes_on(pace, context); ++k) {
      const double safe = 1 + std::exp(std::min(600.0, std::log(terms_.order) - here_.log_value));
      damping = std::min(damping, safe);
      advance(damping);
      double promised = 0;
      double bend = 0;
      double length = 0;
      for (std::size_t i = 0; i < here_.x.size(); ++i) {
        const Scalar step = conjugate(next_.x[i] - here_.x[i]);
        promised += terms_.degree() * std::real(step * here_.residual[i]);
        bend += std::real(step * (here_.residual[i] - next_.residual[i]));
        length += std::norm(step);
      }
      const double gain = next_.log_value - here_.log_value;
      if (gain >= sufficient_gain * std::max(promised, 0.0) - noise()) {
        std::swap(here_, next_);
        damping = std::max(bend > 0 ? bend / length : damping / 4, 1e-8);
        idle = record(best) ? 0 : idle + 1;
      } else {
        idle += damping >= safe ? 1 : 0;
        damping = std::max(4 * damping, here_.distance);
      }
    }
    return result(best, idle >= patience || best.distance <= pace.tolerance, false);
  }

  Run climb_with_shift(double log_shift, const Pace& pace, const Context& context) {
    Iterate best = here_;
    bool fell = false;
    for (long k = 0; k < pace.evaluations && goes_on(pace, context); ++k) {
      advance(1 + std::exp(std::min(600.0, log_shift - here_.log_value)));
      fell = fell || next_.log_value < here_.log_value - 16 * noise();
      std::swap(here_, next_);
      record(best);
    }
    return result(best, best.distance <= std::max(pace.tolerance, 1e-7), fell);
  }

 private:
  struct Iterate {
    std::vector<Scalar> x;
    /// A x^(m-1) / lambda - x, and its length.
    std::vector<Scalar> residual;
    double distance = 0;
    double log_value = 0;
  };

  bool goes_on(const Pace& pace, const Context& context) const {
    return here_.distance > pace.tolerance && std::isfinite(here_.log_value) && !context.expired();
  }

  /// About the rounding error of the value's logarithm.
  double noise() const {
    return 0x1p-50 * (4.0 * terms_.order + std::fabs(here_.log_value) + std::sqrt(terms_.size()));
  }

  /// Close to the limit, gains drown in rounding errors and the residual decides what is better.
  bool record(Iterate& best) const {
    const double gain = here_.log_value - best.log_value;
    const bool better = gain > noise() || (gain >= -noise() && here_.distance < best.distance);
    if (better) best = here_;
    return better;
  }

  static Run result(const Iterate& at, bool converged, bool fell) {
    return {{at.x.begin(), at.x.end()}, at.log_value, converged, fell};
  }

  void advance(double damping) {
    next_.x.resize(here_.x.size());
    for (std::size_t i = 0; i < here_.x.size(); ++i) {
      next_.x[i] = here_.x[i] + here_.residual[i] / damping;
      if (terms_.signs == Signs::nonnegative) next_.x[i] = std::abs(next_.x[i]);
    }
    evaluate(next_);
  }

  void evaluate(Iterate& at) {
    for (std::size_t block = 0; block + 1 < terms_.blocks.size(); ++block) {
      const std::span<Scalar> entries(at.x.data() + terms_.blocks[block],
                                      terms_.blocks[block + 1] - terms_.blocks[block]);
      double square = 0;
      for (const Scalar entry : entries) square += std::norm(entry);
      for (Scalar& entry : entries) {
        entry /= std::sqrt(square);
        if (std::norm(entry) < least_entry * least_entry) entry = least_entry;
      }
    }
    at.residual.assign(at.x.size(), 0);
    double log_scale = ascent_.log_scale_;
    const Scalar value = ascent_.logarithmic_ ? sum_by_logarithms(at, log_scale) : sum_plainly(at);
    double square = 0;
    for (std::size_t i = 0; i < at.x.size(); ++i) {
      at.residual[i] = conjugate(at.residual[i] / value / (terms_.degree() * at.x[i])) - at.x[i];
      square += std::norm(at.residual[i]);
    }
    at.distance = std::sqrt(square);
    at.log_value = std::isfinite(square) ? log_scale + std::log(std::abs(value)) : -HUGE_VAL;
  }

  // Both sums return P and leave x_i dP/dx_i in the residual, over a common scale.
  Scalar sum_plainly(Iterate& at) const {
    const Scalar* const x = at.x.data();
    Scalar* const weighted = at.residual.data();
    Scalar sum = 0;
    for (std::size_t k = 0; k < terms_.size(); ++k) {
      const std::span<const Power> monomial = terms_.monomial(k);
      auto term = narrowed<Scalar>(ascent_.coefficients_[k]);
      for (const Power power : monomial) {
        term *= x[power.level];
        for (std::uint32_t more = 1; more < power.count; ++more) term *= x[power.level];
      }
      for (const Power power : monomial) {
        weighted[power.level] += static_cast<double>(power.count) * term;
      }
      sum += term;
    }
    return sum;
  }

  Scalar sum_by_logarithms(Iterate& at, double& log_scale) {
    entry_logs_.clear();
    for (const Scalar entry : at.x)
      entry_logs_.emplace_back(std::log(std::abs(entry)), std::arg(entry));
    term_logs_.resize(terms_.size());
    log_scale = -HUGE_VAL;
    for (std::size_t k = 0; k < terms_.size(); ++k) {
      Phase log(terms_.log_sizes[k], terms_.angles[k]);
      for (const Power power : terms_.monomial(k)) {
        log += static_cast<double>(power.count) * entry_logs_[power.level];
      }
      term_logs_[k] = log;
      log_scale = std::max(log_scale, log.real());
    }
    Scalar sum = 0;
    for (std::size_t k = 0; k < terms_.size(); ++k) {
      if (term_logs_[k].real() < log_scale - 150) continue;
      const auto term = narrowed<Scalar>(std::exp(term_logs_[k] - log_scale));
      for (const Power power : terms_.monomial(k)) {
        at.residual[power.level] += static_cast<double>(power.count) * term;
      }
      sum += term;
    }
    return sum;
  }

  const Ascent& ascent_;
  const Terms& terms_;
  Iterate here_;
  Iterate next_;
  std::vector<Phase> entry_logs_;
  std::vector<Phase> term_logs_;
};

Ascent::Ascent(const Terms& terms)
    : terms_(terms),
      logarithmic_(terms.order > 24),
      log_scale_(*std::max_element(terms.log_sizes.begin(), terms.log_sizes.end())) {
  if (logarithmic_) return;
  coefficients_.reserve(terms.size());
  for (std::size_t k = 0; k < terms.size(); ++k) {
    coefficients_.push_back(std::polar(std::exp(terms.log_sizes[k] - log_scale_), terms.angles[k]));
  }
}

Run Ascent::run(const std::vector<Phase>& start, const Pace& pace, const Context& context) const {
  const auto climb = [&](auto climber) {
    return pace.log_shift ? climber.climb_with_shift(*pace.log_shift, pace, context)
                          : climber.climb_adaptively(pace, context);
  };
  return terms_.signs == Signs::complex ? climb(Climber<Phase>(*this, start))
                                        : climb(Climber<double>(*this, start));
}

}  // namespace zeig::core::power
