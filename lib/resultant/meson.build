parts += static_library(
  'resultant',
  'bounds.cpp',
  'euclid.cpp',
  'image.cpp',
  'interpolation.cpp',
  'lanes.cpp',
  'modular_gcd.cpp',
  'multimodular.cpp',
  'prime_field.cpp',
  'resultant.cpp',
  dependencies: libraries,
  kwargs: part,
)
