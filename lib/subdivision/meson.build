parts += static_library(
  'subdivision',
  'general.cpp',
  'local.cpp',
  dependencies: libraries,
  kwargs: part,
)
