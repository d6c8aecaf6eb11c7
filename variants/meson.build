# One line adds a kernel. Its folder has kernel.c, which exports wg_KERNEL_descriptor, and a
# meson.build, which lists its `variants`.
kernels = [
  'triangles',
  'louvain',
  'pagerank',
  'sssp',
  'bfs',
  'components',
  'cdlp',
  'lcc',
  'betweenness',
  'closeness',
  'kcore',
  'ktruss',
]

foreach kernel : kernels
  subdir(kernel)
  library_sources += files(kernel / 'kernel.c')
  kernel_symbols += f'wg_@kernel@_descriptor'
  foreach name : variants
    library_sources += files(kernel / name + '.c')
    variant_symbols += f'wg_@kernel@_@name@'
    solver_symbols += [f'wg_@kernel@_@name@']
  endforeach
endforeach

library_sources += files(
  'driver/claim.c',
  'driver/prepare.c',
  'driver/result.c',
  'driver/solve.c',
  'driver/unread.c',
  'driver/verify.c',
  'pregel/aggregators.c',
  'pregel/checkpoint.c',
  'pregel/exchange.c',
  'pregel/local_graph.c',
  'pregel/master.c',
  'pregel/on_ranks.c',
  'pregel/pregel.c',
  'pregel/rank_graph.c',
  'pregel/receive.c',
  'pregel/send.c',
  'pregel/stripes.c',
  'pregel/workers.c',
  'registry.c',
  'search/dense.c',
  'search/parents.c',
  'search/search.c',
  'search/sources.c',
)
