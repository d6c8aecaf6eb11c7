variants = [
  'buckets',
  'parallel',
  'h_index',
  'auto',
]

library_sources += files('verify.c')
