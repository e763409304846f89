test(
  'state',
  executable('test_state', 'test_state.cpp', dependencies: testing),
  suite: 'quick',
  timeout: 300,
)
