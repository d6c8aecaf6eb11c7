package_dir = python.get_install_dir(pure: false) / 'wedge'
python_package = []
foreach name : [
  '__init__.py',
  '_arcs.py',
  '_backend_graph.py',
  '_backend_paths.py',
  '_calls.py',
  '_core.pyi',
  '_exports.py',
  '_files.py',
  '_from_networkx.py',
  '_from_pairs.py',
  '_from_parquet.py',
  '_from_scipy.py',
  '_from_table.py',
  '_graph.py',
  '_result.py',
  '_runs.py',
  '_settings.py',
  '_table_rules.py',
  '_tables.py',
  'networkx_backend.py',
  'py.typed',
  'scanpy.py',
]
  configure_file(input: name, output: name, copy: true, install: for_wheel, install_dir: package_dir)
endforeach

core = shared_module(
  '_core',
  core_sources,
  name_prefix: '',
  name_suffix: 'abi3.so',
  c_args: ['-DPy_LIMITED_API=0x030B0000', '-isystem', python_headers, '-DWEDGE_VERSION="@0@"'.format(meson.project_version())],
  include_directories: root,
  gnu_symbol_visibility: 'hidden',
  link_with: libwedge,
  link_args: '-Wl,--exclude-libs,ALL',
  dependencies: library_deps,
  install: for_wheel,
  install_dir: package_dir,
)

python_package += custom_target(
  output: ['_kernels.py', '_kernels.pyi'],
  input: core,
  command: [python, generate, 'kernels', '@INPUT@', '@OUTPUT@'],
  build_by_default: true,
  install: for_wheel,
  install_dir: package_dir,
)
