variants = [
  'dijkstra',
  'pregel',
  'pregel_combiner',
  'pregel_pull',
  'mpi',
  'delta_stepping',
  'auto',
]

library_sources += files(
  'program.c',
  'tuned/buckets.c',
  'tuned/light.c',
  'tuned/relax.c',
  'tuned/steps.c',
  'verify.c',
)
