test(
  'number',
  executable('test_number', 'test_number.cpp', dependencies: testing),
  suite: 'quick',
  timeout: 300,
)
