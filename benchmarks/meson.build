executable('stages', 'stages.cpp', dependencies: engine, build_by_default: false)
