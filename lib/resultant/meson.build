parts += static_library(
  'resultant',
  'modular_gcd.cpp',
  'resultant.cpp',
  dependencies: libraries,
  kwargs: part,
)
