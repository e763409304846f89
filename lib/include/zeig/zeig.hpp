// zeig: proved bounds on the geometric measure of entanglement, and Z-eigenpairs of tensors.
//
// Every function may be called from several threads at once, also on one State. Bad input throws
// InputError. Nothing here prints or exits.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "zeig/error.hpp"
#include "zeig/options.hpp"
#include "zeig/results.hpp"

namespace zeig {

namespace core {
struct Input;
}

struct Ket {
  /// One label for each party, counted from 0.
  std::vector<std::uint32_t> levels;
  Complex amplitude;
};

/// A pure state or a tensor, held exactly. Immutable and cheap to copy.
class ZEIG_API State {
 public:
  /// From an expression, or from the contents of a file in any format that zeig reads.
  static State parse(std::string_view text, const ReadOptions& options = {});
  static State load(const std::filesystem::path& file, const ReadOptions& options = {});
  /// Repeated kets add up.
  static State from_kets(const std::vector<Ket>& kets, const ReadOptions& options = {});
  /// The last axis varies fastest. One axis is a flat state vector, several are a tensor.
  static State from_array(const std::vector<Complex>& values,
                          const std::vector<std::uint32_t>& shape, const ReadOptions& options = {});

  /// The local dimension of each party.
  std::vector<std::uint32_t> dims() const;
  /// Doubts about the input that did not stop it from being read.
  const std::vector<std::string>& warnings() const;

  /// For zeig's own front ends; `core` is not part of the interface.
  explicit State(std::shared_ptr<const core::Input> input) : input_(std::move(input)) {}
  const core::Input& input() const { return *input_; }

 private:
  std::shared_ptr<const core::Input> input_;
};

/// G, the largest overlap of the normalised state with a product state, and what follows from it.
ZEIG_API Measure measure(const State& state, const Options& options = {});
/// The Z-eigenpairs of a real symmetric tensor.
ZEIG_API Spectrum spectrum(const State& state, const Options& options = {});
/// The exact polynomials of the elimination method, for symmetric qubits and qutrits.
ZEIG_API Elimination eliminate(const State& state, const Options& options = {});
/// Decides a claim such as "G == 2/3" or "E_G > 0.55".
ZEIG_API Proof prove(const State& state, std::string_view claim, const Options& options = {});
/// The shifted power method with restarts: an estimate and a proved lower bound.
ZEIG_API PowerEstimate power(const State& state, const Options& options = {});
/// The symmetric embedding.
ZEIG_API Embedding embed(const State& state, const Options& options = {});
/// The JSON text of a proof of bounds on G to `options.digits` digits, for zeig-check.
ZEIG_API std::string certificate(const State& state, const Options& options = {});

/// The JSON that the command prints with --json.
ZEIG_API std::string to_json(const Measure& result);
ZEIG_API std::string to_json(const Spectrum& result);
ZEIG_API std::string to_json(const Elimination& result);
ZEIG_API std::string to_json(const Proof& result);
ZEIG_API std::string to_json(const PowerEstimate& result);
ZEIG_API std::string to_json(const Embedding& result);

ZEIG_API std::string_view version();

}  // namespace zeig
