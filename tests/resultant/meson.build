test(
  'resultant',
  executable('test_resultant', 'lanes.cpp', 'resultant.cpp', dependencies: testing),
  suite: 'quick',
  timeout: 300,
)
