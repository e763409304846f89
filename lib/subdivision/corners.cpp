// The matrices at all corners come from contracting one party after another, four corners to a
// vector. A norm is at most s when s^2 I - M M^* has an LDL^* factorisation with positive pivots.
#include "subdivision/corners.hpp"

#include <type_traits>

#include "subdivision/lanes.hpp"

namespace zeig::core::subdivision {
namespace {

using Slot = CornerBound::Workspace::Slot;
static_assert(sizeof(Slot) == sizeof(Lanes));

/// A real or complex number for each of four corners.
template <bool Real>
struct Pack {
  static constexpr std::size_t slots = Real ? 1 : 2;
  Lanes re = {};
  Lanes im = {};

  ZEIG_INLINE static Pack load(const Slot* array, std::size_t index) {
    if constexpr (Real) return {load_lanes(array[index].lanes.data())};
    return {load_lanes(array[2 * index].lanes.data()),
            load_lanes(array[2 * index + 1].lanes.data())};
  }
  ZEIG_INLINE void store(Slot* array, std::size_t index) const {
    store_lanes(array[slots * index].lanes.data(), re);
    if constexpr (!Real) store_lanes(array[2 * index + 1].lanes.data(), im);
  }
  ZEIG_INLINE Pack operator+(const Pack& b) const { return {re + b.re, im + b.im}; }
  ZEIG_INLINE Pack operator*(Complex z) const {
    if constexpr (Real) return {re * z.real()};
    return {re * z.real() - im * z.imag(), re * z.imag() + im * z.real()};
  }
  ZEIG_INLINE Pack times_conjugate(const Pack& b) const {
    if constexpr (Real) return {re * b.re};
    return {re * b.re + im * b.im, im * b.re - re * b.im};
  }
};

/// Where a step lies between the goal and the ceiling.
constexpr int top_step = 15;
constexpr double step_share(int step) { return step * step / double{top_step * top_step}; }

}  // namespace

template <bool Real>
struct CornerKernel {
  using Number = Pack<Real>;

  const CornerBound& bound;
  const Shape& shape;
  double goal;
  double ceiling;
  CornerBound::Workspace& work;
  /// The current array has `lines` runs of `packs` packs.
  std::size_t lines = 0;
  std::size_t packs = 0;

  ZEIG_INLINE double run() {
    std::size_t corners = 1;
    for (const Patch& patch : shape.patches) corners *= patch.count;
    const std::size_t size = bound.rows_ * bound.columns_ * ((corners + 3) / 4) * Number::slots;
    for (std::vector<Slot>& stage : work.stages) stage.resize(std::max(stage.size(), size));
    for (std::size_t party = fill_lanes(); party-- > 0;) {
      const Patch& patch = shape.patches[party];
      patch.centre.size() == 2 ? contract<2>(patch) : contract<0>(patch);
    }
    if (bound.rows_ == 2) return climb_steps<2>();
    return bound.rows_ == 3 ? climb_steps<3>() : climb_steps<0>();
  }

  /// Contracts the last searched parties at once, as many as have four corners between them, and
  /// returns how many parties are left.
  ZEIG_INLINE std::size_t fill_lanes() {
    std::size_t party = shape.patches.size();
    std::size_t corners = 1;
    work.weights.assign(1, 1);
    while (party > 0 && corners < lane_count) {
      const Patch& patch = shape.patches[--party];
      const std::size_t d = patch.centre.size();
      const std::size_t levels = work.weights.size() / corners;
      work.next_weights.resize(work.weights.size() * patch.corners.size());
      Complex* out = work.next_weights.data();
      for (std::size_t own = 0; own < patch.count; ++own) {
        for (std::size_t corner = 0; corner < corners; ++corner) {
          for (std::size_t level = 0; level < d; ++level) {
            for (std::size_t k = 0; k < levels; ++k) {
              *out++ = times(patch.corners[own * d + level], work.weights[corner * levels + k]);
            }
          }
        }
      }
      work.weights.swap(work.next_weights);
      corners *= patch.count;
    }
    const std::size_t levels = work.weights.size() / corners;
    lines = bound.values_.size() / levels;
    packs = (corners + 3) / 4;
    work.triangles.resize(std::max(work.triangles.size(), levels * Number::slots));
    Slot* weights = work.triangles.data();
    Slot* out = work.stages[0].data();
    for (std::size_t pack = 0; pack < packs; ++pack) {
      for (std::size_t level = 0; level < levels; ++level) {
        Slot re{};
        Slot im{};
        for (std::size_t lane = 0; lane < lane_count; ++lane) {
          const Complex z =
              work.weights[((pack * lane_count + lane) & (corners - 1)) * levels + level];
          re.lanes[lane] = z.real();
          im.lanes[lane] = z.imag();
        }
        Number{load_lanes(re.lanes.data()), load_lanes(im.lanes.data())}.store(weights, level);
      }
      const Complex* in = bound.values_.data();
      for (std::size_t line = 0; line < lines; ++line, in += levels) {
        Number sum = Number::load(weights, 0) * in[0];
        for (std::size_t k = 1; k < levels; ++k) sum = sum + Number::load(weights, k) * in[k];
        sum.store(out, line * packs + pack);
      }
    }
    return party;
  }

  /// `Levels` is the party's dimension, or 0 for any.
  template <std::size_t Levels>
  ZEIG_INLINE void contract(const Patch& patch) {
    const std::size_t d = Levels > 0 ? Levels : patch.centre.size();
    const std::size_t count = patch.count;
    const std::size_t run = packs;
    const std::size_t left = lines / d;
    const Slot* __restrict in = work.stages[0].data();
    Slot* __restrict out = work.stages[1].data();
    std::array<Complex, most_axes + 1> corner;
    for (std::size_t index = 0; index < count; ++index) {
      for (std::size_t level = 0; level < d; ++level)
        corner[level] = patch.corners[index * d + level];
      for (std::size_t line = 0; line < left; ++line) {
        for (std::size_t pack = 0; pack < run; ++pack) {
          const std::size_t first = line * d * run + pack;
          Number sum = Number::load(in, first) * corner[0];
          for (std::size_t level = 1; level < d; ++level) {
            sum = sum + Number::load(in, first + level * run) * corner[level];
          }
          sum.store(out, (line * count + index) * run + pack);
        }
      }
    }
    lines = left;
    packs = run * count;
    work.stages[0].swap(work.stages[1]);
  }

  ZEIG_INLINE double value_of(int step) const { return goal + (ceiling - goal) * step_share(step); }

  /// What the computed eigenvalues must stay under, for the step's value to be a bound.
  ZEIG_INLINE double level_of(int step) const {
    const double error = above(bound.error_ * shape.stretch + bound.state_error_, 2);
    return square(std::max(value_of(step) * (1 - bound.shrink_) - error, 0.0));
  }

  /// `Rows` is the number of rows, or 0 for any.
  template <std::size_t Rows>
  ZEIG_INLINE double climb_steps() {
    const std::size_t n = Rows > 0 ? Rows : bound.rows_;
    std::array<Slot, 3 * Rows * Rows * Number::slots> local;
    if constexpr (Rows == 0) work.triangles.resize(3 * n * n * Number::slots);
    Slot* gram = Rows > 0 ? local.data() : work.triangles.data();
    int step = 0;
    double level = level_of(step);
    for (std::size_t pack = 0; pack < packs; ++pack) {
      fill_gram(gram, n, pack);
      if (is_under(gram, n, level)) continue;
      int failed = step;
      for (step = top_step; failed + 1 < step;) {
        const int middle = (failed + step) / 2;
        (is_under(gram, n, level_of(middle)) ? step : failed) = middle;
      }
      if (step == top_step) return ceiling;
      level = level_of(step);
    }
    return value_of(step);
  }

  ZEIG_INLINE void fill_gram(Slot* gram, std::size_t n, std::size_t pack) const {
    const Slot* in = work.stages[0].data();
    const std::size_t columns = bound.columns_;
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        Number sum;
        for (std::size_t k = 0; k < columns; ++k) {
          sum = sum + Number::load(in, (i * columns + k) * packs + pack)
                          .times_conjugate(Number::load(in, (j * columns + k) * packs + pack));
        }
        sum.store(gram, i * n + j);
      }
    }
  }

  /// After the Gram matrix come -L, and then the pivots' reciprocals with a row of -L D.
  ZEIG_INLINE static bool is_under(Slot* gram, std::size_t n, double level) {
    const std::size_t lower = n * n;
    const std::size_t inverses = 2 * n * n;
    const std::size_t row = inverses + n;
    auto positive = Lanes{} == Lanes{};
    for (std::size_t i = 0; i < n; ++i) {
      Lanes pivot = level - Number::load(gram, i * n + i).re;
      for (std::size_t j = 0; j < i; ++j) {
        Number entry = Number::load(gram, i * n + j);
        for (std::size_t k = 0; k < j; ++k) {
          entry =
              entry +
              Number::load(gram, row + k).times_conjugate(Number::load(gram, lower + j * n + k));
        }
        const Lanes inverse = Number::load(gram, inverses + j).re;
        const Number scaled{entry.re * inverse, entry.im * inverse};
        entry.store(gram, row + j);
        scaled.store(gram, lower + i * n + j);
        pivot -= entry.times_conjugate(scaled).re;
      }
      positive &= pivot > 0;
      if (i + 1 < n) Number{1 / pivot}.store(gram, inverses + i);
    }
    return (positive[0] & positive[1] & positive[2] & positive[3]) != 0;
  }
};

CornerBound::CornerBound(const Dense& state, Simd simd)
    : simd_(simd),
      real_(state.is_real()),
      rows_(state.dims[state.order() - 2]),
      columns_(state.dims.back()),
      values_(state.values.size()),
      state_error_(state.error) {
  const std::size_t cells = rows_ * columns_;
  const std::size_t lines = values_.size() / cells;
  for (std::size_t k = 0; k < values_.size(); ++k) {
    values_[k % cells * lines + k / cells] = state.values[k];
  }
  // A party costs each term the rounding of a corner's entry, a product and d - 1 sums. Two parties
  // that fill the lanes together, one of them a qubit, cost at most d - 1 sums more. By
  // Cauchy-Schwarz the terms' moduli give a matrix of norm at most |values| stretch.
  double roundings = 0;
  double scale_roundings = 0;
  double widest = 0;
  for (std::size_t party = 0; party + 2 < state.order(); ++party) {
    const double d = state.dims[party];
    roundings += d + (real_ ? 1 : 3);
    scale_roundings += (real_ ? 1.5 : 2) * d + 3;
    widest = std::max(widest, d);
  }
  error_ = above(relative_error(roundings + widest) * length(state.values), 6);
  // Both the Gram matrix and the factorisation err by at most their roundings times a trace, which
  // is at most `rows` times the level. The norm takes half of that.
  const double test_roundings = rows_ * (columns_ + rows_ + 12.0);
  shrink_ = relative_error(scale_roundings + test_roundings / 2 + 6);
}

bool CornerBound::affordable(std::size_t rows, std::size_t columns, std::size_t axes) {
  if (axes > most_axes) return false;
  const double entries = std::ldexp(rows * columns, std::max<int>(axes, 2));
  return entries <= 0x1p21 && entries * rows <= 0x1p25;
}

double CornerBound::operator()(const Shape& shape, double goal, double ceiling,
                               Workspace& workspace) const {
  if (ceiling <= goal) return ceiling;
  if (real_) return run_with(simd_, CornerKernel<true>{*this, shape, goal, ceiling, workspace});
  return run_with(simd_, CornerKernel<false>{*this, shape, goal, ceiling, workspace});
}

}  // namespace zeig::core::subdivision
