parts += static_library(
  'table',
  'compare.cpp',
  'merge.cpp',
  'read.cpp',
  'run.cpp',
  'storage.cpp',
  'sweep.cpp',
  'table.cpp',
  'task.cpp',
  'write.cpp',
  dependencies: libraries,
  kwargs: part,
)
