test(
  'roots',
  executable('test_roots', 'approximation.cpp', 'roots.cpp', dependencies: testing),
  suite: 'quick',
  timeout: 300,
)
