variants = [
  'node_iterator',
  'forward',
  'merge',
  'binary_search',
  'simd_merge',
  'hash',
  'bitmap',
  'spgemm',
  'flat',
  'middle_vertex',
  'hub_matrix',
  'auto',
  'blocked',
  'opencl',
  'mpi',
  'mapreduce',
]

library_sources += files(
  'blocks/block.c',
  'blocks/pair.c',
  'blocks/ranking.c',
  'clustering.c',
  'dag.c',
  'disk/buckets.c',
  'disk/numbering.c',
  'disk/renumber.c',
  'disk/run_file.c',
  'disk/scratch.c',
  'disk/sort.c',
  'disk/spill.c',
  'disk/store.c',
  'spark/driver.c',
  'tuned/hubs.c',
  'tuned/loops.c',
  'tuned/per_vertex.c',
  'tuned/pivots.c',
  'tuned/split.c',
  'tuned/tally.c',
  'tuned/unordered.c',
  'verify.c',
)

if opencl.found()
  library_sources += files('device/choose.c', 'device/device.c')
  library_sources += custom_target(
    output: 'pair_source.c',
    input: 'device/pair.cl',
    command: [find_program('../../tools/embed_text.sh'), 'wg_pair_source', '@INPUT@'],
    capture: true,
  )
else
  library_sources += files('device/no_opencl.c')
endif

foreach isa : ['avx2', 'avx512']
  isa_sources += {isa: isa_sources[isa] + files(f'simd_merge_@isa@.c', f'tuned/loops_@isa@.c')}
endforeach
