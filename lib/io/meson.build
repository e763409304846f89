parts += static_library(
  'io',
  'claim.cpp',
  'decimal.cpp',
  'expression.cpp',
  'json.cpp',
  'lexer.cpp',
  'names.cpp',
  'text.cpp',
  'value.cpp',
  dependencies: [libraries, json],
  kwargs: part,
)
