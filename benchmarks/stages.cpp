// Prints the seconds that each stage of elimination takes, on one thread, for the generic integer
// qutrit form in a file: reading, the resultant, the squarefree test, isolation, refinement, and
// then reading together with the whole method. benchmarks/run.py turns them into shares.
#include <chrono>
#include <fstream>
#include <iostream>
#include <sstream>

#include "base/require.hpp"
#include "elimination/elimination.hpp"
#include "io/expression.hpp"
#include "resultant/modular_gcd.hpp"
#include "resultant/resultant.hpp"
#include "roots/roots.hpp"

namespace zeig::core {
namespace {

/// Prints the time that `stage` takes, and gives its result.
template <class Stage>
auto timed(const Stage& stage) {
  const auto start = std::chrono::steady_clock::now();
  auto result = stage();
  std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()
            << '\n';
  return result;
}

/// P_u - u P_3 for level 0, or P_v - v P_3 for level 1, at x3 = 1.
BivariatePoly equation(const Form& form, Level level) {
  const std::vector<Integer> coefficients = integer_coefficients(form).value().coefficients;
  BivariatePoly f(form.order() + 1);
  for (std::size_t k = 0; k < coefficients.size(); ++k) {
    const std::vector<std::uint32_t> powers = exponents_of(form.terms()[k].monomial, 3);
    const auto add_term = [&](long step, long factor) {
      if (factor == 0) return;
      IntPoly& row = f[powers[0] + (level == 0 ? step : 0)];
      const long power = powers[1] + (level == 1 ? step : 0);
      row.set_coefficient(power, row.coefficient(power) + coefficients[k] * factor);
    };
    add_term(-1, powers[level]);
    add_term(1, -static_cast<long>(powers[2]));
  }
  return f;
}

void print_stages(const std::string& text) {
  const Context context;
  const auto read = [&] { return std::get<Form>(parse_state(text, {}, context).state); };
  const Form form = timed(read);
  const long m = form.order();
  const BivariatePoly f = equation(form, 0);
  const BivariatePoly g = equation(form, 1);
  const IntPoly d = timed([&] { return resultant(f, g, context, m * m - m + 1); });
  require(timed([&] { return proved_squarefree(d, context); }), "the form is generic");
  auto intervals = timed([&] { return isolate_roots(d, RootRange::real, context); });
  const CriticalRequest request{Region::sphere};
  timed([&] {
    for (RootInterval& root : intervals) refine_root(d, root, request.bits, context);
    return true;
  });
  timed([&] { return elimination::critical_points(read(), request, context); });
}

}  // namespace
}  // namespace zeig::core

int main(int argc, char** argv) {
  try {
    std::ifstream file(argc == 2 ? argv[1] : "");
    if (!file) throw zeig::InputError("usage: stages FILE");
    std::ostringstream text;
    text << file.rdbuf();
    zeig::core::print_stages(text.str());
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
