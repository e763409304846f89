// A simple zero of as many equations as variables, proved and refined by interval Newton steps.
#pragma once

#include <memory>

#include "base/context.hpp"
#include "eigenpairs/system.hpp"

namespace zeig::core::eigenpairs {

class SimpleRoot {
 public:
  /// The zero that Newton's method reaches from the centre of `start`, when it can be proved.
  /// Of more equations than variables, the most independent ones are used and the rest ignored.
  static std::optional<SimpleRoot> near(std::shared_ptr<const System> system, const Point& start,
                                        long prec, const Context& context);

  const System& system() const { return *system_; }
  /// The equations that define this zero. Their Jacobian is invertible there.
  const std::vector<std::size_t>& rows() const { return rows_; }

  const Point& enclosure() const { return enclosure_; }
  /// Narrows each coordinate to a radius below 2^-bits. False when that did not succeed.
  bool refine(long bits, const Context& context);
  /// Proves that a zero of the same equations, enclosed by `x`, is this one.
  bool isolates(const Point& x) const;
  /// Proves that the defining equations have no other zero in the box.
  bool is_alone_in(Point box, const Context& context) const;
  /// About the accuracy that isolates() needs.
  long isolation_bits() const;

 private:
  explicit SimpleRoot(std::shared_ptr<const System> system) : system_(std::move(system)) {}

  bool choose_rows(const Point& x, long prec, const Context& context);
  bool prove(Point x, long prec, const Context& context);
  std::optional<Point> newton(const Point& box, long prec, const Context& context) const;

  std::shared_ptr<const System> system_;
  std::vector<std::size_t> rows_;
  /// The zero is the only one in `isolation_`, and lies in its interior.
  Point isolation_;
  Point enclosure_;
  /// The bits that evaluation and the Jacobian's condition are expected to lose.
  long guard_ = 32;
};

}  // namespace zeig::core::eigenpairs
