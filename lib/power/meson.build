parts += static_library(
  'power',
  'ascent.cpp',
  'embedding.cpp',
  'restart.cpp',
  'terms.cpp',
  dependencies: libraries,
  kwargs: part,
)
