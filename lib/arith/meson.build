parts += static_library(
  'arith',
  'algebraic.cpp',
  'ball.cpp',
  'integer.cpp',
  'irreducible.cpp',
  'multivariate.cpp',
  'polynomial.cpp',
  'qqbar_bridge.c',
  dependencies: libraries,
  kwargs: part,
)
