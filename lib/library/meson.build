# The library that other programs use: all the parts, behind the public headers.
exports = files('exports.map')
export_argument = '-Wl,--version-script=' + (meson.current_source_dir() / 'exports.map')
# Before 1.0 each minor version may change the binary interface.
numbers = meson.project_version().split('.')

libzeig = library(
  'zeig',
  link_whole: parts,
  dependencies: libraries,
  link_language: 'cpp',
  link_args: cpp.get_supported_link_arguments(export_argument),
  link_depends: exports,
  version: meson.project_version(),
  soversion: numbers[0] == '0' ? '0.' + numbers[1] : numbers[0],
  install: true,
)
install_subdir('../include/zeig', install_dir: get_option('includedir'))

zeig_dep = declare_dependency(link_with: libzeig, include_directories: public_includes, dependencies: gmp)
zeig_arb_dep = declare_dependency(dependencies: [zeig_dep, flint])
meson.override_dependency('zeig', zeig_dep)
meson.override_dependency('zeig-arb', zeig_arb_dep)

pkgconfig = import('pkgconfig')
pkgconfig.generate(
  libzeig,
  description: 'Proved bounds on the geometric measure of entanglement',
  requires: gmp,
)
pkgconfig.generate(
  name: 'zeig-arb',
  description: 'zeig with FLINT, for zeig/arb.hpp',
  version: meson.project_version(),
  requires: 'zeig',
  libraries: flint,
)
