parts += static_library('base', 'context.cpp', dependencies: libraries, kwargs: part)
