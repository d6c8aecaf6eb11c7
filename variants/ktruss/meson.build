variants = [
  'serial',
  'parallel',
  'auto',
]

library_sources += files('edges.c', 'match.c', 'peel.c', 'verify.c')
isa_sources += {'avx2': isa_sources['avx2'] + files('match_avx2.c')}
