// What zeig answers. Member names follow the JSON output.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "zeig/options.hpp"

namespace zeig {

struct Exact {
  /// Constant term first, coprime integers, positive leading term.
  std::vector<mpz_class> minimal_polynomial;
  /// In the expression language; empty when there is no short one.
  std::string closed_form;
};

/// A closed interval that is proved to hold the value. The endpoints are finite decimals.
struct Interval {
  mpq_class lower;
  mpq_class upper;
  std::optional<Exact> exact;
};

struct Complex {
  mpq_class re;
  mpq_class im;
};

/// `partial`: all that is stated holds, but is wider or less complete than asked.
enum class Status { certified, partial };

/// What every answer has.
struct Answer {
  std::vector<std::uint32_t> dims;
  /// Sentences for the reader: how the input was read, why an answer is partial, and so on.
  std::vector<std::string> notes;
};

/// A point of the Bloch sphere in radians, to about double precision. Not a certified quantity.
struct MajoranaPoint {
  double theta = 0;
  double phi = 0;
  std::uint32_t multiplicity = 1;
};

struct Measure : Answer {
  Method method = Method::automatic;
  Status status = Status::partial;
  long digits = 0;
  Interval overlap;
  Interval overlap_squared;
  Interval geometric_measure;
  Interval log_measure;
  bool symmetric = false;
  bool nonnegative = false;
  /// One unit vector for each party, or a single one for a symmetric state.
  std::vector<std::vector<Complex>> nearest;
  /// For symmetric qubit states with signs or phases.
  std::vector<MajoranaPoint> majorana;
};

/// By the Hessian of the form on the sphere; `degenerate` when that is singular.
enum class Kind { maximum, minimum, saddle, degenerate };

struct Eigenpair {
  Interval value;
  std::vector<Interval> vector;
  Kind kind = Kind::degenerate;
};

/// An eigenvalue with infinitely many eigenvectors in the region.
struct Family {
  Interval value;
  /// One member.
  std::vector<Interval> vector;
  std::string equation;
};

struct Spectrum : Answer {
  Method method = Method::automatic;
  Status status = Status::partial;
  long digits = 0;
  bool normalized = false;
  bool real = false;
  std::vector<Eigenpair> eigenpairs;
  std::vector<Family> families;
  /// The Z-spectral radius, when the list determines it.
  std::optional<Interval> radius;
  /// kappa: half the distance from the radius to the next nonnegative eigenvalue.
  std::optional<Interval> gap;
  /// kappa / (m |A|_F): the power method reaches the radius from this close to a maximiser.
  std::optional<Interval> convergence_radius;
  /// The parts of the region that a partial answer leaves open.
  std::vector<std::string> unresolved;
};

struct NamedPolynomial {
  std::string name;
  /// Text that SymPy, Sage and PARI read.
  std::string text;
};

struct Elimination : Answer {
  std::vector<NamedPolynomial> polynomials;
  /// The coefficients of d, constant term first; {"0"} when it vanishes.
  std::vector<std::string> d;
  std::vector<std::vector<std::string>> matrix;
};

enum class Verdict { proved, refuted, undecided };

struct Proof : Answer {
  std::string claim;
  Verdict verdict = Verdict::undecided;
  /// The enclosure of the claim's left side that was reached.
  Interval value;
  std::string reason;
};

struct PowerEstimate : Answer {
  /// A finite decimal. Not certified.
  mpq_class estimate;
  /// A proved lower bound, a finite decimal.
  mpq_class lower;
  bool normalized = false;
  /// Unset when it was not decided.
  std::optional<bool> irreducible;
  double shift = 0;
  long starts = 0;
  long rounds = 0;
  /// One unit vector for each party, or a single one for a symmetric tensor.
  std::vector<std::vector<Complex>> vectors;
};

struct Embedding : Answer {
  /// The symmetric embedding S, as a form in the expression language.
  std::string form;
  /// G = factor * (Z-spectral radius of S), for a nonnegative state.
  std::string factor;
};

}  // namespace zeig
