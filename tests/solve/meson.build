test(
  'solve',
  executable('test_solve', 'test_measure.cpp', 'test_prove.cpp', 'test_spectrum.cpp', dependencies: testing),
  suite: 'quick',
  timeout: 300,
)
