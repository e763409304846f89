if get_option('default_library') != 'shared'
  subdir_done()
endif

environment = {'CXX': ' '.join(cpp.cmd_array())}
test(
  'installed library',
  find_program('installed'),
  args: [meson.project_source_root(), meson.project_build_root()],
  env: environment,
  depends: [libzeig, command],
  suite: 'install',
  timeout: 300,
)
test(
  'subproject',
  find_program('subproject'),
  args: meson.project_source_root(),
  env: environment,
  suite: 'install',
  timeout: 300,
)
