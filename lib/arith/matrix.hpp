// Matrices of balls, integers and rationals.
#pragma once

#include <utility>

#include "arith/ball.hpp"

namespace zeig::core {

/// `Ops` names the struct and the FLINT functions of one kind of matrix.
template <class Ops>
class MatrixOwner {
 public:
  using Raw = typename Ops::Raw;

  MatrixOwner(long rows, long columns) { Ops::init(&value_, rows, columns); }
  MatrixOwner(const MatrixOwner& other) : MatrixOwner(other.rows(), other.columns()) {
    Ops::set(&value_, &other.value_);
  }
  MatrixOwner(MatrixOwner&& other) noexcept : MatrixOwner(0, 0) { std::swap(value_, other.value_); }
  MatrixOwner& operator=(MatrixOwner other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~MatrixOwner() { Ops::clear(&value_); }

  long rows() const { return value_.r; }
  long columns() const { return value_.c; }
  auto* at(long row, long column) { return Ops::entry(&value_, row, column); }
  const auto* at(long row, long column) const { return Ops::entry(&value_, row, column); }
  Raw* raw() { return &value_; }
  const Raw* raw() const { return &value_; }

 private:
  Raw value_;
};

#define ZEIG_MATRIX(Name, prefix)                                                          \
  struct Name##Ops {                                                                       \
    using Raw = prefix##_struct;                                                           \
    static void init(Raw* a, long rows, long columns) { prefix##_init(a, rows, columns); } \
    static void clear(Raw* a) { prefix##_clear(a); }                                       \
    static void set(Raw* a, const Raw* b) { prefix##_set(a, b); }                          \
    static auto* entry(const Raw* a, long i, long j) { return prefix##_entry(a, i, j); }   \
  };                                                                                       \
  using Name = MatrixOwner<Name##Ops>

ZEIG_MATRIX(BallMatrix, arb_mat);
ZEIG_MATRIX(ComplexBallMatrix, acb_mat);
ZEIG_MATRIX(IntegerMatrix, fmpz_mat);
ZEIG_MATRIX(RationalMatrix, fmpq_mat);

}  // namespace zeig::core
