// Runs one question about one state: reads it, answers within the time limit, and prints.
#pragma once

#include <string>

#include "settings.hpp"

namespace zeig::command {

enum class Question { measure, spectrum, eliminate, prove, power, embed };

struct StateRequest {
  Question question = Question::measure;
  /// An expression, a file's path, or "-".
  std::string state;
  std::string claim;
  /// Where to write a certificate; empty for none.
  std::string certificate;
};

Exit answer(const StateRequest& request, const Settings& settings);

}  // namespace zeig::command
