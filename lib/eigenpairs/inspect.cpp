#include "eigenpairs/inspect.hpp"

namespace zeig::core::eigenpairs {
namespace {

constexpr auto none = static_cast<std::size_t>(-1);
// A side is not narrowed below this many rounding errors, so that its equation stays legible.
constexpr double legible = 256;
// Covers the relative error of a sum over all the monomials of an expansion.
constexpr double long_sum = 1 + 0x1p-30;

}  // namespace

// Every test is written so that a NaN or an infinity proves nothing.
Finding Inspector::narrow(Box& box) {
  if (!expansion_.expand(box, model_, ranges_)) return Finding::empty;
  local_.assign(box.size(), {-1, 1});
  summarize(model_, rows_);
  if (!confine(model_, rows_)) return Finding::empty;
  eliminate();
  combine();
  summarize(combined_, combined_rows_);
  if (!confine(combined_, combined_rows_)) return Finding::empty;
  const std::size_t widest = widest_side(box);
  for (std::size_t i = 0; i < box.size(); ++i) {
    const double centre = box[i].centre();
    const double radius = box[i].radius();
    const double pad = (std::fabs(centre) + radius) * 0x1p-50 + 0x1p-200;
    box[i] = {std::max(box[i].low, centre + radius * local_[i].low - pad),
              std::min(box[i].high, centre + radius * local_[i].high + pad)};
    if (box[i].low > box[i].high) return Finding::empty;
  }
  return judge(widest);
}

void Inspector::summarize(const Model& model, std::vector<Row>& rows) const {
  const Monomials& monomials = expansion_.monomials();
  const double short_sums = static_cast<double>(monomials.variables + 4) * 0x1p-51;
  rows.resize(model.rows());
  for (std::size_t plane = 0; plane < model.planes.size(); ++plane) {
    const Pair* a = model.planes[plane].data();
    Pair linear = {};
    Pair odd = {};
    Pair squares = {};
    Pair signed_squares = {};
    std::size_t k = 0;
    for (; k <= monomials.variables; ++k) linear += magnitude(a[k]);
    for (; k < monomials.first_square; ++k) odd += magnitude(a[k]);
    for (; k < monomials.size; ++k) {
      squares += magnitude(a[k]);
      signed_squares += a[k];
    }
    // A square lies within 1/2 of 1/2.
    const Pair middle = a[0] + 0.5 * signed_squares;
    const Pair spread = (odd + 0.5 * squares) * long_sum;
    const Pair norm = (linear + odd + squares) * long_sum;
    for (std::size_t row = 2 * plane; row < std::min(2 * plane + 2, rows.size()); ++row) {
      const std::size_t lane = row % 2;
      const double error = model.errors[row] * long_sum + short_sums * norm[lane];
      rows[row] = {middle[lane], spread[lane], error, norm[lane]};
    }
  }
}

bool Inspector::confine(const Model& model, const std::vector<Row>& rows) {
  for (std::size_t row = 0; row < rows.size(); ++row) {
    double middle = rows[row].middle;
    double width = rows[row].spread + rows[row].error;
    for (std::size_t i = 0; i < local_.size(); ++i) {
      middle += model.at(row, i + 1) * local_[i].centre();
      width += std::fabs(model.at(row, i + 1)) * local_[i].radius();
    }
    if (!std::isfinite(middle + width)) continue;
    if (std::fabs(middle) > width) return false;
    width += legible * rows[row].error;
    for (std::size_t i = 0; i < local_.size(); ++i) {
      const double slope = model.at(row, i + 1);
      const double own = std::fabs(slope) * local_[i].radius();
      if (!(width - std::fabs(middle) < 2 * own)) continue;
      // At a zero, this variable's term cancels the sum of all the others.
      const double centre = local_[i].centre() - middle / slope;
      const double radius = (width - own) / std::fabs(slope);
      local_[i] = {std::max(local_[i].low, centre - radius),
                   std::min(local_[i].high, centre + radius)};
      if (local_[i].low > local_[i].high) return false;
    }
  }
  return true;
}

// Gauss-Jordan elimination with complete pivoting. It only chooses weights, and proves nothing.
void Inspector::eliminate() {
  const std::size_t variables = expansion_.monomials().variables;
  const std::size_t rows = rows_.size();
  const std::size_t width = variables + rows;
  table_.assign(rows * width, 0);
  for (std::size_t row = 0; row < rows; ++row) {
    const double scale = 1 / (rows_[row].norm + rows_[row].error);
    for (std::size_t i = 0; i < variables; ++i) {
      table_[row * width + i] = scale * model_.at(row, i + 1);
    }
    table_[row * width + variables + row] = scale;
  }
  pivots_.assign(variables, none);
  solved_.assign(rows, 0);
  for (std::size_t step = 0; step < std::min(rows, variables); ++step) {
    double best = 0x1p-60;
    std::size_t place = none;
    for (std::size_t row = 0; row < rows; ++row) {
      for (std::size_t i = 0; i < variables && solved_[row] == 0; ++i) {
        if (pivots_[i] != none || !(std::fabs(table_[row * width + i]) > best)) continue;
        place = row * width + i;
        best = std::fabs(table_[place]);
      }
    }
    if (place == none) return;
    const std::size_t pivot = place / width;
    const std::size_t column = place % width;
    pivots_[column] = pivot;
    solved_[pivot] = 1;
    const double inverse = 1 / table_[place];
    double* const source = &table_[pivot * width];
    for (std::size_t k = 0; k < width; ++k) source[k] *= inverse;
    for (std::size_t row = 0; row < rows; ++row) {
      if (row == pivot) continue;
      double* const target = &table_[row * width];
      const double factor = target[column];
      for (std::size_t k = 0; k < width; ++k) target[k] -= factor * source[k];
    }
  }
}

// A sum of `rows` products errs by at most rows * 2^-52 times the sum of their magnitudes.
void Inspector::combine() {
  const std::size_t variables = expansion_.monomials().variables;
  const std::size_t size = expansion_.monomials().size;
  const std::size_t rows = rows_.size();
  const auto weight = [&](std::size_t row, std::size_t source) {
    return row < rows && source < rows ? table_[row * (variables + rows) + variables + source] : 0;
  };
  combined_.planes.resize(model_.planes.size());
  for (std::size_t plane = 0; plane < model_.planes.size(); ++plane) {
    combined_.planes[plane].assign(size, Pair{});
    Pair* const sum = combined_.planes[plane].data();
    for (std::size_t from = 0; from < model_.planes.size(); ++from) {
      const Pair straight = {weight(2 * plane, 2 * from), weight(2 * plane + 1, 2 * from + 1)};
      const Pair crossed = {weight(2 * plane, 2 * from + 1), weight(2 * plane + 1, 2 * from)};
      const Pair* const a = model_.planes[from].data();
      for (std::size_t k = 0; k < size; ++k) {
        sum[k] += straight * a[k] + crossed * Pair{a[k][1], a[k][0]};
      }
    }
  }
  const double rounding = static_cast<double>(rows + 1) * 0x1p-52;
  combined_.errors.assign(rows, 0x1p-900);
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t source = 0; source < rows; ++source) {
      combined_.errors[row] +=
          std::fabs(weight(row, source)) * (model_.errors[source] + rounding * rows_[source].norm);
    }
  }
}

Finding Inspector::judge(std::size_t widest) const {
  const auto illegible = [](const Row& row) { return !(row.norm > 16 * row.error); };
  if (std::any_of(rows_.begin(), rows_.end(), illegible)) return Finding::blurred;
  if (std::find(pivots_.begin(), pivots_.end(), none) != pivots_.end()) {
    const bool lost = std::any_of(combined_rows_.begin(), combined_rows_.end(), illegible);
    return lost ? Finding::blurred : Finding::curved;
  }
  const Row& row = combined_rows_[pivots_[widest]];
  if (!(row.error < std::max(row.spread, 1 / (4 * legible)))) return Finding::blurred;
  const auto curved = [&](std::size_t pivot) { return combined_rows_[pivot].spread > 0.25; };
  return std::any_of(pivots_.begin(), pivots_.end(), curved) ? Finding::curved : Finding::regular;
}

// Let G be the combined equations and B bound |G' - I| on the box. If B v < v for a positive v,
// then t - G(t) is a contraction in the norm with weights v, so G takes no value twice.
bool Inspector::has_at_most_one_zero(const Box& box) {
  if (!expansion_.expand(box, model_, ranges_)) return true;
  summarize(model_, rows_);
  eliminate();
  if (std::find(pivots_.begin(), pivots_.end(), none) != pivots_.end()) return false;
  combine();
  const Monomials& monomials = expansion_.monomials();
  const std::size_t n = box.size();
  std::vector<double> bound(n * n);
  for (std::size_t i = 0; i < n; ++i) {
    const double error = static_cast<double>(monomials.degree) * combined_.errors[pivots_[i]];
    std::fill_n(&bound[i * n], n, error);
    for (const Monomials::Derivative& d : monomials.derivatives) {
      const double identity = d.from == i + 1 ? 1 : 0;
      bound[i * n + d.variable] +=
          d.exponent * std::fabs(combined_.at(pivots_[i], d.from) - identity);
    }
  }
  std::vector<double> weights(n, 1);
  std::vector<double> image(n);
  for (int round = 0; round < 8; ++round) {
    bool contracts = true;
    for (std::size_t i = 0; i < n; ++i) {
      image[i] = 0;
      for (std::size_t j = 0; j < n; ++j) image[i] += bound[i * n + j] * weights[j];
      contracts = contracts && image[i] < 0.9 * weights[i];
    }
    if (contracts) return true;
    for (std::size_t i = 0; i < n; ++i) weights[i] = 1 + 2 * image[i];
  }
  return false;
}

}  // namespace zeig::core::eigenpairs
