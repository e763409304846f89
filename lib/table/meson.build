# These need no solver, so the fuzzer takes them alone.
table_text_sources = files('compare.cpp', 'read.cpp', 'sweep.cpp', 'table.cpp', 'write.cpp')

parts += static_library(
  'table',
  table_text_sources,
  'merge.cpp',
  'run.cpp',
  'storage.cpp',
  'task.cpp',
  dependencies: libraries,
  kwargs: part,
)
