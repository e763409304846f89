// Conversion between an integer and its residues modulo many primes (FLINT's comb).
#pragma once

#include <vector>

#include "arith/flint.hpp"

namespace zeig::core {

class RemainderTree {
 public:
  explicit RemainderTree(std::vector<ulong> primes) : primes_(std::move(primes)) {
    fmpz_comb_init(comb_, primes_.data(), std::ssize(primes_));
  }
  RemainderTree(const RemainderTree&) = delete;
  RemainderTree& operator=(const RemainderTree&) = delete;
  ~RemainderTree() { fmpz_comb_clear(comb_); }

  /// The scratch space of one thread.
  class Converter {
   public:
    explicit Converter(const RemainderTree& tree) : tree_(tree) {
      fmpz_comb_temp_init(scratch_, tree.comb_);
    }
    Converter(const Converter&) = delete;
    Converter& operator=(const Converter&) = delete;
    ~Converter() { fmpz_comb_temp_clear(scratch_); }

    void reduce(std::vector<ulong>& residues, const fmpz* value) {
      fmpz_multi_mod_ui(residues.data(), value, tree_.comb_, scratch_);
    }
    /// The integer of least magnitude with these residues.
    void reconstruct(fmpz* value, const std::vector<ulong>& residues) {
      fmpz_multi_CRT_ui(value, residues.data(), tree_.comb_, scratch_, 1);
    }

   private:
    const RemainderTree& tree_;
    fmpz_comb_temp_t scratch_;
  };

 private:
  std::vector<ulong> primes_;
  fmpz_comb_t comb_;
};

}  // namespace zeig::core
