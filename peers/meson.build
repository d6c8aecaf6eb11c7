# Libraries as plugins, each built if it is installed.
peer_plugins = []
igraph = dependency('igraph', method: 'pkg-config', version: ['>=0.10', '<1'], required: false, include_type: 'system')
if igraph.found()
  peer_plugins += shared_module('igraph', 'igraph.c', name_prefix: '', dependencies: [plugin_dep, igraph])
endif

graphblas = cc.find_library('graphblas', required: false)
if graphblas.found()
  peer_plugins += shared_module(
    'graphblas',
    'graphblas.c',
    name_prefix: '',
    c_args: ['-isystem', '/usr/include/suitesparse'],
    dependencies: [plugin_dep, graphblas],
  )
endif
