test(
  'certificate',
  executable('test_certificate', 'bernstein.cpp', 'certificate.cpp', dependencies: testing),
  suite: 'quick',
  timeout: 300,
)
