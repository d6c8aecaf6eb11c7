variants = [
  'serial',
  'by_level',
  'by_source',
  'multi_source',
  'auto',
]

library_sources += files('passes.c', 'tight_arcs.c', 'verify.c')
