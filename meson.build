project(
  'zeig',
  ['cpp', 'c'],
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: [
    'cpp_std=c++20',
    'c_std=gnu11',
    'buildtype=release',
    'warning_level=2',
    # Each folder is compiled as one source, since the headers take longer than most files do.
    'unity=on',
    'unity_size=100',
  ],
)

cpp = meson.get_compiler('cpp')

# The error bounds on hardware floats count one rounding for each operation that is written.
add_project_arguments('-ffp-contract=off', '-fno-fast-math', language: 'cpp')
add_project_arguments(
  cpp.get_supported_arguments('-Wno-missing-field-initializers', '-Wno-psabi'),
  language: 'cpp',
)
if cpp.get_id() == 'gcc' and cpp.version().version_compare('< 13')
  # GCC 12 reports impossible overlaps and lengths inside std::string and {fmt}.
  add_project_arguments('-Wno-restrict', '-Wno-stringop-overflow', language: 'cpp')
endif
# For code that takes no time at any level, and compiles far faster at this one.
optimizing = get_option('optimization') in ['2', '3']
lightly_optimized = optimizing ? ['optimization=1'] : []

# FLINT 3 contains Arb and Calcium. Beside FLINT 2.9 they are libraries of their own, and there is
# no pkg-config file that can be trusted before 3.1.
flint = [dependency('flint', version: '>= 3.1', required: false, include_type: 'system')]
if not flint[0].found()
  flint = [cpp.find_library('flint', has_headers: 'flint/flint.h')]
  if not cpp.has_header('flint/arb.h')
    arb = cpp.find_library('flint-arb', required: false)
    flint = [cpp.find_library('calcium'), arb.found() ? arb : cpp.find_library('arb')] + flint
  endif
endif
gmp = [dependency('gmpxx'), dependency('gmp')]
libraries = flint + gmp + [dependency('mpfr'), dependency('fmt'), dependency('threads')]
json = dependency('nlohmann_json', include_type: 'system')

subdir('lib')
# The Python package and a parent project need neither the command nor the tests.
if get_option('python') or meson.is_subproject()
  subdir_done()
endif

subdir('tools')
subdir('benchmarks')
checker = import('fs').copyfile('tools/zeig-check')
install_data('tools/zeig-check', install_dir: get_option('bindir'), install_mode: 'rwxr-xr-x')
command = executable(
  'zeig',
  command_sources,
  link_depends: checker,
  dependencies: [engine, dependency('CLI11', include_type: 'system')],
  override_options: lightly_optimized,
  install: true,
)
if get_option('tests').allowed()
  subdir('tests')
endif
