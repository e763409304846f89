test(
  'table',
  executable(
    'test_table',
    'table.cpp',
    cpp_args: '-DWELL_KNOWN="@0@"'.format(meson.current_source_dir() / 'well_known.csv'),
    dependencies: testing,
  ),
  suite: 'quick',
  timeout: 300,
)
