# One line adds a variant.
variant_files = {
  'triangles': [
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
  ],
  'louvain': [
    'girvan_newman',
    'naive',
    'dedup',
    'dense',
    'pruned',
    'parallel',
    'deterministic',
    'leiden',
    'auto',
  ],
  'pagerank': ['pregel', 'pregel_combiner', 'pregel_pull', 'mpi', 'auto'],
  'sssp': ['pregel', 'pregel_combiner', 'pregel_pull', 'mpi', 'auto'],
}
if opencl.found()
  library_sources += files('triangles/device/choose.c', 'triangles/device/device.c')
  library_sources += custom_target(
    output: 'pair_source.c',
    input: 'triangles/device/pair.cl',
    command: [find_program('../tools/embed_text.sh'), 'wg_pair_source', '@INPUT@'],
    capture: true,
  )
else
  library_sources += files('triangles/device/no_opencl.c')
endif
foreach kernel, names : variant_files
  foreach name : names
    library_sources += files(kernel / name + '.c')
    variant_symbols += 'wg_@0@_@1@'.format(kernel, name)
  endforeach
endforeach

library_sources += files(
  'louvain/agreement.c',
  'louvain/hierarchy.c',
  'louvain/louvain.c',
  'louvain/multilevel/aggregate.c',
  'louvain/multilevel/choose.c',
  'louvain/multilevel/connect.c',
  'louvain/multilevel/level.c',
  'louvain/multilevel/loops.c',
  'louvain/multilevel/moves.c',
  'louvain/multilevel/multilevel.c',
  'louvain/multilevel/refine.c',
  'louvain/partition.c',
  'louvain/serial.c',
  'louvain/truth.c',
  'louvain/verify.c',
  'pagerank/pagerank.c',
  'pagerank/program.c',
  'pagerank/tiles.c',
  'pagerank/verify.c',
  'pagerank/weighted_program.c',
  'pregel/aggregators.c',
  'pregel/checkpoint.c',
  'pregel/master.c',
  'pregel/on_ranks.c',
  'pregel/pregel.c',
  'pregel/rank_territory.c',
  'pregel/receive.c',
  'pregel/send.c',
  'pregel/territory.c',
  'pregel/trade.c',
  'pregel/workers.c',
  'registry.c',
  'scores.c',
  'sssp/buckets.c',
  'sssp/program.c',
  'sssp/sssp.c',
  'sssp/verify.c',
  'triangles/blocks/block.c',
  'triangles/blocks/pair.c',
  'triangles/blocks/ranking.c',
  'triangles/dag.c',
  'triangles/disk/buckets.c',
  'triangles/disk/numbering.c',
  'triangles/disk/renumber.c',
  'triangles/disk/scratch.c',
  'triangles/disk/sort.c',
  'triangles/disk/spill.c',
  'triangles/disk/store.c',
  'triangles/disk/tape.c',
  'triangles/spark/driver.c',
  'triangles/triangles.c',
  'triangles/tuned/hubs.c',
  'triangles/tuned/loops.c',
  'triangles/tuned/per_vertex.c',
  'triangles/tuned/pivots.c',
  'triangles/tuned/split.c',
  'triangles/tuned/unordered.c',
  'triangles/verify.c',
)

foreach isa : ['avx2', 'avx512']
  isa_sources += {
    isa: isa_sources[isa] + files(
      f'triangles/simd_merge_@isa@.c',
      f'triangles/tuned/loops_@isa@.c',
    ),
  }
endforeach
isa_sources += {'avx512': isa_sources['avx512'] + files('louvain/multilevel/loops_avx512.c')}
