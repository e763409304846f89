#include "subdivision/bipartition.hpp"

#include <numeric>

#include "base/random.hpp"
#include "subdivision/ball_norm.hpp"

namespace zeig::core::subdivision {
namespace {

/// In units of about one label or matrix entry read.
constexpr double choosing_work = 8e8;
/// Estimates that differ by less count as equal.
constexpr double same_estimate = 1e-7;
constexpr double rough_tolerance = 1e-2;
/// For a cut that does not meet the witness.
constexpr double loose_tolerance = 1e-6;

/// The block's exact entries, with a complex A + iB as the real matrix [A, -B; B, A].
BallMatrix exact_block(const Tensor& tensor, const Matrix& block, const Ball& norm, long prec,
                       const Context& context) {
  const auto rows = static_cast<long>(block.rows);
  const auto columns = static_cast<long>(block.columns);
  BallMatrix matrix(block.real ? rows : 2 * rows, block.real ? columns : 2 * columns);
  for (const Entry& entry : block.entries) {
    context.check();
    const ComplexBall z = exact_value(tensor, entry.term, norm, prec);
    acb_get_real(matrix.at(entry.row, entry.column), z.raw());
    if (block.real) continue;
    acb_get_real(matrix.at(rows + entry.row, columns + entry.column), z.raw());
    acb_get_imag(matrix.at(rows + entry.row, entry.column), z.raw());
    arb_neg(matrix.at(entry.row, columns + entry.column), z.imag().raw());
  }
  return matrix;
}

/// The complex vector that a real one stands for, and the position of its largest entry.
std::pair<std::vector<ComplexBall>, std::size_t> folded(const std::vector<Ball>& parts,
                                                        std::size_t size, bool conjugate) {
  std::vector<ComplexBall> vector;
  Magnitude largest;
  std::size_t pivot = 0;
  for (std::size_t k = 0; k < size; ++k) {
    const ComplexBall z(parts[k], parts.size() > size ? parts[size + k] : Ball());
    vector.push_back(conjugate ? conj(z) : z);
    auto magnitude = made<Magnitude>(acb_get_mag, z);
    if (mag_cmp(magnitude.raw(), largest.raw()) <= 0) continue;
    largest = std::move(magnitude);
    pivot = k;
  }
  return {std::move(vector), pivot};
}

}  // namespace

double log_volume(const Tensor& tensor) {
  double sum = 0;
  for (const Level dimension : tensor.dims()) sum += std::log(dimension);
  return sum;
}

Sides leading_parties(const Tensor& tensor, double log_size) {
  Sides sides(tensor.order());
  for (std::size_t party = 0; party + 1 < tensor.order(); ++party) {
    const double step = std::log(tensor.dims()[party]);
    if (party > 0 && log_size < step / 2) break;
    sides[party] = true;
    log_size -= step;
  }
  return sides;
}

Bipartitions::Bipartitions(const Sparse& state, Record& record, const Context& context)
    : state_(state), record_(record), context_(context) {}

bool Bipartitions::is_sharp() const {
  return state_.tensor.order() == 2 || estimate_ <= record_.best().value * (1 + same_estimate);
}

double Bipartitions::consider(const Sides& sides, double ceiling) {
  Cut cut(state_, sides, context_);
  double estimate = 0;
  for (std::size_t k = 0; k < cut.size() && estimate <= ceiling; ++k) {
    if (cut.frobenius(k) <= estimate * (1 + same_estimate)) break;
    const Matrix block = cut.block(k);
    estimate = std::max(estimate, block.rows == 1 ? cut.frobenius(k)
                                                  : estimate_norm_bound(block, ceiling, context_));
  }
  if (estimate < estimate_ * (1 - 1e-11) && estimate <= ceiling) {
    cut_ = std::move(cut);
    estimate_ = estimate;
    tolerance_ = 1;
    balls_tried_ = false;
  }
  return estimate;
}

void Bipartitions::choose() {
  const std::size_t parties = state_.tensor.order();
  const double cost = (state_.values.size() + 16.0) * (parties + 48.0);
  const double count = std::clamp(choosing_work / cost, 3.0, 4096.0);
  if (std::ldexp(0.5, static_cast<int>(parties)) - 1 <= count) return try_all();
  wander(std::min<std::size_t>(count, 1024));
}

void Bipartitions::try_all() {
  const Tensor& tensor = state_.tensor;
  const double whole = log_volume(tensor);
  // A matrix with n rows and Frobenius norm 1 has norm at least 1 / sqrt(n).
  std::vector<std::pair<double, Sides>> cuts;
  for (std::size_t mask = 1; mask < std::size_t{1} << (tensor.order() - 1); ++mask) {
    Sides sides(tensor.order());
    double part = 0;
    for (std::size_t party = 0; party < sides.size(); ++party) {
      sides[party] = (mask >> party & 1) != 0;
      if (sides[party]) part += std::log(tensor.dims()[party]);
    }
    cuts.emplace_back(std::exp(-std::min(part, whole - part) / 2), sides);
  }
  std::sort(cuts.begin(), cuts.end());
  for (const auto& [least, sides] : cuts) {
    if (cut_ && (record_.is_near(estimate_) || least >= estimate_)) return;
    consider(sides, estimate_);
  }
}

/// A random walk that moves one or two parties across, and never goes uphill.
void Bipartitions::wander(std::size_t count) {
  const std::size_t parties = state_.tensor.order();
  Sides current = leading_parties(state_.tensor, log_volume(state_.tensor) / 2);
  double height = consider(current);
  Random random(parties);
  for (std::size_t step = 1; step < count && !record_.is_near(estimate_); ++step) {
    Sides sides = current;
    if (step == 1 || step % 16 == 2) {
      for (std::size_t party = 0; party < parties; ++party) {
        sides[party] = (step == 1 ? party : random.next()) % 2 == 0;
      }
    } else {
      const std::size_t a = random.next() % parties;
      const std::size_t b = random.next() % parties;
      if (sides[a] != sides[b]) sides[b].flip();
      sides[a].flip();
    }
    if (std::find(sides.begin(), sides.end(), !sides[0]) == sides.end()) continue;
    const double ceiling = height * (1 + same_estimate);
    if (const double estimate = consider(sides, ceiling); estimate <= ceiling) {
      current = sides;
      height = estimate;
    }
  }
}

void Bipartitions::prove_roughly() {
  if (cut_ && tolerance_ > rough_tolerance) prove_in_doubles(rough_tolerance, false);
}

void Bipartitions::prove() {
  if (!cut_ || record_.done()) return;
  const double tolerance =
      is_sharp() ? std::clamp(record_.tolerance() / 2, 1e-15, loose_tolerance) : loose_tolerance;
  if (tolerance < tolerance_) prove_in_doubles(tolerance, is_sharp());
  if (record_.done() || balls_tried_) return;
  const double upper = *std::max_element(bounds_.begin(), bounds_.end());
  if (state_.tensor.order() == 2 || record_.is_near(upper)) prove_in_balls();
}

double Bipartitions::offer_singular_pair(std::size_t block) {
  const SingularPair pair = top_singular_pair(cut_->block(block), context_);
  record_.offer(cut_->factors(block, pair.left, pair.right, largest_entry(pair.left),
                              largest_entry(pair.right)));
  return pair.value;
}

void Bipartitions::prove_in_doubles(double tolerance, bool wants_witness) {
  const double first = wants_witness ? offer_singular_pair(0) : 0;
  bounds_.assign(cut_->size(), 0);
  std::size_t highest = 0;
  for (std::size_t k = 0; k < cut_->size(); ++k) {
    const Matrix block = cut_->block(k);
    const double error = relative_error(Sparse::roundings) * cut_->frobenius(k) + state_.error;
    double norm = cut_->frobenius(k);
    if (block.rows > 1 && norm > record_.best().value * (1 - same_estimate)) {
      norm = std::min(norm, norm_bound(block, tolerance, context_, k == 0 ? first : 0));
    }
    bounds_[k] = above(norm + error, 3);
    if (bounds_[k] > bounds_[highest]) highest = k;
  }
  tolerance_ = tolerance;
  record_.bound_by(bounds_[highest]);
  if (wants_witness && highest != 0) offer_singular_pair(highest);
}

void Bipartitions::prove_in_balls() {
  balls_tried_ = true;
  const long bits = record_.accuracy().bits() + 3;
  const Ball norm = state_.tensor.norm(bits + 64);
  std::vector<std::size_t> order(bounds_.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return bounds_[a] > bounds_[b]; });
  Rational upper;
  for (const std::size_t block : order) {
    const Rational rough = Rational::from_double(bounds_[block]);
    const bool needed = rough > upper && rough > record_.enough();
    upper = std::max(upper, needed ? std::min(rough, block_in_balls(block, norm, bits)) : rough);
    if (!needed) break;
  }
  record_.bound_by(upper);
}

/// An upper bound on the block's norm. Its singular vectors are offered as a witness.
Rational Bipartitions::block_in_balls(std::size_t index, const Ball& norm, long bits) {
  const Matrix block = cut_->block(index);
  const long prec = bits + 64;
  const double cells = block.rows * (block.columns + 2.0 * block.rows) * (block.real ? 1 : 4);
  if (cells * (48 + (prec > 128 ? 16 + prec / 8.0 : 0)) > 4e8) return 1;
  const Rational enough = (record_.lower() + record_.enough()) / 2;
  const NormProof proof = prove_norm(exact_block(state_.tensor, block, norm, prec, context_),
                                     bounds_[index], Ball(enough, prec), bits, context_);
  if (!proof.left.empty()) {
    const auto [left, row] = folded(proof.left, block.rows, true);
    const auto [right, column] = folded(proof.right, block.columns, false);
    Product witness = cut_->factors(index, left, right, row, column);
    const Ball value = exact_overlap(state_.tensor, witness, prec, context_);
    record_.offer(std::move(witness), value);
  }
  return proof.upper.is_finite() ? proof.upper.upper() : 1;
}

}  // namespace zeig::core::subdivision
