variants = [
  'dijkstra',
  'pregel',
  'pregel_combiner',
  'pregel_pull',
  'mpi',
  'auto',
]

library_sources += files(
  'buckets.c',
  'program.c',
  'verify.c',
)
