// A real point (u, v) of an affine chart, known exactly, and the sign of a polynomial there.
//
// A ball proves a sign other than zero. Zero is proved by Liouville's inequality: if Q has integer
// coefficients, the numbers a_i generate a field of degree at most D, and Q(a) is not zero, then
//   log |Q(a)| >= -D (log |Q|_1 + the sum of deg_i(Q) h(a_i)),
// with h the absolute logarithmic height. A ball that lies below this bound holds only the value 0.
#pragma once

#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "elimination/evaluator.hpp"
#include "elimination/root.hpp"

namespace zeig::core::elimination {

/// A sign that is out of reach. It never leaves this folder: the region becomes unresolved.
class Undecided : public Error {
 public:
  explicit Undecided(const std::string& what = "a zero could not be decided") : Error(what) {}
};

/// No loop of this folder goes past this precision.
inline constexpr long precision_cap = 1L << 22;

struct Coordinates {
  Ball u;
  Ball v;
};

/// Two coprime polynomials.
struct System {
  Evaluator f;
  Evaluator g;
  /// The values other than 0 that u can have at a common zero in the region. Computed once.
  std::function<const std::vector<Root>&(const Context&)> u_values;
};

/// For a root `v` of Res_u(f, g): proves that f and g have exactly one common root u over it, and
/// encloses that. Nothing when the precision is too low or the remainder sequence is not plain.
std::optional<Ball> only_common_root(const System& system, const Ball& v, long prec,
                                     const Context& context);

class Point {
 public:
  /// The `equations` vanish at the point.
  Point(Root u, Root v, std::vector<Evaluator> equations = {});
  /// only_common_root() gave `u`, which is not zero, at the precision `prec`.
  Point(std::shared_ptr<const System> system, Root v, Ball u, long prec);

  /// Each coordinate is exactly zero or has this relative accuracy.
  Coordinates enclosure(long bits, const Context& context);
  /// The first call may cost a second resultant.
  Root& u(const Context& context);
  Root& v() { return v_; }
  const std::vector<Evaluator>& equations() const { return equations_; }

  /// Which of the problem's charts the point is in.
  std::size_t chart = 0;
  /// At most this many complex solutions of the equations have the same v.
  long sharing = std::numeric_limits<long>::max();

 private:
  Ball lifted(long bits, const Context& context);

  std::optional<Root> u_;
  Root v_;
  std::vector<Evaluator> equations_;
  std::shared_ptr<const System> system_;
  Ball lifted_;
  /// The bits that only_common_root() lost.
  long loss_ = 0;
};

/// A polynomial of this size in the coordinates of each of the points is zero or at least
/// 2^-result in magnitude. Infinite when the points or the polynomial are not known exactly.
double gap_bits(const std::optional<Size>& size, const std::vector<Point*>& points,
                const Context& context);
bool is_within_gap(const Ball& ball, double gap);

/// The sign of such a polynomial's value, which `value` encloses at a given precision.
int sign_of(const std::function<Ball(long)>& value, const std::optional<Size>& size,
            const std::vector<Point*>& points, const Context& context);
int sign_at(const Evaluator& p, Point& point, const Context& context);

/// parallel_for, unless all the work is less than a thread's start. `cost` is about the number of
/// operations on small balls for one index.
void for_each_index(const Context& context, std::size_t count, double cost,
                    const std::function<void(std::size_t)>& body);

}  // namespace zeig::core::elimination
