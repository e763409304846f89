python = import('python').find_installation(pure: false)
# Meson finds pybind11 by itself only from version 1.1.
pybind11 = run_command(python, '-c', 'import pybind11; print(pybind11.get_include())', check: true)

python.extension_module(
  '_engine',
  'engine.cpp',
  cpp_args: ['-isystem', pybind11.stdout().strip()],
  dependencies: [engine, python.dependency(include_type: 'system')],
  gnu_symbol_visibility: 'inlineshidden',
  override_options: lightly_optimized,
  subdir: 'zeig',
  install: true,
)

python.install_sources(
  'zeig/__init__.py',
  'zeig/_certificate.py',
  'zeig/_commands.py',
  'zeig/_drawing.py',
  'zeig/_engine.pyi',
  'zeig/_errors.py',
  'zeig/_interval.py',
  'zeig/_jobs.py',
  'zeig/_numbers.py',
  'zeig/_options.py',
  'zeig/_plot.py',
  'zeig/_results.py',
  'zeig/_sources.py',
  'zeig/_state.py',
  'zeig/_table.py',
  'zeig/py.typed',
  subdir: 'zeig',
)

# The checker is both a command and the program behind zeig.check_certificate().
checker = meson.project_source_root() / 'tools' / 'zeig-check'
install_data(checker, install_dir: get_option('bindir'))
python.install_sources(configure_file(input: checker, output: '_check.py', copy: true), subdir: 'zeig')
