# One line adds a format: documents/gml.c exports wg_format_gml. They are recognised in this order.
foreach path : [
  'binary/wg',
  'binary/npz',
  'binary/npy',
  'binary/wsg',
  'binary/sg',
  'binary/bin',
  'binary/bin64',
  'binary/bin_weighted',
  'lines/mtx',
  'lines/dimacs',
  'documents/graphml',
  'documents/gexf',
  'documents/gml',
  'documents/dot',
  'documents/pajek',
  'documents/dl',
  'documents/json',
  'documents/sif',
  'documents/matrix',
  'documents/edge_index',
  'lines/metis',
  'lines/graphalytics',
  'lines/adjacency',
  'lines/parts',
  'lines/edges',
]
  library_sources += files(path + '.c')
  format_symbols += 'wg_format_' + path.split('/')[1]
endforeach

library_sources += files(
  'binary/array.c',
  'binary/gap.c',
  'binary/records.c',
  'documents/document.c',
  'documents/emit.c',
  'documents/entities.c',
  'documents/json_text.c',
  'documents/xml.c',
  'lines/header.c',
  'registry.c',
)
