// Proves that E_G > 0.2431 for ALL s in [0, 1], for psi(s) = sqrt(s) W + sqrt(1-s) W-bar.
//
// The least value is 1/4, at s = 1/2. The proof covers [0, 1] with cells, and in each uses:
//
// 1. zeig's upper bound on G at the cell's centre t.
// 2. Stability: G(psi(s)) <= G(psi(t)) + |psi(s) - psi(t)|.
// 3. W and W-bar are orthonormal, and (sqrt(s) - sqrt(t))^2 <= (s - t)^2 / t, so
//    |psi(s) - psi(t)|^2 <= (s - t)^2 / (t (1 - t)).
//
// Every number is a fraction, so no step rounds. An argument such as 7/8 replaces the ceiling on G.
//
//     c++ -std=c++20 family.cpp $(pkg-config --cflags --libs zeig)
#include <iostream>
#include <string>
#include <vector>
#include <zeig/zeig.hpp>

namespace {

struct Cell {
  mpq_class centre;
  mpq_class radius;
};

/// These bounds hold even if the result is partial.
zeig::Interval overlap_at(const mpq_class& s) {
  const std::string text =
      "sqrt(" + s.get_str() + ")*w(3) + sqrt(1-" + s.get_str() + ")*dicke(3,2)";
  return zeig::measure(zeig::State::parse(text)).overlap;
}

int prove_ceiling(const mpq_class& ceiling) {
  const mpq_class smallest_radius(1, 1 << 20);
  std::vector<Cell> open_cells{{mpq_class(1, 2), mpq_class(1, 2)}};
  int closed = 0;
  while (!open_cells.empty()) {
    const auto [t, radius] = open_cells.back();
    open_cells.pop_back();
    const zeig::Interval overlap = overlap_at(t);
    const mpq_class margin = ceiling - overlap.upper;
    if (margin > 0 && margin * margin > radius * radius / (t * (1 - t))) {
      ++closed;
    } else if (overlap.lower >= ceiling) {
      std::cout << "refuted: G >= " << ceiling << " at s = " << t << "\n";
      return 1;
    } else if (radius < smallest_radius) {
      std::cout << "undecided near s = " << t << "\n";
      return 3;
    } else {
      open_cells.push_back({t - radius / 2, radius / 2});
      open_cells.push_back({t + radius / 2, radius / 2});
    }
  }
  std::cout << "proved: G < " << ceiling << ", so E_G > " << 1 - ceiling * ceiling
            << ", for all s in [0, 1] (" << closed << " cells)\n";
  return 0;
}

}  // namespace

int main(int argc, char** argv) try {
  mpq_class ceiling(argc > 1 ? argv[1] : "87/100", 10);
  ceiling.canonicalize();
  return prove_ceiling(ceiling);
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 2;
}
