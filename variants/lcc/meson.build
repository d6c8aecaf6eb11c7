variants = [
  'serial',
  'merge',
  'auto',
]

library_sources += files('join.c', 'verify.c')
