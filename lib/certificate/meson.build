parts += static_library(
  'certificate',
  'bernstein.cpp',
  'certificate.cpp',
  'cover.cpp',
  'inequality.cpp',
  'model.cpp',
  'plan.cpp',
  'state_text.cpp',
  'transposes.cpp',
  'writer.cpp',
  dependencies: libraries,
  kwargs: part,
)
