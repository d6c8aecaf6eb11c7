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
  'word_masks',
  'middle_vertex',
  'hub_matrix',
  'auto',
  'blocked',
  'opencl',
  'cuda',
  'mpi',
  'mapreduce',
]

library_sources += files(
  'blocks/block.c',
  'blocks/pair.c',
  'blocks/ranking.c',
  'dag.c',
  'device/choose.c',
  'device/count.c',
  'device/cuda_calls.c',
  'device/pairs.c',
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
  'tuned/masked.c',
  'tuned/per_vertex.c',
  'tuned/pivots.c',
  'tuned/split.c',
  'tuned/tally.c',
  'tuned/unordered.c',
  'verify.c',
)

embed_text = find_program('../../tools/embed_text.sh')
kernel_text = files('device/pair.h', 'device/pair.cl')
if opencl.found()
  library_sources += files('device/opencl_calls.c')
  library_sources += custom_target(
    output: 'pair_source.c',
    input: kernel_text,
    command: [embed_text, 'wg_pair_source', '@INPUT@'],
    capture: true,
  )
else
  library_sources += files('device/no_opencl.c')
endif

ptx = '/dev/null'
if with_cuda
  ptx = custom_target(
    output: 'pair.ptx',
    input: 'device/pair.cu',
    depend_files: kernel_text,
    command: [compile_ptx, nvcc, '@INPUT@', '@OUTPUT@'],
  )
endif
library_sources += custom_target(
  output: 'pair_ptx.c',
  command: [embed_text, 'wg_pair_ptx', ptx],
  capture: true,
)

foreach isa : ['avx2', 'avx512']
  isa_sources += {isa: isa_sources[isa] + files(f'simd_merge_@isa@.c', f'tuned/loops_@isa@.c')}
endforeach
