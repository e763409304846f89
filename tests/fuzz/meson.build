test(
  'fuzz',
  executable(
    'test_fuzz',
    'replay.cpp',
    'targets.cpp',
    cpp_args: '-DCORPUS="@0@"'.format(meson.current_source_dir() / 'corpus'),
    dependencies: testing,
  ),
  suite: 'quick',
  timeout: 300,
)

# tests/fuzz/run builds this. It takes the readers alone, which saves compiling the solvers.
if cpp.get_id() == 'clang'
  readers = []
  foreach library : parts
    if library.name() in ['base', 'arith', 'number', 'state', 'io', 'files']
      readers += library
    endif
  endforeach
  executable(
    'fuzzer',
    'fuzzer.cpp',
    'targets.cpp',
    table_text_sources,
    include_directories: [includes, test_includes],
    dependencies: libraries,
    link_with: readers,
    link_args: '-fsanitize=fuzzer',
    build_by_default: false,
  )
endif
