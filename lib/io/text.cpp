#include "io/text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/decimal.hpp"
#include "io/words.hpp"

namespace zeig::core {
namespace {

// Longer vectors are shown by their nonzero entries.
constexpr std::size_t longest_plain_vector = 16;
constexpr long proof_digits = 30;

std::string parties_text(const std::vector<std::uint32_t>& dims) {
  if (std::adjacent_find(dims.begin(), dims.end(), std::not_equal_to()) != dims.end()) {
    return fmt::format("{} parties of dimensions {}", dims.size(), fmt::join(dims, " x "));
  }
  const char* plural = dims.size() == 1 ? "" : "s";
  if (dims[0] == 2 || dims[0] == 3) {
    return fmt::format("{} {}{}", dims.size(), dims[0] == 2 ? "qubit" : "qutrit", plural);
  }
  return fmt::format("{} qudit{} of dimension {}", dims.size(), plural, dims[0]);
}

std::string notes_text(const Answer& answer, const char* prefix = "note: ") {
  std::string text;
  for (const std::string& note : answer.notes) text += prefix + note + "\n";
  return text;
}

std::string polynomial_in_t(const std::vector<mpz_class>& coefficients) {
  std::string text;
  for (long k = std::ssize(coefficients) - 1; k >= 0; --k) {
    if (coefficients[k] == 0) continue;
    if (!text.empty()) text += coefficients[k] < 0 ? " - " : " + ";
    const mpz_class size = abs(coefficients[k]);
    if (size != 1 || k == 0) text += size.get_str() + (k > 0 ? "*" : "");
    if (k > 0) text += k > 1 ? fmt::format("t^{}", k) : "t";
  }
  return text;
}

std::string exact_text(const Interval& interval) {
  if (!interval.exact) return "";
  const std::string& closed = interval.exact->closed_form;
  return fmt::format("{}a root of {}", closed.empty() ? "" : "= " + closed + ", ",
                     polynomial_in_t(interval.exact->minimal_polynomial));
}

std::string quantity_line(const char* name, const Interval& interval, long digits) {
  const std::string value = proved_text(interval, digits);
  const std::string exact = exact_text(interval);
  return fmt::format("{:<10}{} {}{}\n", name, value[0] == '[' ? "in" : " =", value,
                     exact.empty() ? "" : "  " + exact);
}

std::string complex_text(const Complex& z, long places) {
  if (z.re == 0 && z.im == 0) return "0";
  const auto part = [&](const mpq_class& x) {
    return round_to_places(from_gmp(x), places, Rounding::nearest);
  };
  const Rational re = part(z.re);
  const Rational im = part(z.im);
  if (im.is_zero()) return decimal_text(re);
  if (re.is_zero()) return decimal_text(im) + "i";
  return fmt::format("{} {} {}i", decimal_text(re), im.sign() < 0 ? '-' : '+',
                     decimal_text(abs(im)));
}

std::string product_text(const std::vector<std::vector<Complex>>& vectors, std::size_t parties,
                         long places) {
  std::string text;
  for (std::size_t party = 0; party < vectors.size(); ++party) {
    const bool plain = vectors[party].size() <= longest_plain_vector;
    std::vector<std::string> entries;
    for (std::size_t level = 0; level < vectors[party].size(); ++level) {
      std::string entry = complex_text(vectors[party][level], places);
      if (plain) {
        entries.push_back(std::move(entry));
      } else if (entry != "0") {
        entries.push_back(fmt::format("level {}: {}", level, entry));
      }
    }
    text +=
        fmt::format("  {}: ({})\n",
                    vectors.size() < parties ? "each party" : fmt::format("party {}", party + 1),
                    fmt::join(entries, ", "));
  }
  return text;
}

std::string coordinates_text(const std::vector<Interval>& vector, long digits) {
  std::vector<std::string> entries;
  entries.reserve(vector.size());
  for (const Interval& x : vector) entries.push_back(proved_text(x, digits));
  return fmt::format("({})", fmt::join(entries, ", "));
}

std::string eigenpair_table(const Spectrum& result) {
  std::vector<std::string> values;
  std::size_t width = std::string_view("eigenvalue").size();
  for (const Eigenpair& pair : result.eigenpairs) {
    values.push_back(proved_text(pair.value, result.digits));
    width = std::max(width, values.back().size());
  }
  std::string text = fmt::format("\n{:<{}}  {:<10}  eigenvector\n", "eigenvalue", width, "kind");
  for (std::size_t k = 0; k < values.size(); ++k) {
    const Eigenpair& pair = result.eigenpairs[k];
    text += fmt::format("{:<{}}  {:<10}  {}\n", values[k], width, word(pair.kind),
                        coordinates_text(pair.vector, result.digits));
    if (pair.value.exact) text += "  " + exact_text(pair.value) + "\n";
  }
  return text;
}

std::string counted(std::size_t count, const char* one, const char* many) {
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

}  // namespace

std::string to_text(const Measure& result) {
  std::string text =
      fmt::format("{}{}{}: ", parties_text(result.dims), result.symmetric ? ", symmetric" : "",
                  result.nonnegative ? ", nonnegative" : "");
  text += result.status == Status::certified
              ? fmt::format("certified by {}\n", word(result.method))
              : fmt::format("PARTIAL, by {}; the bounds hold but are wider than asked\n",
                            word(result.method));
  text += quantity_line("G", result.overlap, result.digits);
  text += quantity_line("G^2", result.overlap_squared, result.digits);
  text += quantity_line("E_G", result.geometric_measure, result.digits);
  text += quantity_line("-log2 G^2", result.log_measure, result.digits);
  text +=
      result.status == Status::certified ? "nearest product state\n" : "best product state found\n";
  text += product_text(result.nearest, result.dims.size(), result.digits);
  if (!result.majorana.empty()) text += "Majorana points (theta, phi), not certified\n";
  for (const MajoranaPoint& point : result.majorana) {
    text += fmt::format("  ({:.9f}, {:.9f}){}\n", point.theta, point.phi,
                        point.multiplicity > 1 ? fmt::format(" x {}", point.multiplicity) : "");
  }
  return text + notes_text(result);
}

std::string to_text(const Spectrum& result) {
  std::string text = fmt::format(
      "order {}, dimension {}, {}: {} by {}\n{}{}{}\n", result.dims.size(), result.dims[0],
      result.normalized ? "normalised" : "not normalised",
      result.status == Status::certified ? "certified" : "PARTIAL,", word(result.method),
      counted(result.eigenpairs.size(),
              result.real ? "real Z-eigenpair (one of x and -x)" : "nonnegative Z-eigenpair",
              result.real ? "real Z-eigenpairs (one of x and -x)" : "nonnegative Z-eigenpairs"),
      result.families.empty() ? ""
                              : " and " + counted(result.families.size(), "family", "families"),
      result.unresolved.empty() ? ", proved complete" : "; there may be more");
  if (!result.eigenpairs.empty()) text += eigenpair_table(result);
  for (const Family& family : result.families) {
    text += fmt::format("\nfamily with eigenvalue {}{}{}\n  on {}\n  for example {}\n",
                        proved_text(family.value, result.digits), family.value.exact ? "  " : "",
                        exact_text(family.value), family.equation,
                        coordinates_text(family.vector, result.digits));
  }
  if (result.radius || !result.unresolved.empty()) text += "\n";
  if (result.radius) text += quantity_line("Z-spectral radius    ", *result.radius, result.digits);
  if (result.gap) text += quantity_line("gap kappa            ", *result.gap, result.digits);
  if (result.convergence_radius) {
    text += quantity_line("kappa / (m |A|_F)    ", *result.convergence_radius, result.digits);
  }
  for (const std::string& region : result.unresolved) text += "unresolved: " + region + "\n";
  return text + notes_text(result);
}

std::string to_text(const Elimination& result) {
  std::string text;
  for (const NamedPolynomial& polynomial : result.polynomials) {
    text += fmt::format("{} = {}\n", polynomial.name, polynomial.text);
  }
  if (!result.matrix.empty()) text += "Sylvester matrix\n";
  for (const auto& row : result.matrix) text += fmt::format("  [{}]\n", fmt::join(row, ", "));
  return text + notes_text(result);
}

std::string to_text(const Proof& result) {
  return fmt::format("{}: {}\n  {}\n  the left side is in {}\n", word(result.verdict), result.claim,
                     result.reason, bracket_text(result.value, proof_digits)) +
         notes_text(result);
}

std::string to_text(const PowerEstimate& result) {
  std::string text = fmt::format(
      "{}, {}{}: an estimate, with no upper bound\n", parties_text(result.dims),
      result.normalized ? "normalised" : "not normalised",
      result.irreducible ? (*result.irreducible ? ", irreducible" : ", reducible") : "");
  text +=
      fmt::format("estimate            {}\nproved lower bound  {}\n",
                  decimal_text(from_gmp(result.estimate)), decimal_text(from_gmp(result.lower)));
  text += fmt::format("{} of {}, shift {:.6g}\nbest vector\n",
                      counted(result.rounds, "round", "rounds"),
                      counted(result.starts, "start", "starts"), result.shift);
  return text + product_text(result.vectors, result.dims.size(), 12) + notes_text(result);
}

std::string to_text(const Embedding& result) {
  return fmt::format("{}# factor from this form's Z-spectral radius to G: {}\n{}\n",
                     notes_text(result, "# "), result.factor, result.form);
}

}  // namespace zeig::core
