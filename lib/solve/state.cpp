// The public State.
#include <fmt/core.h>

#include "arith/thread_caches.hpp"
#include "files/read.hpp"
#include "io/decimal.hpp"
#include "zeig/zeig.hpp"

namespace zeig {
namespace {

State owning(core::Input input) {
  return State(std::make_shared<const core::Input>(std::move(input)));
}

core::Number number_of(const Complex& z) {
  const core::Number re = core::from_gmp(z.re);
  return z.im == 0 ? re : re + core::Number::i() * core::from_gmp(z.im);
}

}  // namespace

State State::parse(std::string_view text, const ReadOptions& options) {
  core::free_caches_at_thread_exit();
  return owning(core::read_state(text, options, {}));
}

State State::load(const std::filesystem::path& file, const ReadOptions& options) {
  core::free_caches_at_thread_exit();
  return owning(core::load_state(file, options, {}));
}

State State::from_kets(const std::vector<Ket>& kets, const ReadOptions& options) {
  core::free_caches_at_thread_exit();
  std::vector<core::Level> labels;
  std::vector<core::Number> amplitudes;
  for (const Ket& ket : kets) {
    if (ket.levels.size() != kets.front().levels.size()) {
      throw InputError(fmt::format("kets of unequal length: ket {} has {} parties, the first {}",
                                   amplitudes.size() + 1, ket.levels.size(),
                                   kets.front().levels.size()));
    }
    labels.insert(labels.end(), ket.levels.begin(), ket.levels.end());
    amplitudes.push_back(number_of(ket.amplitude));
  }
  if (labels.empty()) throw InputError("a state needs at least one ket with at least one party");
  return owning(core::ket_state(std::move(labels), std::move(amplitudes), options));
}

State State::from_array(const std::vector<Complex>& values, const std::vector<std::uint32_t>& shape,
                        const ReadOptions& options) {
  core::free_caches_at_thread_exit();
  core::Integer count = 1;
  for (const std::uint32_t length : shape) count *= long{length};
  if (count != std::ssize(values)) {
    throw InputError(
        fmt::format("the shape holds {} entries, but there are {}", count.str(), values.size()));
  }
  std::vector<core::Number> numbers;
  numbers.reserve(values.size());
  for (const Complex& value : values) numbers.push_back(number_of(value));
  return owning(core::array_state(std::move(numbers), {shape.begin(), shape.end()}, options));
}

std::vector<std::uint32_t> State::dims() const { return core::dims_of(input_->state); }

const std::vector<std::string>& State::warnings() const { return input_->warnings; }

std::string_view version() { return ZEIG_VERSION; }

}  // namespace zeig
