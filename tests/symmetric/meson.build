test(
  'symmetric',
  executable(
    'test_symmetric',
    'bounds.cpp',
    'majorana.cpp',
    'maximum.cpp',
    'properties.cpp',
    dependencies: testing,
  ),
  suite: 'quick',
  timeout: 300,
)
