#include "subdivision/general.hpp"

namespace zeig::core::subdivision {

OverlapBounds maximum(const Tensor& tensor, const Accuracy&, const Context&) {
  OverlapBounds bounds = trivial_bounds(tensor);
  bounds.shortfall = "only the trivial bounds are known";
  return bounds;
}

}  // namespace zeig::core::subdivision
