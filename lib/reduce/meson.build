parts += static_library(
  'reduce',
  'angles.cpp',
  'factors.cpp',
  'levels.cpp',
  'nearby.cpp',
  'noise.cpp',
  'phases.cpp',
  dependencies: libraries,
  kwargs: part,
)
