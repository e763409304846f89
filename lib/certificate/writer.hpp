// What a certificate holds, and its JSON text.
#pragma once

#include "certificate/transposes.hpp"

namespace zeig::core::certify {

/// The nonzero entries of one vector for each party, or of one that all share.
using Witness = std::vector<std::map<Level, Gaussian>>;

struct UpperProof {
  Model model;
  /// No overlap of the model has a square above bound / 2^bits.
  Integer bound;
  std::vector<Transpose> transposes;
  std::vector<std::string> leaves;
};

struct Certificate {
  std::string state;
  Rational lower;
  Rational upper;
  Rational uncertainty;
  Witness witness;
  UpperProof proof;
};

std::string json_text(const Certificate& certificate);

}  // namespace zeig::core::certify
