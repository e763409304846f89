// Seeded forms of dimension 2 and 3, most of them degenerate in some way.
#pragma once

#include <array>
#include <string>

#include "base/random.hpp"

namespace zeig::campaign {

/// A form as text in the letters A, B and C, which stand for its variables.
struct RandomForm {
  std::string text;
  unsigned dimension;
  bool nonnegative;

  /// With the letters replaced by these linear forms.
  std::string in(const std::array<std::string, 3>& variables) const {
    std::string result;
    for (const char c : text) {
      result += c >= 'A' && c <= 'C' ? "(" + variables.at(c - 'A') + ")" : std::string(1, c);
    }
    return result;
  }
  std::string plain() const { return in({"x1", "x2", "x3"}); }
};

class FormSource {
 public:
  explicit FormSource(std::uint64_t seed) : random_(seed) {}

  RandomForm next() {
    dimension_ = random_.between(0, 3) == 0 ? 2 : 3;
    nonnegative_ = random_.between(0, 1) == 0;
    const long order = random_.between(2, dimension_ == 2 ? 8 : 5);
    return {of_order(order), dimension_, nonnegative_};
  }

 private:
  std::string of_order(long order) {
    const std::string sphere = dimension_ == 2 ? "(A^2+B^2)" : "(A^2+B^2+C^2)";
    const long low = random_.between(1, order - 1);
    switch (random_.between(0, 9)) {
      case 0:
        return sum(low, 2) + "*" + sum(order - low, 3);
      case 1:
        return sum(1, 3) + "^2*" + sum(order - 2, 2);
      case 2:
        return sphere + "*" + sum(order - 2, 2) + "+" + sum(order, 1);
      case 3:
        return "(A^2+B^2)*" + sum(order - 2, 2);
      case 4:
        return sum(order, 3) + "+" + sum(order, 1) + "/10^" +
               std::to_string(random_.between(8, 40));
      case 5:
        return mirrored(sum(order, 2));
      case 6:
        return sum(order, 12);
      default:
        return sum(order, 4);
    }
  }

  // Invariant under swapping the first two levels.
  static std::string mirrored(const std::string& text) {
    std::string swapped = text;
    for (char& c : swapped) c = c == 'A' ? 'B' : (c == 'B' ? 'A' : c);
    return text + "+" + swapped;
  }

  std::string sum(long order, long most_terms) {
    std::string text = "(";
    for (long term = random_.between(1, most_terms); term > 0; --term) {
      text += nonnegative_ || random_.between(0, 1) == 0 ? "+" : "-";
      text += std::to_string(random_.between(1, 3));
      for (long k = 0; k < order; ++k)
        text += std::string("*") + static_cast<char>('A' + random_.between(0, dimension_ - 1));
    }
    return text + ")";
  }

  core::Random random_;
  unsigned dimension_ = 3;
  bool nonnegative_ = true;
};

}  // namespace zeig::campaign
