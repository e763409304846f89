public_includes = include_directories('include')
includes = [public_includes, include_directories('.')]

# Each folder is one static library, which it builds with the settings `part` and adds to `parts`.
folders = [
  'base', 'arith', 'number', 'state', 'roots', 'resultant', 'elimination', 'subdivision',
  'symmetric', 'eigenpairs', 'power', 'certificate', 'reduce', 'solve', 'io', 'files', 'table',
]
# These have inner loops on machine numbers. The others spend their time in FLINT, or very little.
hot = ['base', 'roots', 'resultant', 'subdivision', 'symmetric', 'eigenpairs', 'power']
parts = []
foreach folder : folders
  part = {
    'include_directories': includes,
    'gnu_symbol_visibility': 'inlineshidden',
    'pic': true,
    'override_options': folder in hot ? [] : lightly_optimized,
  }
  subdir(folder)
endforeach

# The engine with its internal headers, for the command, the binding and the tests.
engine = declare_dependency(link_with: parts, include_directories: includes, dependencies: libraries)

subdir(get_option('python') ? 'python' : 'library')
