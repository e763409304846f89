test(
  'io',
  executable('test_io', 'test_decimal.cpp', 'test_expression.cpp', dependencies: testing),
  suite: 'quick',
  timeout: 300,
)
