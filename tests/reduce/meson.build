test(
  'reduce',
  executable('test_reduce', 'test_reduce.cpp', dependencies: testing),
  suite: 'quick',
  timeout: 300,
)
