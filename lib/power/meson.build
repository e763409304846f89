parts += static_library('power', 'embedding.cpp', dependencies: libraries, kwargs: part)
