test(
  'power',
  executable('test_power', 'embedding.cpp', 'power.cpp', dependencies: testing),
  suite: 'quick',
  timeout: 300,
)
