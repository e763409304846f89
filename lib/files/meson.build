# libzip and matio are loaded when a file needs them (see shared_library.hpp). The build takes
# their headers, and finds the name under which each is installed.
files_dependencies = libraries + [json]
files_arguments = []
objdump = find_program('objdump', required: false)
foreach feature, stem : {'libzip': 'libzip', 'matio': 'libmatio'}
  found = dependency(feature, required: get_option(feature), method: 'pkg-config', include_type: 'system')
  if not found.found()
    continue
  endif
  suffix = host_machine.system() == 'darwin' ? '.dylib' : '.so'
  soname = found.get_variable('libdir') / stem + suffix
  if objdump.found()
    foreach line : run_command(objdump, '-p', soname, check: false).stdout().split('\n')
      if line.strip().startswith('SONAME') and found.get_variable('prefix') == '/usr'
        soname = line.split()[1]
      endif
    endforeach
  endif
  files_arguments += '-DZEIG_@0@="@1@"'.format(feature.to_upper(), soname)
  files_dependencies += found.partial_dependency(compile_args: true, includes: true)
endforeach

parts += static_library(
  'files',
  'array.cpp',
  'bytes.cpp',
  'columns.cpp',
  'delimited.cpp',
  'document.cpp',
  'element.cpp',
  'encoding.cpp',
  'headed.cpp',
  'json_string.cpp',
  'kets.cpp',
  'latex.cpp',
  'mat.cpp',
  'notation.cpp',
  'npy.cpp',
  'npz.cpp',
  'printout.cpp',
  'read.cpp',
  'scalar.cpp',
  'sheet.cpp',
  'text.cpp',
  'translator.cpp',
  'tree.cpp',
  cpp_args: files_arguments,
  dependencies: files_dependencies + [dependency('dl'), dependency('iconv')],
  kwargs: part,
)
