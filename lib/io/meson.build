parts += static_library(
  'io',
  'decimal.cpp',
  'expression.cpp',
  'lexer.cpp',
  'names.cpp',
  'value.cpp',
  dependencies: [libraries, json],
  kwargs: part,
)
