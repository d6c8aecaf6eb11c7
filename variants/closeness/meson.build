variants = [
  'serial',
  'by_source',
  'multi_source',
  'auto',
]

library_sources += files('sums.c')
