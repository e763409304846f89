test(
  'files',
  executable(
    'test_files',
    'binary.cpp',
    'columns.cpp',
    'lists.cpp',
    'notation.cpp',
    cpp_args: files_arguments + ['-DTEST_DATA="@0@"'.format(meson.current_source_dir() / 'data')],
    dependencies: testing,
  ),
  suite: 'quick',
  timeout: 300,
)
