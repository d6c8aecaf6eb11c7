variants = [
  'serial',
  'top_down',
  'bottom_up',
  'direction_optimising',
  'pregel',
  'mpi',
  'auto',
]

library_sources += files('levels.c', 'program.c')
