parts += static_library(
  'roots',
  'approximation.cpp',
  'fixed_point.cpp',
  'refine.cpp',
  'roots.cpp',
  'search.cpp',
  'sketch.cpp',
  'terms.cpp',
  dependencies: libraries,
  kwargs: part,
)
