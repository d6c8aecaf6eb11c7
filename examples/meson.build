# What a plugin is built with: the public header, and nothing to link.
plugin_dep = declare_dependency(
  include_directories: include_directories('../include'),
  dependencies: dependency('openmp', language: 'c'),
)

example_plugins = []
foreach name : ['my_intersection', 'my_kernel', 'my_variant', 'slowed']
  example_plugins += shared_module(name, name + '.c', name_prefix: '', dependencies: plugin_dep)
endforeach

components = executable('components', 'components.c', 'run_components.c', dependencies: wedge_dep)
executable('count_and_cluster', 'count_and_cluster.c', dependencies: wedge_dep)
