project('consumer', 'cpp', default_options: ['cpp_std=c++20'])

zeig = dependency('zeig', fallback: 'zeig')
zeig_arb = dependency('zeig-arb')

test('family', executable('family', 'family.cpp', dependencies: zeig))
test(
  'interface',
  executable('interface', 'interface.cpp', dependencies: [zeig_arb, dependency('threads')]),
  args: zeig.version(),
)
