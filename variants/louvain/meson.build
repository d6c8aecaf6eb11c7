variants = [
  'girvan_newman',
  'naive',
  'dedup',
  'dense',
  'pruned',
  'parallel',
  'deterministic',
  'leiden',
  'leiden_deterministic',
  'auto',
]

library_sources += files(
  'agreement.c',
  'hierarchy.c',
  'multilevel/aggregate.c',
  'multilevel/choose.c',
  'multilevel/connect.c',
  'multilevel/cycle.c',
  'multilevel/evolve.c',
  'multilevel/level.c',
  'multilevel/loops.c',
  'multilevel/moves.c',
  'multilevel/multilevel.c',
  'multilevel/refine.c',
  'multilevel/sums.c',
  'partition.c',
  'serial.c',
  'truth.c',
  'verify.c',
)

isa_sources += {'avx512': isa_sources['avx512'] + files('multilevel/loops_avx512.c')}
