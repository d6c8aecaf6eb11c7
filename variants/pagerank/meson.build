variants = [
  'pull',
  'pregel',
  'pregel_combiner',
  'pregel_pull',
  'mpi',
  'auto',
]

library_sources += files(
  'program.c',
  'tiles.c',
  'verify.c',
  'weighted_program.c',
)
