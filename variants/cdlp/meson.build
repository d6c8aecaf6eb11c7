variants = [
  'serial',
  'sorting',
  'hashing',
  'auto',
]

library_sources += files('rounds.c', 'verify.c')
