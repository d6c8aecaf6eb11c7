variants = [
  'serial',
  'union_find',
  'shiloach_vishkin',
  'afforest',
  'sliced',
  'forward_backward',
  'pregel',
  'mpi',
  'auto',
]

library_sources += files('forest.c', 'program.c', 'verify.c')
