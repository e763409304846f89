#include "eigenpairs/probe.hpp"

#include <numeric>

namespace zeig::core::eigenpairs {
namespace {

using Vector = std::vector<double>;

double dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// Gauss-Newton with steps of least length, which also converges onto a family of zeros.
class Descent {
 public:
  Descent(const Monomials& monomials, const Model& model, long& work)
      : monomials_(monomials),
        model_(model),
        work_(work),
        powers_(monomials.size),
        lines_(model.rows()) {
    for (std::size_t row = 0; row < model.rows(); ++row) {
      double norm = model.errors[row];
      for (std::size_t k = 0; k < monomials.size; ++k) norm += std::fabs(model.at(row, k));
      scales_.push_back(1 / norm);
      tolerance_ = std::max(tolerance_, 4 * model.errors[row] / norm);
    }
  }

  bool is_noisy() const { return tolerance_ > 1e-9; }

  /// Moves t to a zero near the box at which the Jacobian is about singular, if it meets one.
  bool reaches_singular_zero(Vector& t) {
    double previous = HUGE_VAL;
    for (int iteration = 0; iteration < 60; ++iteration) {
      const double residual = linearize(t);
      if (residual <= tolerance_) {
        Vector unused = t;
        return step(unused, std::max(1e-3, 4 * std::sqrt(tolerance_))) < t.size();
      }
      if (!(residual < (iteration < 3 ? 2 : 0.8) * previous)) return false;
      previous = residual;
      step(t, std::max(1e-13, residual / 4));
      if (std::any_of(t.begin(), t.end(), [](double x) { return std::fabs(x) > 3; })) return false;
    }
    return false;
  }

 private:
  struct Line {
    double value;
    Vector slope;
  };

  double linearize(const Vector& t) {
    work_ += static_cast<long>(2 * (lines_.size() + 1) * monomials_.derivatives.size() + 300);
    powers_[0] = 1;
    for (const auto& d : monomials_.derivatives) powers_[d.from] = powers_[d.to] * t[d.variable];
    double residual = 0;
    for (std::size_t row = 0; row < lines_.size(); ++row) {
      Line& line = lines_[row];
      line.value = 0;
      line.slope.assign(t.size(), 0);
      for (std::size_t k = 0; k < powers_.size(); ++k) line.value += model_.at(row, k) * powers_[k];
      for (const auto& d : monomials_.derivatives) {
        line.slope[d.variable] += d.exponent * model_.at(row, d.from) * powers_[d.to];
      }
      line.value *= scales_[row];
      for (double& entry : line.slope) entry *= scales_[row];
      residual = std::max(residual, std::fabs(line.value));
    }
    return residual;
  }

  /// Gram-Schmidt with pivoting, which leaves out slopes below `smallest`. Returns the rank.
  std::size_t step(Vector& t, double smallest) {
    const auto flatter = [](const Line& a, const Line& b) {
      return dot(a.slope, a.slope) < dot(b.slope, b.slope);
    };
    std::size_t rank = 0;
    for (auto line = lines_.begin(); line != lines_.end() && rank < t.size(); ++line, ++rank) {
      std::iter_swap(line, std::max_element(line, lines_.end(), flatter));
      const double square = dot(line->slope, line->slope);
      if (!(square > smallest * smallest)) break;
      for (std::size_t i = 0; i < t.size(); ++i) t[i] -= line->value / square * line->slope[i];
      for (auto other = line + 1; other != lines_.end(); ++other) {
        const double share = dot(other->slope, line->slope) / square;
        other->value -= share * line->value;
        for (std::size_t i = 0; i < t.size(); ++i) other->slope[i] -= share * line->slope[i];
      }
    }
    return rank;
  }

  const Monomials& monomials_;
  const Model& model_;
  long& work_;
  Vector scales_;
  Vector powers_;
  std::vector<Line> lines_;
  double tolerance_ = 1e-11;
};

}  // namespace

Singularity probe(const Monomials& monomials, const Model& model, const Box& box, const Box& domain,
                  long& work) {
  Descent descent(monomials, model, work);
  Vector first(box.size());
  if (!descent.reaches_singular_zero(first)) return Singularity::none;
  for (std::size_t i = 0; i < box.size(); ++i) {
    const double x = box[i].centre() + box[i].radius() * first[i];
    const double slack = box[i].radius() / 16;
    if (x < domain[i].low - slack || x > domain[i].high + slack) return Singularity::none;
  }
  if (descent.is_noisy()) return Singularity::noise;
  // Started from elsewhere, the descent returns to an isolated zero but not to one of a family.
  for (const double turn : {2.4, 3.9}) {
    Vector second = first;
    for (std::size_t i = 0; i < box.size(); ++i) {
      second[i] += std::cos(turn * static_cast<double>(i + 1));
    }
    if (!descent.reaches_singular_zero(second)) continue;
    for (std::size_t i = 0; i < box.size(); ++i) {
      if (std::fabs(second[i] - first[i]) * box[i].radius() > radius_of(box) / 8) {
        return Singularity::family;
      }
    }
  }
  return Singularity::point;
}

}  // namespace zeig::core::eigenpairs
