parts += static_library(
  'arith',
  'ball.cpp',
  'integer.cpp',
  'polynomial.cpp',
  dependencies: libraries,
  kwargs: part,
)
