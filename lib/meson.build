public_includes = include_directories('include')
includes = [public_includes, include_directories('.')]

# Each folder is one static library, which it adds to `parts`.
part = {
  'include_directories': includes,
  'gnu_symbol_visibility': 'inlineshidden',
  'pic': true,
}
parts = []
foreach folder : ['base', 'arith', 'number', 'state', 'roots', 'resultant', 'elimination', 'subdivision',
                  'symmetric', 'eigenpairs', 'power', 'certificate', 'reduce', 'solve', 'io',
                  'files', 'table']
  if import('fs').exists(folder / 'meson.build')
    subdir(folder)
  endif
endforeach

# The engine with its internal headers, for the command, the binding and the tests.
engine = declare_dependency(link_with: parts, include_directories: includes, dependencies: libraries)

subdir(get_option('python') ? 'python' : 'library')
