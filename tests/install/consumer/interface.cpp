// The public interface, as a program outside the checkout sees it. Its argument is zeig's version.
#include <zeig/zeig.hpp>

#if defined(ulong) || defined(slong) || defined(WORD) || defined(MIN) || defined(FLINT_BITS)
#error "FLINT's macros leak from zeig/zeig.hpp"
#endif

#include <chrono>
#include <future>
#include <iostream>
#include <thread>
#include <zeig/arb.hpp>

#if defined(__GLIBC__) && __GLIBC__ * 100 + __GLIBC_MINOR__ >= 233
#include <malloc.h>
#define COUNTS_MEMORY
#endif

namespace {

void expect(bool holds, const char* fact) {
  if (!holds) throw std::logic_error(std::string("not true: ") + fact);
}

bool holds(const zeig::Interval& interval, const mpq_class& value) {
  return interval.lower <= value && value <= interval.upper;
}

zeig::Options with_digits(long digits) {
  zeig::Options options;
  options.digits = digits;
  return options;
}

void exact_numbers() {
  const zeig::Complex third{mpq_class(1, 3), 0};
  const zeig::Complex imaginary{0, mpq_class(1, 3)};
  const auto w =
      zeig::State::from_kets({{{0, 0, 1}, third}, {{0, 1, 0}, imaginary}, {{1, 0, 0}, third}});
  expect(holds(zeig::measure(w).overlap, mpq_class(2, 3)), "G of W is 2/3");
  const auto pair = zeig::State::from_array({{3, 0}, {0, 0}, {0, 0}, {4, 0}}, {4});
  expect(zeig::prove(pair, "G == 4/5").verdict == zeig::Verdict::proved, "G of (3, 4) is 4/5");
}

void every_question() {
  const auto ghz = zeig::State::parse("ghz(3)");
  expect(zeig::spectrum(ghz).eigenpairs.size() == 3, "GHZ has three nonnegative eigenpairs");
  expect(zeig::to_json(zeig::eliminate(ghz)).starts_with('{'), "results have JSON");
  expect(zeig::power(ghz).lower > mpq_class(7, 10), "the power method finds 1/sqrt(2)");
  expect(!zeig::embed(ghz).form.empty(), "there is an embedding");
  expect(zeig::certificate(ghz).find("\"upper\"") != std::string::npos, "a certificate has bounds");
}

void errors_cross_the_boundary() {
  try {
    zeig::State::parse("|01> + |0>");
  } catch (const zeig::InputError&) {
    return;
  }
  expect(false, "bad input throws InputError");
}

void balls() {
  const zeig::Interval overlap =
      zeig::measure(zeig::State::parse("w(3)"), with_digits(100)).overlap;
  arb_t ball;
  fmpq_t end;
  arb_init(ball);
  fmpq_init(end);
  for (const slong prec : {2, 53, 1000}) {
    zeig::to_arb(ball, overlap, prec);
    for (const mpq_class& value : {overlap.lower, overlap.upper}) {
      fmpq_set_str(end, value.get_str().c_str(), 10);
      expect(arb_is_finite(ball) && arb_contains_fmpq(ball, end), "a ball holds both endpoints");
    }
  }
  zeig::to_arb(ball, overlap);
  expect(arb_rel_accuracy_bits(ball) > 330, "a ball keeps 100 digits");
  fmpq_clear(end);
  arb_clear(ball);
}

void threads_share_a_state() {
  const auto state = zeig::State::parse("sqrt(2)*sym(2,1,1) + cos(1)*sym(0,2,2) + sym(4,0,0)");
  const auto answer = [&] { return zeig::to_json(zeig::measure(state, with_digits(60))); };
  std::vector<std::future<std::string>> answers(8);
  for (auto& each : answers) each = std::async(std::launch::async, answer);
  const std::string alone = answer();
  for (auto& each : answers) expect(each.get() == alone, "every thread gets the same answer");
}

// On seven qubits the search starts, and would take minutes.
void cancellation() {
  std::vector<zeig::Complex> values;
  for (long k = 0; k < 128; ++k) values.push_back({k * k * k % 17 - 8, k * k % 23 - 11});
  const auto state = zeig::State::from_array(values, {128});
  std::atomic<bool> cancel = false;
  zeig::Options options;
  options.time_limit = 0;
  options.cancel = &cancel;
  auto running = std::async(std::launch::async, [&] { return zeig::measure(state, options); });
  running.wait_for(std::chrono::milliseconds(100));
  cancel = true;
  const zeig::Measure result = running.get();
  expect(result.status == zeig::Status::partial && result.overlap.lower < result.overlap.upper,
         "a cancelled call returns bounds");
}

void short_threads_leave_nothing() {
#ifdef COUNTS_MEMORY
  const auto in_use_after = [](int threads) {
    for (int k = 0; k < threads; ++k) {
      std::thread([] { zeig::State::parse("3^200*w(3)"); }).join();
      std::thread([] { zeig::measure(zeig::State::parse("w(3)"), with_digits(100)); }).join();
    }
    return mallinfo2().uordblks;
  };
  const std::size_t before = in_use_after(5);
  // FLINT's cache of integers alone is over 100 kB for each thread.
  expect(in_use_after(50) < before + 500'000, "a thread frees its caches when it ends");
#endif
}

}  // namespace

int main(int argc, char** argv) try {
  expect(argc == 2 && zeig::version() == argv[1], "the library has the package's version");
  exact_numbers();
  every_question();
  errors_cross_the_boundary();
  balls();
  threads_share_a_state();
  cancellation();
  short_threads_leave_nothing();
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
