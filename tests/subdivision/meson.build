test(
  'subdivision',
  executable(
    'test_subdivision',
    'cells.cpp',
    'general.cpp',
    'matrices.cpp',
    'search.cpp',
    dependencies: testing,
  ),
  suite: 'quick',
  timeout: 300,
)
