// A differential campaign: campaign CASES [FIRST_SEED].
//
// Each seed gives one form. Elimination and subdivision must agree on it, and its real spectrum
// must survive a change of coordinates. A disagreement is printed with its seed.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <stdexcept>

#include "base/context.hpp"
#include "campaign/forms.hpp"
#include "zeig/zeig.hpp"

namespace zeig::campaign {
namespace {

// Subdivision cannot finish on a degenerate form, but what it has proved by then must still hold.
constexpr double subdivision_seconds = 0.02;
constexpr long spectrum_digits = 60;

void expect(bool fact, const char* what) {
  if (!fact) throw std::runtime_error(what);
}

bool meet(const Interval& a, const Interval& b) { return a.lower <= b.upper && b.lower <= a.upper; }

bool same_value(const Eigenpair& a, const Eigenpair& b) {
  return meet(a.value, b.value) && a.kind == b.kind;
}

bool same_pair(const Eigenpair& a, const Eigenpair& b) {
  return same_value(a, b) && std::equal(a.vector.begin(), a.vector.end(), b.vector.begin(), meet);
}

// Whether each of `some` has a partner of its own in `all`.
template <class Entry, class Same>
bool is_among(const std::vector<Entry>& some, std::vector<Entry> all, const Same& same) {
  return std::all_of(some.begin(), some.end(), [&](const Entry& entry) {
    const auto partner = std::find_if(all.begin(), all.end(),
                                      [&](const Entry& other) { return same(entry, other); });
    if (partner == all.end()) return false;
    all.erase(partner);
    return true;
  });
}

State state_of(const RandomForm& form, const std::string& text) {
  return State::parse(text, {.dims = {form.dimension}});
}

Spectrum eliminated(const State& state, bool real) {
  Spectrum result = spectrum(
      state,
      {.digits = spectrum_digits, .method = Method::elimination, .real = real, .threads = 1});
  expect(result.status == Status::certified, "elimination is complete");
  return result;
}

std::string compare_spectra(const State& state, bool real) {
  const Spectrum exact = eliminated(state, real);
  const Spectrum searched = spectrum(state, {.digits = spectrum_digits,
                                             .method = Method::subdivision,
                                             .real = real,
                                             .threads = 1,
                                             .time_limit = subdivision_seconds});
  expect(is_among(searched.eigenpairs, exact.eigenpairs, same_pair),
         "elimination has each pair of subdivision");
  if (searched.status == Status::partial) return "spectrum, subdivision partial";
  expect(searched.eigenpairs.size() == exact.eigenpairs.size() &&
             searched.families.size() == exact.families.size(),
         "the methods list the same");
  return "spectrum, both complete";
}

std::string compare_measures(const State& state) {
  const Measure exact = measure(state, {.digits = 30, .method = Method::elimination, .threads = 1});
  const Measure searched = measure(
      state, {.method = Method::subdivision, .threads = 1, .time_limit = subdivision_seconds});
  expect(exact.status == Status::certified, "elimination gives G");
  expect(meet(exact.overlap, searched.overlap), "the methods agree on G");
  return searched.status == Status::certified ? "G, both certified" : "G, subdivision partial";
}

std::string compare_coordinates(const RandomForm& form, const State& state, bool rotate) {
  using Variables = std::array<std::string, 3>;
  const Variables rotation = form.dimension == 2
                                 ? Variables{"(3x1-4x2)/5", "(4x1+3x2)/5", ""}
                                 : Variables{"(x1+2x2+2x3)/3", "(2x1+x2-2x3)/3", "(2x1-2x2+x3)/3"};
  const Variables permutation =
      form.dimension == 2 ? Variables{"x2", "x1", ""} : Variables{"x3", "x1", "x2"};
  const Spectrum before = eliminated(state, true);
  const Spectrum after = eliminated(state_of(form, form.in(rotate ? rotation : permutation)), true);
  // For odd order and value zero, x and -x swap maximum and minimum, and either may be listed.
  const bool odd = before.dims.size() % 2 == 1;
  const auto same = [&](const Eigenpair& a, const Eigenpair& b) {
    return odd && a.value.upper == 0 ? b.value.upper == 0 : same_value(a, b);
  };
  expect(before.eigenpairs.size() == after.eigenpairs.size() &&
             is_among(before.eigenpairs, after.eigenpairs, same),
         "the pairs are invariant");
  expect(before.families.size() == after.families.size() &&
             is_among(before.families, after.families,
                      [](const Family& a, const Family& b) { return meet(a.value, b.value); }),
         "the families are invariant");
  return before.families.empty() ? "coordinates, isolated pairs" : "coordinates, with families";
}

std::string run_case(const RandomForm& form, std::uint64_t seed) {
  std::optional<State> state;
  try {
    state = state_of(form, form.plain());
  } catch (const InputError& error) {
    expect(std::string_view(error.what()).find("is zero") != std::string_view::npos, error.what());
    return "skipped, the terms cancel";
  }
  const bool variant = (seed / 4) % 2 == 0;
  if (seed % 4 == 0) return compare_coordinates(form, *state, variant);
  return form.nonnegative && seed % 4 != 1 ? compare_measures(*state)
                                           : compare_spectra(*state, variant);
}

int run(std::size_t count, std::uint64_t first_seed) {
  std::mutex mutex;
  std::map<std::string, long> counts;
  long failed = 0;
  core::parallel_for(core::Context(Options{.time_limit = 0}), count, [&](std::size_t k) {
    const RandomForm form = FormSource(first_seed + k).next();
    try {
      const std::string outcome = run_case(form, first_seed + k);
      const std::lock_guard lock(mutex);
      ++counts[outcome];
    } catch (const std::exception& error) {
      const std::lock_guard lock(mutex);
      fmt::print("seed {}, dimension {}: {}\n  failed: {}\n", first_seed + k, form.dimension,
                 form.plain(), error.what());
      std::fflush(stdout);
      ++failed;
    }
  });
  for (const auto& [outcome, number] : counts) fmt::print("{:8} {}\n", number, outcome);
  fmt::print("{} passed, {} failed\n", static_cast<long>(count) - failed, failed);
  return failed == 0 && count > 0 ? 0 : 1;
}

}  // namespace
}  // namespace zeig::campaign

int main(int count, char** values) {
  const auto argument = [&](int index, unsigned long usual) {
    return index < count ? std::strtoul(values[index], nullptr, 10) : usual;
  };
  return zeig::campaign::run(argument(1, 300), argument(2, 0));
}
