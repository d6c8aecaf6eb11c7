foreach phase, names : {
  'read': ['stdio', 'locked', 'mmap', 'simd'],
  'build': ['sort', 'radix'],
  'order': ['none', 'degree', 'degeneracy'],
}
  foreach name : names
    library_sources += files(phase / name + '.c')
    variant_symbols += 'wg_@0@_@1@'.format(phase, name)
  endforeach
endforeach

library_sources += files(
  'arcs.c',
  'build/bands.c',
  'build/build.c',
  'build/census.c',
  'build/partition.c',
  'cpu.c',
  'digest.c',
  'generate.c',
  'graph.c',
  'memory.c',
  'order/order.c',
  'read/chunks.c',
  'read/format.c',
  'read/ids.c',
  'read/line.c',
  'read/read.c',
  'read/stream.c',
  'read/text.c',
  'run.c',
  'scan.c',
  'sort/keys.c',
  'sort/row.c',
  'status.c',
)

foreach isa : ['avx2', 'avx512']
  isa_sources += {
    isa: isa_sources[isa] + files(f'read/simd_@isa@.c', f'sort/row_@isa@.c'),
  }
endforeach
