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
  'arrays.c',
  'build/bands.c',
  'build/buckets.c',
  'build/build.c',
  'build/end_table.c',
  'build/partition.c',
  'busy.c',
  'capacity.c',
  'cgroup.c',
  'cpu.c',
  'digest.c',
  'file_io.c',
  'frontier.c',
  'generate.c',
  'graph.c',
  'lazy.c',
  'load.c',
  'locks.c',
  'memory.c',
  'order/order.c',
  'parameters.c',
  'partition.c',
  'peel.c',
  'ranks/distribute.c',
  'ranks/exchange.c',
  'ranks/number_ids.c',
  'ranks/number_names.c',
  'ranks/ranks.c',
  'ranks/share.c',
  'run.c',
  'scan.c',
  'sort/keys.c',
  'sort/row.c',
  'status.c',
  'tasks.c',
  'store/map_graph.c',
  'store/read_arcs.c',
  'store/stored.c',
  'store/write.c',
  'vertex_index.c',
  'write/arc_formats.c',
  'write/binary_rows.c',
  'write/clean_graph.c',
  'write/generated.c',
  'write/gzip.c',
  'write/lines.c',
  'write/parts.c',
  'write/row_formats.c',
  'write/save.c',
  'write/values.c',
  'write/write.c',
  'write/xml_formats.c',
)

subdir('read')

library_sources += files(mpi.found() ? 'ranks/mpi.c' : 'ranks/no_mpi.c')

foreach isa : ['avx2', 'avx512']
  isa_sources += {
    isa: isa_sources[isa] + files(f'read/scan/pairs_@isa@.c', f'sort/row_@isa@.c'),
  }
endforeach
