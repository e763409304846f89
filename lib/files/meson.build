parts += static_library('files', 'read.cpp', dependencies: libraries, kwargs: part)
