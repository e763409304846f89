boost = dependency('boost', modules: 'unit_test_framework', required: get_option('tests'))
if not boost.found()
  subdir_done()
endif

test_includes = include_directories('.')
test_main = static_library('test_main', 'support/main.cpp', dependencies: boost)
testing = declare_dependency(
  # The time is spent in the engine, so the tests themselves are compiled quickly instead.
  compile_args: '-O0',
  dependencies: [engine, boost],
  link_whole: test_main,
  include_directories: test_includes,
)

# A folder's program is in the suite `quick`, which also runs under the sanitizers. The folders
# `command` and `python` are run by tools/test.
foreach folder : [
  'number', 'state', 'roots', 'resultant', 'elimination', 'subdivision', 'symmetric', 'eigenpairs',
  'power', 'certificate', 'reduce', 'solve', 'io', 'files', 'table', 'campaign', 'fuzz', 'install',
]
  subdir(folder)
endforeach
