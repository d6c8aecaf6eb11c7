variants = [
  'pull',
  'pregel',
  'pregel_combiner',
  'pregel_pull',
  'mpi',
  'binned',
  'tiled',
  'auto',
]

library_sources += files(
  'program.c',
  'tuned/bins.c',
  'tuned/in_doubles.c',
  'tuned/in_floats.c',
  'tuned/iterate.c',
  'tuned/matrix.c',
  'tuned/momentum.c',
  'tuned/tiles.c',
  'verify.c',
  'walk.c',
  'weighted_program.c',
)
