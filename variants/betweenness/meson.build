variants = [
  'serial',
  'by_level',
  'by_source',
  'multi_source',
  'auto',
]

library_sources += files('passes.c', 'sources.c', 'verify.c')
