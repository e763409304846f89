command_sources = files(
  'main.cpp',
  'settings.cpp',
  'state_command.cpp',
  'table_command.cpp',
  'terminal.cpp',
  'watchdog.cpp',
)
