#include "solve/gap.hpp"

#include <algorithm>
#include <numeric>

namespace zeig::core {
namespace {

struct Candidate {
  const CriticalValue* value;
  /// Null for a family.
  const std::vector<Ball>* vector;
};

bool balls_meet(const Ball& a, const Ball& b) { return arb_overlaps(a.raw(), b.raw()) != 0; }

std::vector<Level> levels_by_size(const std::vector<Ball>& vector) {
  std::vector<Level> levels(vector.size());
  std::iota(levels.begin(), levels.end(), 0);
  // Rounded, so that equal coordinates stay in order. This only suggests a permutation.
  std::stable_sort(levels.begin(), levels.end(), [&](Level a, Level b) {
    return static_cast<float>(vector[a].approximate()) <
           static_cast<float>(vector[b].approximate());
  });
  return levels;
}

bool is_invariant(const Form& form, const std::vector<Level>& image) {
  std::vector<FormTerm> terms = form.terms();
  for (FormTerm& term : terms) {
    for (Power& power : term.monomial) power.level = image[power.level];
    std::sort(term.monomial.begin(), term.monomial.end());
  }
  const Form permuted(form.order(), form.dimension(), std::move(terms));
  return std::equal(form.terms().begin(), form.terms().end(), permuted.terms().begin(),
                    permuted.terms().end(), [](const FormTerm& a, const FormTerm& b) {
                      return a.monomial == b.monomial &&
                             equal(a.coefficient, b.coefficient) == Truth::yes;
                    });
}

// A permutation of the levels that fixes the form maps each isolated nonnegative eigenvector to
// another with the same value. The list is complete, so if only `to` meets the image, it is that
// one.
bool are_mirror_images(const Form& form, const std::vector<Candidate>& all, const Candidate& from,
                       const Candidate& to) {
  if (from.vector == nullptr || to.vector == nullptr) return false;
  const std::vector<Level> source = levels_by_size(*from.vector);
  const std::vector<Level> target = levels_by_size(*to.vector);
  std::vector<Level> image(source.size());
  for (std::size_t k = 0; k < source.size(); ++k) image[source[k]] = target[k];
  const auto is_hit_as_expected = [&](const Candidate& other) {
    bool meets = other.vector != nullptr;
    for (Level level = 0; meets && level < image.size(); ++level) {
      meets = balls_meet((*from.vector)[level], (*other.vector)[image[level]]);
    }
    return meets == (other.vector == to.vector);
  };
  return std::all_of(all.begin(), all.end(), is_hit_as_expected) && is_invariant(form, image);
}

// The value at a basis vector is the coefficient of that variable's power.
std::optional<Number> value_at_corner(const Form& form, const Candidate& candidate) {
  if (candidate.vector == nullptr) return std::nullopt;
  const auto& vector = *candidate.vector;
  if (std::count_if(vector.begin(), vector.end(), [](const Ball& x) { return !x.is_zero(); }) !=
      1) {
    return std::nullopt;
  }
  for (const FormTerm& term : form.terms()) {
    if (term.monomial.size() == 1 && !vector[term.monomial[0].level].is_zero())
      return term.coefficient;
  }
  return Number();
}

bool are_proved_tied(const Form& form, const std::vector<Candidate>& all, const Candidate& a,
                     const Candidate& b) {
  if (a.value->exact && b.value->exact) return *a.value->exact == *b.value->exact;
  if (const auto x = value_at_corner(form, a), y = value_at_corner(form, b); x && y) {
    return equal(*x, *y) == Truth::yes;
  }
  return are_mirror_images(form, all, a, b);
}

}  // namespace

Ball largest_of(const std::vector<Ball>& values) {
  Ball largest = values.at(0);
  for (const Ball& value : values) {
    const long prec = 64 + std::max(arb_bits(largest.raw()), arb_bits(value.raw()));
    largest = made<Ball>(arb_max, largest, value, prec);
  }
  return largest;
}

std::variant<Ball, NoGap> spectral_gap(const Form& form, const CriticalSet& set, Region region,
                                       long prec) {
  if (region == Region::sphere && !set.families.empty()) return NoGap::undecided_region;
  std::vector<Candidate> all;
  for (const CriticalFamily& family : set.families) all.push_back({&family.value, nullptr});
  for (const CriticalPoint& point : set.points) {
    const auto some = [&](auto test) {
      return std::any_of(point.vector.begin(), point.vector.end(), test);
    };
    if (region == Region::sphere) {
      if (some([](const Ball& x) { return x.is_negative(); })) continue;
      if (some([](const Ball& x) { return !x.is_positive() && !x.is_zero(); }))
        return NoGap::undecided_region;
    }
    all.push_back({&point.value, &point.vector});
  }
  require(!all.empty(), "a nonnegative tensor has a nonnegative eigenvector");
  const Candidate& top =
      *std::max_element(all.begin(), all.end(), [](const Candidate& a, const Candidate& b) {
        return arf_cmp(arb_midref(a.value->ball.raw()), arb_midref(b.value->ball.raw())) < 0;
      });
  std::vector<Ball> below;
  for (const Candidate& other : all) {
    if (!balls_meet(other.value->ball, top.value->ball)) {
      below.push_back(other.value->ball);
    } else if (&other != &top && !are_proved_tied(form, all, top, other)) {
      return NoGap::undecided_tie;
    }
  }
  if (below.empty()) return NoGap::one_eigenvalue;
  return div(sub(top.value->ball, largest_of(below), prec), Ball(2), prec);
}

}  // namespace zeig::core
