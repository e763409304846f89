parts += static_library(
  'number',
  'arithmetic.cpp',
  'decide.cpp',
  'evaluate.cpp',
  'functions.cpp',
  'number.cpp',
  'term.cpp',
  dependencies: libraries,
  kwargs: part,
)
