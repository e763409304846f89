// Seeded forms, and the checks that every answer must pass.
#pragma once

#include <boost/test/unit_test.hpp>
#include <string>
#include <vector>

#include "support/check.hpp"
#include "symmetric/symmetric.hpp"

namespace zeig::core::testing {

enum class Signs { nonnegative, real, complex };

/// A sum of `terms` random monomials in these linear forms.
inline std::string random_form_text(Random random, long order,
                                    const std::vector<std::string>& variables, long terms,
                                    Signs signs, long largest = 99) {
  std::string text = "0*" + variables[0] + "^" + std::to_string(order);
  for (long k = 0; k < terms; ++k) {
    const long sign = signs != Signs::nonnegative && random.between(0, 1) == 1 ? -1 : 1;
    text += "+(" + std::to_string(sign * random.between(1, largest));
    if (signs == Signs::complex)
      text += "+i*(" + std::to_string(random.between(-largest, largest)) + ")";
    // An irrational first term cannot cancel, so the form is not zero.
    text += k == 0 ? ")*sqrt(2)" : ")";
    for (long party = 0; party < order; ++party) {
      text += "*" + variables[random.between(0, static_cast<long>(variables.size()) - 1)];
    }
  }
  return text;
}

inline std::vector<std::string> plain_variables(long dimension) {
  std::vector<std::string> names;
  for (long k = 1; k <= dimension; ++k) names.push_back("x" + std::to_string(k));
  return names;
}

inline Form random_form(Random& random, long order, long dimension, long terms, Signs signs) {
  return form(
      random_form_text(Random(random.next()), order, plain_variables(dimension), terms, signs),
      dimension);
}

/// All Dicke states of this many qubits, with the amplitudes amplitude(ones).
template <class Amplitude>
Form dicke_sum(long order, const Amplitude& amplitude) {
  std::string text;
  for (long k = 0; k <= order; ++k) {
    text +=
        "+(" + amplitude(k) + ")*dicke(" + std::to_string(order) + "," + std::to_string(k) + ")";
  }
  return form(text.substr(1));
}

inline Accuracy accuracy_of(long digits) { return {Rational(3, 10) * pow(Rational(10), -digits)}; }

inline void check_witness(const Form& form, const OverlapBounds& bounds, const Accuracy& accuracy) {
  const Ball reached = overlap(form, bounds.witness, accuracy.bits() + 64);
  BOOST_TEST((reached.upper() >= bounds.lower * (1 - accuracy.tolerance)));
  BOOST_TEST((reached.lower() <= bounds.upper));
}

inline OverlapBounds certified(const Form& form, long digits, const Context& context = {}) {
  const Accuracy accuracy = accuracy_of(digits);
  OverlapBounds bounds = symmetric::maximum(form, accuracy, context);
  BOOST_TEST(bounds.reaches(accuracy), "partial: " << bounds.shortfall);
  check_witness(form, bounds, accuracy);
  return bounds;
}

}  // namespace zeig::core::testing
