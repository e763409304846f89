#include <fmt/core.h>

#include "io/expression.hpp"
#include "power/embedding.hpp"
#include "solve/answer.hpp"
#include "state/symmetry.hpp"

namespace zeig {
namespace core {
namespace {

std::string variables_note(const std::vector<Level>& dims) {
  constexpr std::size_t most_named = 6;
  std::string note = "the variables are the levels of each party in turn:";
  long first = 1;
  for (std::size_t party = 0; party < dims.size(); first += dims[party++]) {
    if (party < most_named || party + 1 == dims.size()) {
      note += fmt::format("{} x{} to x{}", party > 0 ? "," : "", first, first + dims[party] - 1);
    } else if (party == most_named) {
      note += ", ...";
    }
  }
  return note;
}

Embedding embedding_of(const Input& input, const Options& options) {
  Embedding result;
  begin_answer(result, input);
  const Tensor tensor = expanded(input.state);
  const bool normalize = options.normalize.value_or(input.is_state);
  const Number square_norm = tensor.norm_squared();
  const std::string over_norm = equal(square_norm, Number(1)) == Truth::yes
                                    ? ""
                                    : fmt::format("/sqrt({})", square_norm.str());

  result.form = expression_of(symmetric_embedding(tensor));
  if (normalize && !over_norm.empty()) result.form = fmt::format("({}){}", result.form, over_norm);
  result.factor =
      fmt::format("sqrt({0}^{0})/{1}{2}", tensor.order(),
                  made<Integer>(fmpz_fac_ui, tensor.order()).str(), normalize ? "" : over_norm);

  result.notes.emplace_back(normalize
                                ? "the state was normalised"
                                : "the tensor was taken as given, and the factor holds its norm");
  result.notes.push_back(variables_note(tensor.dims()));
  if (tensor.is_real() != Truth::yes) {
    result.notes.emplace_back(
        "the form is complex, so it has no Z-spectral radius; the factor times its largest "
        "magnitude on complex unit vectors is G");
  } else if (tensor.is_nonnegative() != Truth::yes) {
    result.notes.emplace_back(
        "with negative entries the factor gives the largest overlap with a real product state, "
        "which can be less than G");
  }
  return result;
}

}  // namespace
}  // namespace core

Embedding embed(const State& state, const Options& options) {
  core::check_options(options);
  if (options.method != Method::automatic && options.method != Method::embedding) {
    throw InputError("embed shows the embedding only");
  }
  return core::embedding_of(state.input(), options);
}

}  // namespace zeig
