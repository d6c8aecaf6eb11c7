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
  'file_io.c',
  'generate.c',
  'graph.c',
  'lazy.c',
  'load.c',
  'memory.c',
  'order/order.c',
  'partition.c',
  'ranks/deal.c',
  'ranks/mail.c',
  'ranks/number_ids.c',
  'ranks/number_names.c',
  'ranks/ranks.c',
  'ranks/share.c',
  'read/binary.c',
  'read/chunks.c',
  'read/fields.c',
  'read/file.c',
  'read/finish.c',
  'read/gap.c',
  'read/gather.c',
  'read/headers.c',
  'read/ids.c',
  'read/intern.c',
  'read/layer_archive.c',
  'read/layer_gzip.c',
  'read/layer_quotes.c',
  'read/layer_text.c',
  'read/line.c',
  'read/lists.c',
  'read/numbers.c',
  'read/parts.c',
  'read/pieces.c',
  'read/promise.c',
  'read/read.c',
  'read/sample.c',
  'read/scan_columns.c',
  'read/scan_names.c',
  'read/sink.c',
  'read/sniff.c',
  'read/stray.c',
  'read/stream.c',
  'read/text.c',
  'run.c',
  'scan.c',
  'sort/keys.c',
  'sort/row.c',
  'status.c',
  'store/map_graph.c',
  'store/read_arcs.c',
  'store/stored.c',
  'store/write.c',
)

library_sources += files(mpi.found() ? 'ranks/open_mpi.c' : 'ranks/no_mpi.c')

foreach isa : ['avx2', 'avx512']
  isa_sources += {
    isa: isa_sources[isa] + files(f'read/simd_@isa@.c', f'sort/row_@isa@.c'),
  }
endforeach
