test(
  'eigenpairs',
  executable(
    'test_eigenpairs',
    'bounds.cpp',
    'delicate.cpp',
    'known.cpp',
    'properties.cpp',
    dependencies: testing,
  ),
  suite: 'quick',
  timeout: 300,
)
