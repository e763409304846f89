parts += static_library(
  'state',
  'dicke.cpp',
  'form.cpp',
  'input.cpp',
  'overlap.cpp',
  'symmetry.cpp',
  'tensor.cpp',
  dependencies: libraries,
  kwargs: part,
)
