executable('stages', 'stages.cpp', dependencies: engine)
