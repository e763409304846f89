boost = dependency('boost', modules: 'unit_test_framework', required: get_option('tests'))
if not boost.found()
  subdir_done()
endif

test_includes = include_directories('.')
test_main = static_library('test_main', 'support/main.cpp', dependencies: boost)
testing = declare_dependency(
  dependencies: [engine, boost],
  link_whole: test_main,
  include_directories: test_includes,
)

# Each folder is one program, in the suite `quick`, which also runs under the sanitizers.
foreach folder : ['arith', 'number', 'state', 'roots', 'resultant', 'elimination', 'subdivision', 'symmetric',
                  'eigenpairs', 'power', 'certificate', 'reduce', 'solve', 'io', 'files', 'table',
                  'command', 'campaign', 'fuzz', 'install']
  if import('fs').exists(folder / 'meson.build')
    subdir(folder)
  endif
endforeach
