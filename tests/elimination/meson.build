test(
  'elimination',
  executable(
    'test_elimination',
    'exact.cpp',
    'invariance.cpp',
    'maximum.cpp',
    'polynomials.cpp',
    'spectra.cpp',
    dependencies: testing,
  ),
  suite: 'quick',
  timeout: 300,
)
